// Package wire is the suite's HTTP/1 client. It sends exactly the bytes asked
// for, once. net/http would retry, follow redirects, unzip bodies and add
// headers, and each of those hides a fault.
package wire

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"time"
)

// Field is one header line.
type Field struct{ Name, Value string }

// Header keeps the order and the spelling of its lines.
type Header []Field

// Lookup returns the first value of a header, and whether there is one.
func (h Header) Lookup(name string) (string, bool) {
	for _, f := range h {
		if strings.EqualFold(f.Name, name) {
			return f.Value, true
		}
	}
	return "", false
}

// Get returns the first value of a header, or "".
func (h Header) Get(name string) string {
	value, _ := h.Lookup(name)
	return value
}

// Has reports whether the header is present, even if empty.
func (h Header) Has(name string) bool {
	_, ok := h.Lookup(name)
	return ok
}

// Without returns a copy that lacks the header.
func (h Header) Without(name string) Header {
	roomy := append(make(Header, 0, len(h)+1), h...) // With adds a field.
	return slices.DeleteFunc(roomy, func(f Field) bool { return strings.EqualFold(f.Name, name) })
}

// With returns a copy in which the header has this one value.
func (h Header) With(name, value string) Header { return append(h.Without(name), Field{name, value}) }

// Standard converts to net/http's form.
func (h Header) Standard() http.Header {
	standard := make(http.Header, len(h))
	for _, f := range h {
		standard.Add(f.Name, f.Value)
	}
	return standard
}

func (h Header) String() string {
	var text strings.Builder
	for _, f := range h {
		for _, piece := range [...]string{f.Name, ": ", f.Value, "\r\n"} {
			text.WriteString(piece)
		}
	}
	return text.String()
}

// Request is sent as it stands: the client adds no header, not even Host.
type Request struct {
	Origin string // "http://host:port"
	Method string
	Target string // the escaped path and query
	Header Header
	Body   string

	// ChunkSize, if not 0, sends Body in chunks of this size.
	ChunkSize int

	// Trailer follows the last chunk. It is sent only if ChunkSize is set.
	Trailer Header

	Pause *Pause

	// Next is sent on the same connection after the reply, unless the server says that it will close.
	Next *Request
}

// Pause stops a request in the middle of its body.
type Pause struct {
	// After is how many bytes of the body, including chunk framing, are sent before the pause.
	After     int
	Meanwhile func()
	Then      Ending

	// ExtraWait is added to the timeout while Listen waits.
	ExtraWait time.Duration
}

// Ending is what a request does after its pause.
type Ending int

// The endings.
const (
	Finish   Ending = iota // send the rest
	HangUp                 // close the sending side, and listen for a reply
	Reset                  // abort the connection
	Continue               // send the rest after a 100, or after half the timeout without a reply
	Listen                 // send no more, and take the first reply, even an interim one
)

// CutShort reports whether the request never sends all of its body.
func (r *Request) CutShort() bool {
	return r.Pause != nil && r.Pause.Then != Finish && r.Pause.Then != Continue
}

// Head returns the request line and the header, as they are sent.
func (r *Request) Head() string {
	return r.Method + " " + r.Target + " HTTP/1.1\r\n" + r.Header.String() + "\r\n"
}

// Framed returns the body as it is sent.
func (r *Request) Framed() string {
	if r.ChunkSize == 0 {
		return r.Body
	}
	var framed strings.Builder
	for rest := r.Body; rest != ""; {
		n := min(len(rest), r.ChunkSize)
		fmt.Fprintf(&framed, "%x\r\n%s\r\n", n, rest[:n])
		rest = rest[n:]
	}
	return framed.String() + "0\r\n" + r.Trailer.String() + "\r\n"
}

// Response is a reply, or as much of it as was read.
type Response struct {
	StatusLine string
	Status     int
	Header     Header

	// Body is without chunk framing. If the reply must have no body, Body holds any bytes that
	// arrived with the header.
	Body string

	// Prompt is true if the server sent a 100 or a final reply while the client held back its
	// body. Early is true if it sent the final reply.
	Prompt, Early bool

	// Next is what became of [Request.Next].
	Next NextReply
}
