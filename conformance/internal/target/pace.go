package target

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"sync"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/wire"
	"github.com/pithos-api/pithos/reports"
)

const (
	// firstBackOff is the wait after a refusal that has no Retry-After. It doubles with each further
	// refusal of the same request, up to mostAttempts.
	firstBackOff = 250 * time.Millisecond
	mostAttempts = 9

	// After a refusal, requests are at least shortestGap apart, and never more than longestGap. The
	// gap doubles with each refusal, and loses one part in recoveryRate with each other reply.
	shortestGap  = 10 * time.Millisecond
	longestGap   = time.Second
	recoveryRate = 25
)

// errRateLimited ends a run without a verdict. A server that limits its clients is not at fault.
var errRateLimited = errors.New("the server keeps telling the suite to slow down")

// pacer spaces the requests of a session, by --rate and by how often the server has refused them.
type pacer struct {
	// leastGap comes from --rate.
	leastGap time.Duration

	mu         sync.Mutex
	gap        time.Duration
	next       time.Time // when the next request may go
	budget     time.Duration
	unreported reports.Throttling
	refusals   int
}

func newPacer(config Config) *pacer {
	p := &pacer{budget: config.RetryBudget}
	if config.Rate > 0 {
		p.leastGap = time.Duration(float64(time.Second) / config.Rate)
	}
	return p
}

// awaitTurn sleeps until a request may be sent.
func (p *pacer) awaitTurn() {
	p.mu.Lock()
	wait := max(time.Until(p.next), 0)
	p.next = time.Now().Add(wait + max(p.gap, p.leastGap))
	p.mu.Unlock()
	time.Sleep(wait)
}

// noteServed lets the requests speed up again.
func (p *pacer) noteServed() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.gap -= p.gap / recoveryRate
	if p.gap < shortestGap/10 {
		p.gap = 0
	}
}

// holdBack makes all requests wait, and slows them down. It returns false if the budget is spent.
func (p *pacer) holdBack(wait time.Duration) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	added := max(wait-max(time.Until(p.next), 0), 0) // Requests that are refused together share one wait.
	if added > p.budget {
		return false
	}
	p.budget -= added
	p.gap = min(max(2*p.gap, shortestGap), longestGap)
	p.next = time.Now().Add(max(wait, time.Until(p.next), p.gap))
	p.unreported.Replies++
	p.refusals++
	p.unreported.Seconds += added.Seconds()
	return true
}

// TakeThrottling returns how often the server has told the session to slow down since the last call.
func (s *Session) TakeThrottling() reports.Throttling {
	s.pace.mu.Lock()
	defer s.pace.mu.Unlock()
	taken := s.pace.unreported
	s.pace.unreported = reports.Throttling{}
	return taken
}

// Refusals returns how often the server has told the session to slow down in all.
func (s *Session) Refusals() int {
	s.pace.mu.Lock()
	defer s.pace.mu.Unlock()
	return s.pace.refusals
}

// asksToSlowDown reports whether a reply refuses a request only for now. A 503 without Retry-After
// may be a fault, and the request may have taken effect.
func asksToSlowDown(reply wire.Response) bool {
	return reply.Status == http.StatusTooManyRequests || reply.Status == statusRateLimited ||
		reply.Status == http.StatusServiceUnavailable && reply.Header.Has("Retry-After")
}

// doPatiently is do, but waits and sends the request again while the server asks it to slow down.
// A session that only undoes leaves that to its retriers.
func (s *Session) doPatiently(request *wire.Request) (wire.Response, error) {
	for attempt := 1; ; attempt++ {
		reply, err := s.do(request)
		if err != nil || !asksToSlowDown(reply) || s.config.RetryBudget == 0 || s.cleaning {
			s.pace.noteServed()
			return reply, err
		}
		wait := retryAfter(reply.Header)
		if attempt > 1 || !reply.Header.Has("Retry-After") {
			wait = cmp.Or(wait, min(firstBackOff<<(attempt-1), longestPause))
		}
		switch {
		case attempt == mostAttempts:
			return reply, fmt.Errorf("%w: it answered %d to one request %d times; try a lower --rate", errRateLimited, reply.Status, attempt)
		case !s.pace.holdBack(wait):
			return reply, fmt.Errorf("%w: the waits have used up the --retry-budget of %s; raise that, or set --rate", errRateLimited, s.config.RetryBudget)
		case request.Pause != nil && request.Pause.Meanwhile != nil:
			return reply, nil // What the check did meanwhile cannot be done again. If the check fails, it is skipped.
		}
	}
}

// EndedThrottled reports whether one of the check's requests got a reply that told it to slow down,
// and could not be sent again.
func (s *Scratch) EndedThrottled() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.ContainsFunc(s.log.Exchanges, func(r *Response) bool { return asksToSlowDown(r.Response) })
}
