package target

import (
	"strconv"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

var (
	ownerMetadata = wire.Field{Name: "X-Account-Meta-Owner", Value: "caf\xe9: open"}
	ownerKey      = wire.Field{Name: "X-Account-Meta-Temp-URL-Key", Value: "secret"}
	ownerGroup    = wire.Field{Name: "X-Account-Group-Staff", Value: "alice,bob"}
)

const suiteKey = "X-Account-Meta-" + OwnKey + "-Colour"

func planOf(header ...wire.Field) undoPlan {
	return planFrom(&Response{Response: wire.Response{Header: header}})
}

func TestAPlanSeparatesTheOwnersHeadersFromTheSuites(t *testing.T) {
	suiteTempURLKey := wire.Field{Name: "X-Account-Meta-Temp-URL-Key-2", Value: Prefix + "abc"}

	plan := planOf(ownerMetadata, ownerKey, ownerGroup, suiteTempURLKey, wire.Field{Name: suiteKey, Value: "x"}, wire.Field{Name: "Date", Value: "now"})

	NewWithT(t).Expect(plan).To(Equal(undoPlan{
		metadata: wire.Header{ownerMetadata, ownerKey}, groups: wire.Header{ownerGroup}, added: [][]string{{suiteKey, suiteTempURLKey.Name}},
	}))
}

func TestEveryPOSTOfAPlanKeepsTheOwnersMetadata(t *testing.T) {
	var added []string
	for i := range removalBatch + 1 {
		added = append(added, suiteKey+strconv.Itoa(i))
	}
	kept := wire.Header{ownerMetadata}

	posts := planOf(ownerMetadata).withAdded(added).posts(byEmptyValue)

	g := NewWithT(t)
	g.Expect(posts).To(HaveLen(3))
	g.Expect([]wire.Header{posts[0].kept, posts[1].kept}).To(HaveEach(kept))
	g.Expect([]int{len(posts[0].removals), len(posts[1].removals)}).To(HaveExactElements(removalBatch, 1))
	g.Expect(posts[2]).To(Equal(undoPost{kept: kept, replaces: true}))
}

func TestSecretsAreLeftOutOnlyIfTheServerMerges(t *testing.T) {
	g, plan := NewWithT(t), planOf(ownerMetadata, ownerKey).withAdded([]string{suiteKey})
	g.Expect(plan.withoutNeedlessSecrets()).To(Equal(plan))

	plan.merges = true
	partial := plan.withoutNeedlessSecrets()

	g.Expect(partial.metadata).To(HaveExactElements(ownerMetadata))
	for _, post := range partial.posts(byEmptyValue) {
		g.Expect(post.replaces).To(BeFalse(), "a POST that replaces would lose the secret")
	}
}

func TestAJournalReadsBackAsItsPlan(t *testing.T) {
	plan := planOf(ownerMetadata, ownerGroup).withAdded([]string{suiteKey, suiteKey + "2"})
	plan.partial = true

	NewWithT(t).Expect(parseJournal(plan.text())).To(Equal(plan))
}

func TestAJournalThatTheSuiteCouldNotHaveWrittenIsRefused(t *testing.T) {
	for name, text := range map[string]string{
		"cut short":                     "keep X-Account-Meta-A: b\n",
		"a header that is not metadata": "keep X-Auth-Token: b\nend\n",
		"a malformed name":              "keep X-Account-Meta-A B: c\nend\n",
		"removing the owner's key":      "remove X-Account-Meta-Owner\nend\n",
	} {
		NewWithT(t).Expect(parseJournal(text)).Error().To(HaveOccurred(), name)
	}
}
