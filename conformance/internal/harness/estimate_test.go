package harness

import (
	"testing"
	"time"

	. "github.com/onsi/gomega"
)

func TestTheTimeLeftCountsTheChecksThatRunInTurn(t *testing.T) {
	g, now := NewWithT(t), time.Now()
	var e estimate
	var q queues
	g.Expect(e.timeLeft(&q, now)).To(BeZero())

	// Ten checks of a second each have ended in the last second.
	e.count[shared], e.spent[shared] = 10, 10*time.Second
	for range 10 {
		e.ends = append(e.ends, now.Add(-time.Second))
	}
	q[shared] = make([]job, 100)
	g.Expect(e.timeLeft(&q, now)).To(Equal(10 * time.Second))

	q[metadata], q[alone] = make([]job, 15), make([]job, 4)
	g.Expect(e.timeLeft(&q, now)).To(Equal(19 * time.Second))
}
