package conformance_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/faults"
	"github.com/pithos-api/pithos/reports"
)

const everyFeature = "model.sequence/with-every-feature"

func TestABrokenTopicIsLeftOutOfOtherSequences(t *testing.T) {
	t.Parallel()
	url := altering(t, "headObject", func(c *faults.Call) { c.Reply.Header = c.Reply.Header.With("Content-Length", "0") })

	run := start(t, "run", "--url", url, "--sequences", "2", "--only", "model.sequence/lengths,model.sequence/moves,"+everyFeature).exits(1)

	run.Expect(run.ids(reports.Fail)).To(ConsistOf("model.sequence/lengths"))
	run.Expect(run.report().Results).To(ContainElement(And(HaveField("ID", everyFeature), HaveField("Message", HaveSuffix(`["lengths"]`)))))
}

func TestExploringGivesASeedThatRepeatsItsFailure(t *testing.T) {
	t.Parallel()
	// No fixed sequence moves this name.
	url := altering(t, "moveObject", func(c *faults.Call) {
		if c.Object == "d/2" && c.OK() {
			c.Send(http.MethodPut, c.Container, c.Object, "left", "Content-Type: text/plain")
		}
	})
	args := []string{"run", "--url", url, "--only", everyFeature, "--sequences", "1"}
	start(t, args...).exits(0)

	explored := start(t, append(args, "--explore", "2m")...).exits(1)

	found := explored.report().Results[0]
	seed := fmt.Sprint("--seed=", *found.Seed)
	explored.Expect(strings.Fields(strings.ReplaceAll(found.Rerun, "'", ""))).To(ContainElement(seed))
	repeated := start(t, append(slices.Clone(args), seed)...).exits(1)
	repeated.Expect(repeated.report().Results[0].Message).To(Equal(found.Message))
}

func TestSkipLeavesATopicOutOfRandomSequences(t *testing.T) {
	t.Parallel()
	profile := loadProfile(t, "pithos")
	moved := func(args ...string) bool {
		var seen atomic.Bool
		proxy := plant(t, profile, faults.Fault{On: "moveObject", Do: func(c *faults.Call) {
			seen.Store(true)
			c.Forward()
		}})
		start(t, append([]string{"run", "--url", proxy.URL, "--only", everyFeature}, args...)...).exits(0)
		return seen.Load()
	}

	g := NewWithT(t)
	g.Expect(moved()).To(BeTrue())
	g.Expect(moved("--skip", "moves")).To(BeFalse())
}

func TestExploringNeedsItsCheck(t *testing.T) {
	t.Parallel()
	url := altering(t, "moveObject", func(*faults.Call) {})

	start(t, "run", "--url", url, "--only", "object.put", "--explore", "1s").exits(2)
}
