package target

import (
	"errors"
	"net/http"
	"slices"
	"sync"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

const (
	// leastWindow is the fewest replies by which the load is judged.
	leastWindow = 12

	// queueSlack is how much a reply may be delayed beyond twice its best time before that counts as queueing.
	queueSlack = 2 * time.Millisecond

	// After a timeout, checks run strictly one at a time for so many replies. Further timeouts are then the
	// server's own, and end the run.
	probationReplies = 200

	// A server is distant if its quick replies take this long.
	distantFrom = 10 * time.Millisecond

	// usualConnections is how many requests one check may have under way, if the server is not known to take more.
	usualConnections = 16

	// hugeReply is larger than any reply that a check asks for. Many of them at once would fill the memory.
	hugeReply = 16 * wire.LargeBody
)

// load finds out how many checks the server takes at once. Like TCP's congestion control, it raises the limit
// until replies are delayed by a queue. So it overlaps the time on the wire, but not the server's own time.
type load struct {
	// http11 is false for an HTTP/1.0 server, which may accept only a few connections.
	http11 bool

	// tooSlow is a reply time that is too close to the timeout.
	tooSlow time.Duration

	mu          sync.Mutex
	limit, most int
	running     int  // the checks that are running
	probation   int  // the replies until checks may overlap again
	hasQueued   bool // the limit has been lowered before

	window   []time.Duration // the times of the latest replies
	refusals int             // how many of those replies said that the server is overloaded
	best     time.Duration   // the lowest quick time of any window since a check ran alone
}

func newLoad(config Config) *load { return &load{limit: 1, most: 1, tooSlow: config.Timeout / 10} }

// observe takes note of a reply, and adjusts the limit after each window of them.
func (l *load) observe(request *wire.Request, reply wire.Response, err error, took time.Duration) {
	l.mu.Lock()
	defer l.mu.Unlock()
	switch {
	case errors.Is(err, wire.ErrTooLarge) || len(reply.Body) > hugeReply:
		l.limit, l.most = 1, 1
	case errors.Is(err, wire.ErrTimeout):
		l.limit, l.hasQueued, l.probation = 1, true, probationReplies
	case request.Pause != nil: // The request is slow on purpose.
		return
	case asksToSlowDown(reply) || reply.Status == http.StatusServiceUnavailable:
		l.refusals++
	}
	if l.probation > 0 {
		l.probation--
		return
	}
	l.window = append(l.window, took)
	if len(l.window) >= max(leastWindow, l.limit) {
		l.adjust()
		l.window, l.refusals = l.window[:0], 0
	}
}

// adjust goes by the quickest quarter of the window. Slow kinds of request do not affect that, but a queue does.
func (l *load) adjust() {
	slices.Sort(l.window)
	n := len(l.window)
	quick, slow := l.window[n/4], l.window[n*3/4]
	if l.best == 0 || quick < l.best || l.limit == 1 && l.running <= 1 { // One check alone causes no queue.
		l.best = quick
	}
	switch {
	case quick > 2*l.best+queueSlack || slow > l.tooSlow || l.refusals > n/20:
		l.limit, l.hasQueued = max(l.limit*3/4, 1), true
	case l.running < l.limit: // The limit has not been tried.
	case l.hasQueued:
		l.limit = min(l.limit+1+l.limit/8, l.most)
	default:
		l.limit = min(2*l.limit, l.most)
	}
}

// connections returns how many requests one check may have under way.
func (l *load) connections() int {
	if !l.http11 {
		return 2
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.best < distantFrom {
		return usualConnections
	}
	return max(2*l.limit, usualConnections)
}

func (l *load) overlaps() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.running > 1
}

// isDistant reports whether the time of a request is mostly on the wire, and the server takes many at once.
func (l *load) isDistant() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.best >= distantFrom && l.most >= usualConnections && (!l.hasQueued || l.limit >= usualConnections)
}

// AllowOverlap lets up to --parallel checks run at once, if the server serves requests concurrently.
func (s *Session) AllowOverlap() {
	if s.config.Parallel == 1 || !s.load.http11 {
		return
	}
	scratch := s.NewScratch(nil)
	defer scratch.Close()
	container := scratch.Unused()
	if !container.send(http.MethodPut, quietly()).Succeeded() || !scratch.servesConcurrently(container) {
		return
	}
	s.load.mu.Lock()
	defer s.load.mu.Unlock()
	if len(s.load.window) > 0 { // The first checks must know whether the server is distant.
		s.load.adjust()
	}
	s.load.limit, s.load.most = 2, s.config.Parallel
}

// Limit returns how many checks should run at once, and whether that must hold for every kind of check. It must
// be told how many are running.
func (s *Session) Limit(running int) (limit int, isStrict bool) {
	s.load.mu.Lock()
	defer s.load.mu.Unlock()
	s.load.running = running
	return s.load.limit, s.load.most == 1 || s.load.probation > 0
}
