package api

import (
	"io"
	"net"
	"sync/atomic"
	"time"
)

const (
	lingerLimit = time.Second

	// A client has the idle timeout to send readStep bytes, or to take writeStep.
	// fasthttp's own timeouts cover a whole request, and would cut off a large
	// healthy one.
	readStep  = 1 << 10
	writeStep = 256 << 10
)

// conn is a socket that gives up on a client who is idle or trickles.
type conn struct {
	net.Conn
	owner *connections

	// owed is how many bytes the client must send before waited starts afresh. Time
	// that the server spends between reads does not count.
	owed   int
	waited time.Duration

	// refused is set when the client may still be sending a refused request.
	refused atomic.Bool
}

func (c *conn) Read(p []byte) (int, error) {
	began := time.Now()
	if err := c.SetReadDeadline(began.Add(c.owner.stallLimit - c.waited)); err != nil {
		return 0, err
	}
	n, err := c.Conn.Read(p)
	if c.owed -= n; c.owed < 0 {
		c.owed, c.waited = readStep, 0
	} else {
		c.waited += time.Since(began)
	}
	return n, err
}

func (c *conn) Write(p []byte) (written int, err error) {
	c.owed, c.waited = 0, 0 // the next request has its own time
	for written < len(p) && err == nil {
		if err = c.SetWriteDeadline(time.Now().Add(c.owner.stallLimit)); err == nil {
			var n int
			n, err = c.Conn.Write(p[written:min(written+writeStep, len(p))])
			written += n
		}
	}
	return written, err
}

// Close first drains a refused request for a moment. Closing with bytes unread
// resets the connection, and the client might never see the refusal.
func (c *conn) Close() error {
	if half, ok := c.Conn.(interface{ CloseWrite() error }); ok && c.refused.Swap(false) {
		if half.CloseWrite() == nil && c.SetReadDeadline(time.Now().Add(lingerLimit)) == nil {
			_, _ = io.Copy(io.Discard, c.Conn)
		}
	}
	defer c.owner.forget(c)
	return c.Conn.Close()
}

// expectMore tells the call's connection whether the client may still be
// sending when it is closed.
func (c *call) expectMore(more bool) {
	if socket, ok := c.http.Conn().(*conn); ok {
		socket.refused.Store(more)
	}
}

// NetConn returns the socket beneath, as that of a TLS connection does.
func (c *conn) NetConn() net.Conn { return c.Conn }
