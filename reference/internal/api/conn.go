package api

import (
	"errors"
	"io"
	"net"
	"sync"
	"sync/atomic"
	"syscall"
	"time"
)

const (
	lingerLimit = time.Second
	acceptPause = 50 * time.Millisecond
)

// connections tracks a server's sockets, so that it can end them and wait.
type connections struct {
	// stallLimit is how long a connection may move no bytes. fasthttp's own
	// timeouts cover a whole request, and would cut off a large healthy one.
	stallLimit time.Duration

	mu        sync.Mutex
	emptied   sync.Cond
	stopped   bool
	listeners []net.Listener
	open      map[*conn]struct{}
}

func newConnections(stallLimit time.Duration) *connections {
	cs := &connections{stallLimit: stallLimit, open: map[*conn]struct{}{}}
	cs.emptied.L = &cs.mu
	return cs
}

func (cs *connections) watch(ln net.Listener) (_ net.Listener, open bool) {
	cs.mu.Lock()
	defer cs.mu.Unlock()
	watched := &listener{Listener: ln, owner: cs, close: sync.OnceValue(ln.Close)}
	cs.listeners = append(cs.listeners, watched)
	return watched, !cs.stopped
}

// stopAccepting also reaches a listener that fasthttp has not started on yet.
func (cs *connections) stopAccepting() {
	cs.mu.Lock()
	defer cs.mu.Unlock()
	cs.stopped = true
	for _, ln := range cs.listeners {
		_ = ln.Close() // fasthttp gets the same error, and returns it
	}
	for c := range cs.open {
		c.refused.Store(false) // an idle connection must not delay the stop
	}
}

// closeAll breaks every connection, and waits for fasthttp to let go of them.
func (cs *connections) closeAll() {
	cs.mu.Lock()
	defer cs.mu.Unlock()
	for c := range cs.open {
		_ = c.Conn.Close()
	}
	for len(cs.open) > 0 {
		cs.emptied.Wait()
	}
}

type listener struct {
	net.Listener
	owner *connections
	close func() error
}

func (l *listener) Close() error { return l.close() }

func (l *listener) Accept() (net.Conn, error) {
	socket, err := l.Listener.Accept()
	// fasthttp would stop serving, though descriptors come back as connections end.
	for errors.Is(err, syscall.EMFILE) || errors.Is(err, syscall.ENFILE) {
		time.Sleep(acceptPause)
		socket, err = l.Listener.Accept()
	}

	l.owner.mu.Lock()
	defer l.owner.mu.Unlock()
	if l.owner.stopped {
		if err == nil {
			_ = socket.Close()
		}
		return nil, io.EOF // fasthttp's word for a clean stop
	}
	if err != nil {
		return nil, err
	}
	c := &conn{Conn: socket, owner: l.owner}
	l.owner.open[c] = struct{}{}
	return c, nil
}

type conn struct {
	net.Conn
	owner *connections

	// refused is set when the client may still be sending a refused request.
	refused atomic.Bool
}

func (c *conn) Read(p []byte) (int, error) {
	if err := c.SetReadDeadline(time.Now().Add(c.owner.stallLimit)); err != nil {
		return 0, err
	}
	return c.Conn.Read(p)
}

func (c *conn) Write(p []byte) (int, error) {
	if err := c.SetWriteDeadline(time.Now().Add(c.owner.stallLimit)); err != nil {
		return 0, err
	}
	return c.Conn.Write(p)
}

// Close first drains a refused request for a moment. Closing with bytes unread
// resets the connection, and the client might never see the refusal.
func (c *conn) Close() error {
	if half, ok := c.Conn.(interface{ CloseWrite() error }); ok && c.refused.Swap(false) {
		if half.CloseWrite() == nil && c.SetReadDeadline(time.Now().Add(lingerLimit)) == nil {
			_, _ = io.Copy(io.Discard, c.Conn)
		}
	}
	err := c.Conn.Close()

	c.owner.mu.Lock()
	defer c.owner.mu.Unlock()
	delete(c.owner.open, c)
	c.owner.emptied.Broadcast()
	return err
}

// expectMore tells the call's connection whether the client may still be
// sending when it is closed.
func (c *call) expectMore(more bool) {
	if socket, ok := c.http.Conn().(*conn); ok {
		socket.refused.Store(more)
	}
}
