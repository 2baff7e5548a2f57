package harness

import (
	"testing"

	. "github.com/onsi/gomega"
)

func TestAPatternMatchesWholeWordsOfAnIDOrAFeature(t *testing.T) {
	check := Check{ID: "object.range.single/first-byte", Features: []Feature{Hashmaps}}
	for pattern, matches := range map[string]bool{
		check.ID: true, "object": true, "object.range.": true, "object.range.single": true, "object.ra*": true, "hashmaps": true,
		"object.ra": false, "object.range.single/first": false, "range": false, "updates": false,
	} {
		NewWithT(t).Expect(check.matches(pattern)).To(Equal(matches), pattern)
	}
}

func TestSkipWinsOverOnly(t *testing.T) {
	g, checks := NewWithT(t), []Check{{ID: "a.x/1"}, {ID: "a.y/1"}, {ID: "b.x/1"}}

	g.Expect(Select(checks, []string{"a"}, []string{"a.y"})).To(Equal(checks[:1]))
	g.Expect(Select(checks, []string{"b"}, []string{"b"})).Error().To(MatchError("no check is selected"))
}
