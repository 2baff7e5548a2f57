package target

import (
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

func TestOnlyATransientFailureIsRetried(t *testing.T) {
	g := NewWithT(t)
	for status, transient := range map[int]bool{204: false, 404: false, 408: true, 429: true, 498: true, 501: false, 503: true} {
		g.Expect(isTransient(status, nil)).To(Equal(transient), "%d", status)
	}
	g.Expect(isTransient(0, wire.ErrTimeout)).To(BeTrue())
	g.Expect(isTransient(200, wire.ErrTooLarge)).To(BeFalse())
}

func TestRetryAfterIsReadOnTheServersClockAndCapped(t *testing.T) {
	for value, wait := range map[string]time.Duration{
		"3": 3 * time.Second, "86400": longestPause, "soon": 0,
		"Tue, 31 May 2011 09:30:05 GMT": 5 * time.Second, "Tue, 31 May 2011 09:00:00 GMT": 0,
	} {
		header := wire.Header{}.With("Date", "Tue, 31 May 2011 09:30:00 GMT").With("Retry-After", value)

		NewWithT(t).Expect(retryAfter(header)).To(Equal(wait), value)
	}
}

func TestAFinalRetrierStopsSendingOnlyToASilentServer(t *testing.T) {
	for _, c := range []struct {
		failure  error
		attempts int
	}{{nil, leastAttempts + 1}, {wire.ErrTimeout, leastAttempts}} {
		retry, attempts := &retrier{final: true}, 0
		fail := func() (wire.Response, bool, error) {
			attempts++
			return wire.Response{}, true, c.failure
		}

		_ = retry.repeat(time.Sleep, fail)
		_ = retry.repeat(time.Sleep, fail)

		NewWithT(t).Expect(attempts).To(Equal(c.attempts), "%v", c.failure)
	}
}
