package target

import (
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"sync"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

const (
	// leastAttempts is how often a final retrier sends a request, even if one timeout
	// uses up its time.
	leastAttempts = 3

	// longestPause caps the wait that a Retry-After can ask for.
	longestPause = time.Minute

	// statusRateLimited is what Swift's rate limiter answers in place of 429.
	statusRateLimited = 498
)

// retrier repeats the failed requests of one clean-up job. The job's requests share one time limit,
// so that a broken server costs one wait and not one for each request.
type retrier struct {
	// limit is how long the job may go without any answer.
	limit time.Duration

	// final says that nothing will try again later, so the job waits out a
	// Retry-After, and gives every request a try even when the limit has passed.
	final bool

	mu        sync.Mutex
	answered  time.Time // when a request last got a final answer
	exhausted bool
	dropped   error // why no more requests are sent
}

// briefRetrier is for a clean-up job that can give up early, because the end of the session will
// repeat it. Once any such job has failed, later jobs do not wait at all, so that they do not delay
// the checks.
func (s *Session) briefRetrier() *retrier {
	if s.pending.hasFailed() {
		return &retrier{}
	}
	return &retrier{limit: s.config.RetryTime / 10}
}

// finalRetrier is for a clean-up job that nothing will repeat, so it retries for the full time.
func (s *Session) finalRetrier() *retrier { return &retrier{limit: s.config.RetryTime, final: true} }

// isTransient reports whether the same request might succeed later.
func isTransient(status int, err error) bool {
	switch status {
	case http.StatusRequestTimeout, http.StatusTooManyRequests, statusRateLimited:
		return true
	case http.StatusNotImplemented:
		return false
	}
	return status >= http.StatusInternalServerError || err != nil && !errors.Is(err, wire.ErrTooLarge)
}

// attempt sends a request once, and says whether another try is worthwhile.
type attempt func() (reply wire.Response, again bool, err error)

// repeat makes attempts until one gets a final answer or the time is up. It
// returns an error only if it made none.
func (r *retrier) repeat(sleep func(time.Duration), try attempt) error {
	r.mu.Lock()
	dropped := r.dropped
	r.mu.Unlock()
	if dropped != nil {
		return dropped
	}
	for began, attempts := time.Now(), 1; ; attempts++ {
		reply, again, err := try()
		if !again {
			r.mu.Lock()
			r.answered = time.Now()
			r.mu.Unlock()
			return nil
		}
		pause, goOn := r.pauseAfter(reply, err, began, attempts)
		if !goOn {
			return nil
		}
		sleep(pause)
	}
}

// pauseAfter returns how long to wait after a failed attempt, or false to give up.
func (r *retrier) pauseAfter(reply wire.Response, err error, began time.Time, attempts int) (time.Duration, bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	backOff := min(r.limit/200<<min(attempts-1, 6), r.limit/5)
	pause := max(backOff, retryAfter(reply.Header))
	waited := min(time.Since(began), time.Since(r.answered))
	silent := errors.Is(err, wire.ErrTimeout) || errors.Is(err, wire.ErrUnreachable)

	switch {
	case r.exhausted:
	case r.final && (attempts < leastAttempts || waited < r.limit):
		return pause, true
	case !r.final && (waited+pause < r.limit || attempts == 1 && pause == 0 && !silent):
		return pause, true
	}
	r.exhausted = true
	if silent {
		r.dropped = fmt.Errorf("it was not sent, after another failed with: %w", err)
	} else if !r.final {
		r.dropped = errors.New("it was not sent, after another failed")
	}
	return 0, false
}

// retryAfter returns the wait that a reply asks for, or 0.
func retryAfter(header wire.Header) time.Duration {
	value := header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(value, 10, 32); err == nil {
		return min(time.Duration(seconds)*time.Second, longestPause)
	}
	until, err := http.ParseTime(value)
	if err != nil {
		return 0
	}
	now, err := http.ParseTime(header.Get("Date")) // The server's clock may differ from ours.
	if err != nil {
		now = time.Now()
	}
	return min(max(until.Sub(now), 0), longestPause)
}

// sendRetrying sends a request that belongs to no check, and repeats it after a
// transient failure. The request must be idempotent.
func (r Resource) sendRetrying(retry *retrier, method string, options ...Option) *Response {
	session := r.scratch.session
	options = append([]Option{quietly(), func(r *request) { r.undoing = true }}, options...)
	var reply *Response
	err := retry.repeat(r.scratch.Sleep, func() (wire.Response, bool, error) {
		reply = r.send(method, options...)
		expired := reply.Status == http.StatusUnauthorized && session.first != nil
		if expired && r.other != nil && session.second != nil { // send renews only the first user's token.
			if grant, err := session.signIn(*session.second); err == nil {
				options = append(options, Token(grant.Token))
			}
		}
		return reply.Response, expired || isTransient(reply.Status, reply.Err), reply.Err
	})
	if err != nil {
		return &Response{Request: &r.newRequest(method, options).Request, Resource: r, Err: err}
	}
	return reply
}
