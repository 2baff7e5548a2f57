package wire

import (
	"bufio"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"net/url"
	"os"
	"sync"
	"time"
)

const (
	// idleLimit is far below any server's idle timeout, so that a request is never sent on a
	// connection that the server is closing.
	idleLimit = 500 * time.Millisecond

	// hangUpWait is how long a server gets to notice that a body has ended early.
	hangUpWait = 2 * time.Second

	// inlineLimit is the largest request that surely fits the socket's buffer.
	inlineLimit = 8 << 10
)

// These are the failures that callers distinguish.
var (
	ErrUnreachable = errors.New("cannot connect")
	ErrTimeout     = errors.New("no complete reply")
)

// Client is safe for concurrent use.
type Client struct {
	// Timeout bounds one exchange from connecting to the last byte of the reply.
	Timeout   time.Duration
	BodyLimit int64
	TLS       *tls.Config
	// Proxy, if set, is an HTTP proxy that every request goes through.
	Proxy *url.URL

	mu      sync.Mutex
	idle    map[string][]*conn // by origin
	oneShot bool
}

type conn struct {
	net.Conn
	in        *bufio.Reader
	idleSince time.Time
}

// Do sends a request and reads its reply. With an error it returns as much of
// the reply as there was.
func (c *Client) Do(request *Request) (Response, error) {
	deadline := time.Now().Add(c.Timeout)
	socket, err := c.connect(request.Origin, deadline)
	if err != nil {
		return Response{}, fmt.Errorf("%w: %w", ErrUnreachable, err)
	}
	request = c.addressedToProxy(request)
	response, reusable, err := c.exchange(socket, request, deadline)
	if errors.Is(err, os.ErrDeadlineExceeded) {
		err = fmt.Errorf("%w within %s", ErrTimeout, c.Timeout)
	}
	if request.Next != nil && err == nil {
		response.Next, reusable = c.sendNext(socket, request.Next, response), false
	}
	// The connection is not reused after an error or a paused body, because the server may then
	// close it without notice. Nor is it reused after a trailer, which some servers would take for
	// the start of the next request.
	if reusable && response.Status < 400 && request.Pause == nil && len(request.Trailer) == 0 {
		c.keep(request.Origin, socket)
	} else {
		_ = socket.Close()
	}
	return response, err
}

// exchange sends the request and reads the reply. It ignores write errors, because a server may
// answer and close before it has read everything. If there is no answer, the read fails too.
func (c *Client) exchange(socket *conn, request *Request, deadline time.Time) (_ Response, reusable bool, _ error) {
	if err := socket.SetDeadline(deadline); err != nil {
		return Response{}, false, err
	}
	unsent, prompt := request.Head()+request.Framed(), false
	if pause := request.Pause; pause != nil {
		sent := len(request.Head()) + pause.After
		_, _ = io.WriteString(socket, unsent[:sent])
		unsent = unsent[sent:]
		if pause.Meanwhile != nil {
			pause.Meanwhile()
		}
		switch pause.Then {
		case HangUp, Reset:
			return c.breakOff(socket, request), false, nil
		case Listen:
			_ = socket.SetDeadline(deadline.Add(pause.ExtraWait))
			response, err := c.firstReply(socket, request)
			return response, false, err
		case Continue:
			prompt = c.answersEarly(socket, deadline)
			if prompt {
				if response, err := c.firstReply(socket, request); err != nil || response.Early {
					return response, false, err
				}
			}
		case Finish:
		}
	}

	written := make(chan error, 1)
	write := func() {
		_, err := io.WriteString(socket, unsent)
		written <- err
	}
	if len(unsent) <= inlineLimit {
		write()
	} else {
		go write()
	}
	response, reusable, err := readResponse(socket.in, request.Method, c.BodyLimit)
	response.Prompt = prompt
	select {
	case writeErr := <-written:
		return response, reusable && writeErr == nil, err
	default:
		return response, false, err // Closing the socket ends the write.
	}
}

// answersEarly reports whether the server sends anything within half the timeout.
func (c *Client) answersEarly(socket *conn, deadline time.Time) bool {
	_ = socket.SetReadDeadline(deadline.Add(-c.Timeout / 2))
	_, err := socket.in.Peek(1)
	_ = socket.SetReadDeadline(deadline)
	return !errors.Is(err, os.ErrDeadlineExceeded)
}

// firstReply reads the first reply, interim or final, to a request whose body is incomplete.
func (c *Client) firstReply(socket *conn, request *Request) (Response, error) {
	response, _, err := (&replyReader{in: socket.in, headRoom: headLimit, bodyLimit: c.BodyLimit}).next(request.Method)
	response.Prompt, response.Early = true, response.Status >= 200
	return response, err
}

// breakOff ends a request early. It returns the reply if the server sends one.
func (c *Client) breakOff(socket *conn, request *Request) Response {
	raw := socket.Conn
	if secure, ok := raw.(*tls.Conn); ok {
		raw = secure.NetConn()
	}
	tcp, ok := raw.(*net.TCPConn)
	if !ok {
		return Response{}
	}
	if request.Pause.Then == Reset {
		_ = tcp.SetLinger(0)
		_ = tcp.Close()
		return Response{}
	}
	_ = tcp.CloseWrite()
	_ = socket.SetDeadline(time.Now().Add(min(hangUpWait, c.Timeout)))
	response, _, err := readResponse(socket.in, request.Method, c.BodyLimit)
	if err != nil {
		return Response{}
	}
	return response
}

func (c *Client) connect(origin string, deadline time.Time) (*conn, error) {
	if socket := c.reuse(origin); socket != nil {
		return socket, nil
	}
	u, err := url.Parse(origin)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithDeadline(context.Background(), deadline)
	defer cancel()

	socket, err := c.dial(ctx, u)
	if err != nil {
		return nil, err
	}
	return &conn{Conn: socket, in: bufio.NewReader(socket)}, nil
}

func (c *Client) reuse(origin string) *conn {
	c.mu.Lock()
	defer c.mu.Unlock()
	for idle := c.idle[origin]; len(idle) > 0; idle = c.idle[origin] {
		socket := idle[len(idle)-1]
		c.idle[origin] = idle[:len(idle)-1]
		if time.Since(socket.idleSince) < idleLimit {
			return socket
		}
		_ = socket.Close()
	}
	return nil
}

func (c *Client) keep(origin string, socket *conn) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.oneShot {
		_ = socket.Close()
		return
	}
	if c.idle == nil {
		c.idle = map[string][]*conn{}
	}
	socket.idleSince = time.Now()
	c.idle[origin] = append(c.idle[origin], socket)
}

// StopReusing closes the idle connections. Each later request gets a new connection.
func (c *Client) StopReusing() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.oneShot = true
	for _, idle := range c.idle {
		for _, socket := range idle {
			_ = socket.Close()
		}
	}
	c.idle = nil
}
