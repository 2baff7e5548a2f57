package target

import (
	"sync"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

const (
	// noticeTime lets a server start on a request, or finish with a broken one.
	noticeTime = 50 * time.Millisecond

	// busyWait is how long a second request may wait behind a paused one.
	busyWait = 2 * time.Second
)

// CutShort sends a request but only this many bytes of its body, as framed.
//
// A server that mistakes a hang-up for "no data yet" spins for ever. If it also
// serves one request at a time, that would be the end of the run, so such a
// server gets only resets, and the check is skipped otherwise.
func (o Object) CutShort(method string, after int, ending wire.Ending, options ...Option) *Response {
	if ending == wire.HangUp && !o.scratch.servesConcurrently(o.Container) {
		o.scratch.Skip("the server takes one request at a time, and a hang-up could leave it stuck")
	}
	pause := &wire.Pause{After: after, Then: ending}
	if ending == wire.Reset {
		pause.Meanwhile = func() { time.Sleep(noticeTime) }
		defer time.Sleep(noticeTime)
	}
	return o.Do(method, All(options...), Unspecified(), func(r *request) { r.Pause = pause })
}

// Stall sends a request, and runs meanwhile when only this many bytes of the body
// have gone. It skips the check if the server would not answer meanwhile.
func (o Object) Stall(method string, after int, meanwhile func(), options ...Option) *Response {
	if !o.scratch.servesConcurrently(o.Container) {
		o.scratch.Skip("the server takes one request at a time")
	}
	pause := &wire.Pause{After: after, Then: wire.Finish, Meanwhile: sync.OnceFunc(func() { // a new token sends the request again
		time.Sleep(noticeTime)
		meanwhile()
	})}
	return o.Do(method, All(options...), func(r *request) { r.Pause = pause })
}

// servesConcurrently asks once for each session, by a HEAD during an upload.
func (s *Scratch) servesConcurrently(c Container) bool {
	session := s.session
	if session.concurrent != nil {
		return *session.concurrent
	}
	answered, concurrent := make(chan struct{}), false
	var asking sync.WaitGroup
	pause := &wire.Pause{After: 1, Then: wire.Finish, Meanwhile: sync.OnceFunc(func() {
		time.Sleep(noticeTime)
		asking.Go(func() {
			defer close(answered)
			c.Head(quietly())
		})
		select {
		case <-answered:
			concurrent = true
		case <-time.After(min(busyWait, session.config.Timeout/2)):
		}
	})}
	probe := c.At("probe")
	probe.Put(Data("probe"), quietly(), func(r *request) { r.Pause = pause })
	asking.Wait()
	probe.Delete(quietly())

	session.concurrent = &concurrent
	return concurrent
}

// AwaitingContinue holds back the body until the server asks for it.
func AwaitingContinue() Option {
	return All(Header("Expect", "100-continue"), func(r *request) { r.Pause = &wire.Pause{Then: wire.Continue} })
}

// StoppingAfter sends only this many bytes of the body, and waits for a reply,
// this much longer than usual.
func StoppingAfter(bytes int, patience time.Duration) Option {
	return All(Unspecified(), func(r *request) { r.Pause = &wire.Pause{After: bytes, Then: wire.Listen, Patience: patience} })
}
