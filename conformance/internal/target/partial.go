package target

import (
	"net/http"
	"sync"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

const (
	// noticeTime gives a server time to start handling a request, or to notice that it was cut
	// short.
	noticeTime = 50 * time.Millisecond

	// busyWait is how long a second request may wait behind a paused request.
	busyWait = 2 * time.Second
)

// CutShort sends a request with only this many bytes of its body, including chunk framing.
//
// A server that mistakes a hang-up for "no data yet" loops for ever. If it also serves one request
// at a time, the run could not go on, so a check that hangs up is skipped for such a server.
// Resets are always sent.
func (o Object) CutShort(method string, after int, ending wire.Ending, options ...Option) *Response {
	if ending == wire.HangUp && !o.scratch.servesConcurrently(o.Container) {
		o.scratch.Skip("the server takes one request at a time, and a hang-up could leave it stuck")
	}
	pause := &wire.Pause{After: after, Then: ending}
	if ending == wire.Reset {
		pause.Meanwhile = func() { time.Sleep(noticeTime) }
		defer o.scratch.Sleep(noticeTime)
	}
	return o.Do(method, All(options...), Unspecified(), func(r *request) { r.Pause = pause })
}

// Stall sends a request, and calls meanwhile after this many bytes of the body. It skips the check
// if the server serves one request at a time.
func (o Object) Stall(method string, after int, meanwhile func(), options ...Option) *Response {
	if !o.scratch.servesConcurrently(o.Container) {
		o.scratch.Skip("the server takes one request at a time")
	}
	// meanwhile runs only once, even if an expired token causes the request to be sent again.
	var once sync.Once
	pause := &wire.Pause{After: after, Then: wire.Finish, Meanwhile: func() {
		once.Do(func() {
			time.Sleep(noticeTime)
			o.scratch.turns().Take(meanwhile)
		})
	}}
	return o.Do(method, All(options...), func(r *request) { r.Pause = pause })
}

// servesConcurrently reports whether the server answers a HEAD during an upload. It tries once for
// each session.
func (s *Scratch) servesConcurrently(c Container) bool {
	session := s.session
	if known := session.concurrent.Load(); known != nil {
		return *known
	}
	answered, concurrent := make(chan struct{}), false
	var asking sync.WaitGroup
	pause := &wire.Pause{After: 1, Then: wire.Finish, Meanwhile: sync.OnceFunc(func() {
		time.Sleep(noticeTime)
		asking.Go(func() {
			defer close(answered)
			s.turns().Take(func() { c.send(http.MethodHead, quietly()) })
		})
		select {
		case <-answered:
			concurrent = true
		case <-time.After(min(busyWait, session.config.Timeout/2)):
		}
	})}
	probe := c.At("probe")
	probe.send(http.MethodPut, Data("probe"), quietly(), func(r *request) { r.Pause = pause })
	s.Wait(asking.Wait)
	probe.send(http.MethodDelete, quietly())

	session.concurrent.Store(&concurrent)
	return concurrent
}

// AwaitingContinue holds back the body until the server asks for it.
func AwaitingContinue() Option {
	return All(Header("Expect", "100-continue"), func(r *request) { r.Pause = &wire.Pause{Then: wire.Continue} })
}

// StoppingAfter sends only this many bytes of the body, and waits for a reply. extraWait is added
// to the timeout.
func StoppingAfter(bytes int, extraWait time.Duration) Option {
	return All(Unspecified(), func(r *request) { r.Pause = &wire.Pause{After: bytes, Then: wire.Listen, ExtraWait: extraWait} })
}
