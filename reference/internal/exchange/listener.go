package exchange

import (
	"errors"
	"fmt"
	"io"
	"net"
	"sync"
	"syscall"
	"time"
)

const acceptPause = 50 * time.Millisecond

// connections tracks a server's sockets, so that it can limit their number, close them, and wait for them.
type connections struct {
	limit       int
	idleTimeout time.Duration

	mu        sync.Mutex
	emptied   sync.Cond
	stopped   bool
	listeners []net.Listener
	open      map[*conn]bool // false while a connection is being turned away
	served    int
}

func newConnections(limit int, idleTimeout time.Duration) *connections {
	cs := &connections{limit: limit, idleTimeout: idleTimeout, open: map[*conn]bool{}}
	cs.emptied.L = &cs.mu
	return cs
}

// track returns a listener whose sockets are tracked, and whether the server has already stopped.
func (cs *connections) track(ln net.Listener) (_ net.Listener, stopped bool) {
	cs.mu.Lock()
	defer cs.mu.Unlock()
	tracked := &listener{Listener: ln, owner: cs, close: sync.OnceValue(ln.Close)}
	cs.listeners = append(cs.listeners, tracked)
	return tracked, cs.stopped
}

// stopAccepting closes the listeners, even any that fasthttp has not started to serve.
func (cs *connections) stopAccepting() {
	cs.mu.Lock()
	defer cs.mu.Unlock()
	cs.stopped = true
	for _, ln := range cs.listeners {
		_ = ln.Close() // fasthttp gets the same error, and returns it.
	}
	for c := range cs.open {
		c.drain.Store(false) // An idle connection must not delay the stop.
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

// admit returns the connection to serve. If the server has stopped or is full, it
// returns nil and closes the socket.
func (cs *connections) admit(socket net.Conn) *conn {
	cs.mu.Lock()
	defer cs.mu.Unlock()
	c := &conn{Conn: socket, owner: cs}
	switch {
	case cs.stopped:
		_ = socket.Close()
		return nil
	case cs.served >= cs.limit:
		cs.open[c] = false
		c.drain.Store(true)
		go cs.turnAway(c)
		return nil
	}
	cs.open[c] = true
	cs.served++
	return c
}

func (cs *connections) turnAway(c *conn) {
	text := fmt.Sprintf("the server has its limit of %d connections: try again\n", cs.limit)
	if c.SetDeadline(time.Now().Add(drainLimit)) == nil {
		fmt.Fprintf(c.Conn, "HTTP/1.1 503 Service Unavailable\r\nDate: %s\r\nRetry-After: 1\r\nConnection: close\r\n"+
			"Content-Type: text/plain\r\nContent-Length: %d\r\n\r\n%s", HTTPDate(time.Now()), len(text), text)
	}
	_ = c.Close()
}

func (cs *connections) forget(c *conn) {
	cs.mu.Lock()
	defer cs.mu.Unlock()
	if cs.open[c] {
		cs.served--
	}
	delete(cs.open, c)
	cs.emptied.Broadcast()
}

func (cs *connections) isStopped() bool {
	cs.mu.Lock()
	defer cs.mu.Unlock()
	return cs.stopped
}

type listener struct {
	net.Listener
	owner *connections
	close func() error
}

func (l *listener) Close() error { return l.close() }

func (l *listener) Accept() (net.Conn, error) {
	for {
		socket, err := l.Listener.Accept()
		switch {
		case err == nil:
			if c := l.owner.admit(socket); c != nil {
				return c, nil
			}
		case l.owner.isStopped():
			return nil, io.EOF // fasthttp takes this for a clean stop.
		case errors.Is(err, syscall.EMFILE) || errors.Is(err, syscall.ENFILE):
			// The process is out of file descriptors. The error would make fasthttp stop serving,
			// so wait instead for connections to end and free some.
			time.Sleep(acceptPause)
		default:
			return nil, err
		}
	}
}
