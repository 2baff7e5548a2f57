package wire

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"
)

// NextReply is what became of a second request on a connection.
type NextReply struct {
	Status int

	// Closed is true if the server closed the connection, or said that it would, without a reply.
	Closed bool

	// Err is why there is neither a reply nor a close.
	Err error
}

// sendNext sends a request on the connection that gave the previous reply.
func (c *Client) sendNext(socket *conn, request *Request, previous Response) NextReply {
	if strings.Contains(strings.ToLower(previous.Header.Get("Connection")), "close") {
		return NextReply{Closed: true}
	}
	_ = socket.SetDeadline(time.Now().Add(c.Timeout))
	_, _ = io.WriteString(socket, request.Head()+request.Framed()) // If the connection is closed, the read will say so.
	switch _, err := socket.in.Peek(1); {
	case errors.Is(err, os.ErrDeadlineExceeded):
		return NextReply{Err: fmt.Errorf("%w within %s", ErrTimeout, c.Timeout)}
	case err != nil:
		return NextReply{Closed: true}
	}
	response, _, err := readResponse(socket.in, request.Method, c.BodyLimit)
	return NextReply{Status: response.Status, Err: err}
}
