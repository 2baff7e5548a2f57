package harness

import (
	"slices"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"
)

// The priorities of specs that run after the others.
const (
	late = -1
	last = -2
)

// longFeatures are those of checks that may take seconds.
var longFeatures = []Feature{Bulk, Exploring, Waiting}

var _ = ginkgo.AddTreeConstructionNodeArgsTransformer(func(_ types.NodeType, _ ginkgo.Offset, text string, args []any) (string, []any, []error) {
	if slices.ContainsFunc(args, isSetsKey) && profile.AccountKeysOnly {
		args = append(WritesAccountMetadata(), args...)
	}
	// Serial and long specs run late, because they would have to wait for the checks that sleep at
	// the start of a run.
	if slices.ContainsFunc(args, isSerialOrLong) {
		args = append([]any{ginkgo.SpecPriority(late)}, args...) // A priority among the arguments overrides this.
	}
	return text, args, nil
})

func isSetsKey(decorator any) bool {
	labels, _ := decorator.(ginkgo.Labels)
	return slices.Contains(labels, setsKeyLabel)
}

func isSerialOrLong(decorator any) bool {
	if labels, areLabels := decorator.(ginkgo.Labels); areLabels {
		return slices.ContainsFunc(Needs(longFeatures...), func(label string) bool { return slices.Contains(labels, label) })
	}
	return decorator == ginkgo.Serial
}
