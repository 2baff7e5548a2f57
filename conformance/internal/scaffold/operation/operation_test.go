package operation

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/conformance/internal/target/targettest"
	"github.com/pithos-api/pithos/spec"
)

func TestValuesAreOnAndJustBeyondTheBounds(t *testing.T) {
	g, limit := NewWithT(t), spec.Parameter{In: spec.InQuery, Minimum: new(int64(1)), Maximum: new(int64(100))}

	g.Expect(ValidValues(limit)).To(ConsistOf("1", "100"))
	g.Expect(InvalidValues(limit)).To(ContainElements(HaveField("Value", "0"), HaveField("Value", "101")))
}

func TestARequestGoesToItsOperationsLevelWithTheStateThatItNeeds(t *testing.T) {
	for id, requests := range map[string][]string{
		"deleteContainer": {"PUT c1", "DELETE c1"}, // The container must be empty.
		"headContainer":   {"PUT c1", "PUT c1/object", "HEAD c1"},
		"copyObject":      {"PUT c1", "PUT c1/object", "COPY c1/object"},
	} {
		stub := targettest.New(t, target.Config{}, targettest.Answering(201))
		harness.CurrentScratch.Scratch = stub.Scratch
		profile := targettest.Profile(t)
		_, _ = harness.Load(profile) // This only sets harness.Profile: the package has no specs.

		NewRequest(profile.Operation(id)).Send()

		sent := strings.ReplaceAll(strings.Join(stub.Requests(), ","), "/v1/account/"+stub.Scratch.Stem, "")
		NewWithT(t).Expect(strings.Split(sent, ",")).To(Equal(requests), id)
	}
}
