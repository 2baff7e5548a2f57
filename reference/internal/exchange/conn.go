package exchange

import (
	"io"
	"net"
	"sync/atomic"
	"time"
)

const (
	// drainLimit is how long a closing connection goes on reading a refused request.
	drainLimit = time.Second

	// A client has the idle timeout to send readStep bytes, or to accept writeStep bytes.
	// fasthttp's own timeouts cover a whole request, and would cut off a large healthy one.
	readStep  = 1 << 10
	writeStep = 256 << 10
)

// conn is a socket that times out when its client is idle or very slow.
type conn struct {
	net.Conn
	owner *connections

	// waited is how long reads have waited for the client. It goes back to zero once the client has
	// sent owed more bytes. Time that the server spends between reads does not count.
	owed   int
	waited time.Duration

	// drain is set when the client may still be sending a request that was refused.
	drain atomic.Bool

	names nameEscaper
}

func (c *conn) Read(p []byte) (int, error) { return c.names.read(p, c.readInTime) }

func (c *conn) readInTime(p []byte) (int, error) {
	began := time.Now()
	if err := c.SetReadDeadline(began.Add(c.owner.idleTimeout - c.waited)); err != nil {
		return 0, err
	}
	n, err := c.Conn.Read(p)
	c.owed -= n
	if c.owed < 0 {
		c.owed, c.waited = readStep, 0
	} else {
		c.waited += time.Since(began)
	}
	return n, err
}

func (c *conn) Write(p []byte) (written int, _ error) {
	c.owed, c.waited = 0, 0 // The next request gets the whole timeout.
	for written < len(p) {
		if err := c.SetWriteDeadline(time.Now().Add(c.owner.idleTimeout)); err != nil {
			return written, err
		}
		n, err := c.Conn.Write(p[written:min(written+writeStep, len(p))])
		written += n
		if err != nil {
			return written, err
		}
	}
	return written, nil
}

// Close first drains a refused request for a moment. Closing with bytes unread
// resets the connection, and the client might never see the refusal.
func (c *conn) Close() error {
	if half, ok := c.Conn.(interface{ CloseWrite() error }); ok && c.drain.Swap(false) {
		if half.CloseWrite() == nil && c.SetReadDeadline(time.Now().Add(drainLimit)) == nil {
			_, _ = io.Copy(io.Discard, c.Conn)
		}
	}
	defer c.owner.forget(c)
	return c.Conn.Close()
}

// NetConn returns the socket beneath, as the method of [tls.Conn] does.
func (c *conn) NetConn() net.Conn { return c.Conn }

// DrainBeforeClose says whether the client may still be sending this request when its
// connection is closed. If so, the connection first reads on for a moment.
func (x Exchange) DrainBeforeClose(drain bool) {
	if socket, ok := x.ctx.Conn().(*conn); ok {
		socket.drain.Store(drain)
	}
}
