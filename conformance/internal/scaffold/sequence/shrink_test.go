package sequence

import (
	"slices"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
)

func TestShrinkingRepeatsUntilEveryStepIsNeeded(t *testing.T) {
	t.Parallel()
	// A copy fails, unless there is a delete without a put.
	play := func(steps []step) *replay {
		has := func(k *kind) bool { return slices.ContainsFunc(steps, func(s step) bool { return s.kind == k }) }
		if has(copyObject) && (has(put) || !has(deleteObject)) {
			return &replay{taken: steps, mismatch: &mismatch{}}
		}
		return &replay{taken: steps}
	}

	smallest := shrink(play([]step{copyObject.on(a).of(samples.Blocks(1)), deleteObject.on(a), put.on(a)}), play)

	NewWithT(t).Expect(smallest.taken).To(Equal([]step{copyObject.on(a)}))
}
