package harness

import (
	"testing"

	. "github.com/onsi/gomega"
)

func TestFinishingRunsEachRemainingTaskOnceAndTheLatestFirst(t *testing.T) {
	g := NewWithT(t)
	var tasks cleanups
	leaving := func(name string) func() []string { return func() []string { return []string{name} } }
	tasks.add(leaving("session"))
	tasks.add(leaving("finished check"))()
	tasks.add(leaving("interrupted check"))

	g.Expect(tasks.finish()).To(HaveExactElements("finished check", "interrupted check", "session"))
	g.Expect(tasks.report(Event{}, func(Event) bool { return true })).To(BeFalse())
}
