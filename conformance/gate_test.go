package conformance_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/faults"
	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

// altering returns the URL of a server whose replies to some operations are changed.
func altering(t *testing.T, operations string, change func(*faults.Call)) string {
	t.Helper()
	return plant(t, loadProfile(t, spec.DefaultProfile), faults.Fault{On: operations, Do: func(c *faults.Call) {
		c.Forward()
		change(c)
	}}).URL
}

func TestAShouldWarnsUnlessStrict(t *testing.T) {
	t.Parallel()
	url := altering(t, "headObject", func(c *faults.Call) { c.Reply.Status = 200 })
	const id = "object.head.status/answers-head-with-204"

	lenient := start(t, "run", "--url", url, "--only", "object.head").exits(0)
	strict := start(t, "run", "--url", url, "--only", id, "--strict").exits(1)

	lenient.Expect(lenient.ids(reports.Warn)).To(ConsistOf(id))
	strict.Expect(strict.ids(reports.Fail)).To(ConsistOf(id))
}

func TestABaselineHoldsOnlyWhileItIsTrue(t *testing.T) {
	t.Parallel()
	faulty := altering(t, "deleteContainer", func(c *faults.Call) {
		if c.Reply.Status == 409 {
			c.Reply.Status = 423
		}
	})
	baseline := filepath.Join(t.TempDir(), "baseline")
	run := func(url string, more ...string) command {
		return start(t, append([]string{"run", "--url", url, "--only", "container.delete"}, more...)...)
	}

	run(faulty, "--write-baseline", baseline).exits(1)
	known := run(faulty, "--baseline", baseline).exits(0)
	known.Expect(known.ids(reports.Known)).To(HaveLen(4))

	written, err := os.ReadFile(baseline)
	known.Expect(err).To(Succeed())
	const id = "container.delete.not-empty/an-object"
	fresh := run(faulty, "--baseline", write(t, strings.Replace(string(written), id+" ", "#", 1))).exits(1)
	fresh.Expect(fresh.ids(reports.Fail)).To(ConsistOf(id))

	fixed := run(serve(t, reference.Config{}), "--baseline", write(t, id+" was 423\nobject.nope/x typo\nobject.get/small not run"), "--write-baseline", baseline).exits(1)
	fixed.Expect(fixed.output()).To(And(
		ContainSubstring("line 1: "+id+" passed unexpectedly"), ContainSubstring("line 2: object.nope/x is not the id of any check"),
		ContainSubstring("The baseline is out of date in 2 lines."),
	))
	fixed.Expect(os.ReadFile(baseline)).To(HaveSuffix("fails.\nobject.get/small  not run\n"))

	broken := run(faulty, "--baseline", write(t, "\n"+id+"\n")).exits(2)
	broken.Expect(broken.output()).To(ContainSubstring("line 2: " + id + " needs a reason"))
	missing := run(faulty, "--baseline", baseline+".missing").exits(2)
	missing.Expect(missing.output()).To(ContainSubstring("--write-baseline"))
}

func TestAFailedSetUpBlocksInsteadOfFailing(t *testing.T) {
	t.Parallel()
	url := altering(t, "putObject", func(c *faults.Call) { c.Answer(503) })

	blocked := start(t, "run", "--url", url, "--only", "object.range.suffix").exits(2)
	explained := start(t, "run", "--url", url, "--only", "object.range.suffix,object.put/small").exits(1)

	both := altering(t, "putObject headContainer", func(c *faults.Call) { c.Answer(503) })
	run := []string{"run", "--url", both, "--only", "object.range.suffix,container.head,object.put/small", "--baseline"}
	start(t, append(run, write(t, "container.head/* broken\nobject.put/small broken"))...).exits(0)
	start(t, append(run, write(t, "container.head/* broken"), "--skip", "object.put")...).exits(2)

	blocked.Expect(blocked.report().Reason).To(ContainSubstring("blocked: object PUT answered 503"))
	explained.Expect(explained.report().Totals).To(Equal(reports.Totals{Fail: 1, Skip: 3}))
}

func TestAFailingSequenceIsShrunk(t *testing.T) {
	t.Parallel()
	url := altering(t, "copyObject", func(c *faults.Call) {
		if c.OK() {
			c.Send("DELETE", c.Container, c.Object, "")
		}
	})

	run := start(t, "run", "--url", url, "--only", "model.sequence/uploads-and-reads").exits(1)

	run.Expect(run.report().Results[0].Message).To(HaveSuffix("after: put a of 10 bytes; copy a to b; read a"))
}
