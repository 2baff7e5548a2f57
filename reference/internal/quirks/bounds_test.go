package quirks

import (
	"strconv"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/store"
)

func TestReplicasTakeBoundedMemoryAndGiveItBack(t *testing.T) {
	g, now := NewWithT(t), time.Unix(1000, 0)
	rs, data := newReplicas(time.Minute, newDice(0)), make([]byte, maxStaleSize)
	write := func(name string, succeeds bool) {
		take := func() snapshot { return snapshot{Reply: exchange.Reply{Status: 200, Body: data}} }
		rs.beforeWrite(replicaKey{path: store.Path{Object: name}}, audience{}, func() time.Time { return now }, take)(succeeds)
	}

	for i := range 20 {
		write(strconv.Itoa(i), true)
	}
	g.Expect(rs.byKey).To(HaveLen(maxRemembered/maxStaleSize - 1))

	now = now.Add(time.Minute)
	write("refused", false)
	g.Expect(rs.byKey).To(BeEmpty())
	g.Expect(rs.size).To(BeZero())
}

func TestTheLimiterKeepsABoundedNumberOfBuckets(t *testing.T) {
	l := newLimiter(1)

	for i := range maxBuckets + 5 {
		l.admit(bucket{path: store.Path{Account: strconv.Itoa(i)}}, time.Unix(1000, 0))
	}

	NewWithT(t).Expect(l.paidUntil).To(HaveLen(5))
}

func TestTheLimiterAllowsASecondsWorthAndThenItsRate(t *testing.T) {
	g, l, now := NewWithT(t), newLimiter(4), time.Unix(1000, 0)

	for range 4 {
		g.Expect(l.admit(bucket{}, now)).To(BeZero())
	}
	g.Expect(l.admit(bucket{}, now)).To(Equal(250 * time.Millisecond))
	g.Expect(l.admit(bucket{}, now.Add(250*time.Millisecond))).To(BeZero())
	g.Expect(l.admit(bucket{}, now.Add(300*time.Millisecond))).To(Equal(200 * time.Millisecond))
}
