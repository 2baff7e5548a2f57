package sequence

import (
	"slices"
	"testing"

	. "github.com/onsi/gomega"
)

func TestPruningRepeatsUntilEveryStepIsNeeded(t *testing.T) {
	t.Parallel()
	// A copy fails, unless there is a delete without a put.
	search := newShrinker(func(steps []step) *replay {
		has := func(kind string) bool {
			return slices.ContainsFunc(steps, func(s step) bool { return s.kind == kind })
		}
		if has("copy") && (has("put") || !has("delete")) {
			return &replay{taken: steps}
		}
		return nil
	})
	search.fails([]step{{kind: "copy"}, {kind: "delete"}, {kind: "put"}})

	search.prune()

	NewWithT(t).Expect(search.shortest.taken).To(Equal([]step{{kind: "copy"}}))
}
