package target

import (
	"net/http"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// highestLimit simulates a server with some workers at some distance, and returns the highest limit of a long run.
func highestLimit(workers int, service, roundTrip time.Duration, status func(running int) int) (highest int) {
	l := newLoad(Config{Timeout: 10 * time.Second})
	l.most = 128
	for range 20_000 {
		l.running = l.limit
		took := max(service+roundTrip, service*time.Duration(l.running)/time.Duration(workers))
		l.observe(&wire.Request{}, wire.Response{Status: status(l.running)}, nil, took)
		highest = max(highest, l.limit)
	}
	return highest
}

func TestTheLimitFollowsWhatTheServerTakes(t *testing.T) {
	g, ok := NewWithT(t), func(int) int { return http.StatusOK }
	const ms = time.Millisecond

	g.Expect(highestLimit(4, ms/10, 50*ms, ok)).To(Equal(128), "a fast and distant server")
	g.Expect(highestLimit(1, 20*ms, 0, ok)).To(BeNumerically("<=", 4), "a single thread nearby")
	g.Expect(highestLimit(1, 20*ms, 50*ms, ok)).To(BeNumerically("<=", 10), "a single thread far away")
	g.Expect(highestLimit(64, 2*time.Second, 0, ok)).To(Equal(1), "a server that is close to the timeout")
	g.Expect(highestLimit(4, ms/10, 50*ms, func(running int) int {
		if running > 10 {
			return http.StatusServiceUnavailable
		}
		return http.StatusOK
	})).To(BeNumerically("<=", 16), "a server that sheds load")
}

func TestATimeoutOrAnEndlessReplyEndsTheOverlap(t *testing.T) {
	for _, err := range []error{wire.ErrTimeout, wire.ErrTooLarge} {
		s := &Session{load: &load{limit: 64, most: 128}}

		s.load.observe(&wire.Request{}, wire.Response{}, err, time.Second)

		limit, isStrict := s.Limit(1)
		NewWithT(t).Expect(limit == 1 && isStrict).To(BeTrue(), err.Error())
	}
}
