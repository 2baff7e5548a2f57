package target

import (
	"testing"
	"testing/synctest"
	"time"

	. "github.com/onsi/gomega"
)

// timeOf returns how long n requests wait for their turns. The clock is synctest's, so it is exact.
func timeOf(p *pacer, n int) time.Duration {
	began := time.Now()
	for range n {
		p.awaitTurn()
		p.noteServed()
	}
	return time.Since(began)
}

func TestARateSpacesTheRequests(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		NewWithT(t).Expect(timeOf(newPacer(Config{Rate: 4}), 9)).To(Equal(2 * time.Second))
		NewWithT(t).Expect(timeOf(newPacer(Config{}), 9)).To(BeZero())
	})
}

func TestARefusalSlowsTheRequestsForAWhile(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g, p := NewWithT(t), newPacer(Config{RetryBudget: 5 * time.Second})

		g.Expect(p.holdBack(3 * time.Second)).To(BeTrue())
		g.Expect(p.holdBack(3*time.Second)).To(BeTrue(), "a second refusal during the wait costs nothing")

		g.Expect(timeOf(p, 1)).To(Equal(3 * time.Second))
		g.Expect(timeOf(p, 100)).To(BeNumerically(">", 10*shortestGap))
		g.Expect(timeOf(p, 100)).To(BeZero())
		g.Expect(p.holdBack(3*time.Second)).To(BeFalse(), "the budget is spent")
	})
}
