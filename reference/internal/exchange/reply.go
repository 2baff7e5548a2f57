package exchange

import (
	"errors"
	"io"
	"strconv"
	"strings"
	"time"
)

// Set sets a header of the reply, spelt as given.
func (x Exchange) Set(name, value string) { x.ctx.Response.Header.Set(name, value) }

// Add adds a line of a reply header.
func (x Exchange) Add(name, value string) { x.ctx.Response.Header.Add(name, value) }

// Unset removes a header of the reply.
func (x Exchange) Unset(name string) { x.ctx.Response.Header.Del(name) }

// SetIfAny sets a header of the reply, unless value is empty.
func (x Exchange) SetIfAny(name, value string) {
	if value != "" {
		x.Set(name, value)
	}
}

// SetNumber sets a header of the reply to a decimal number.
func (x Exchange) SetNumber(name string, n int64) { x.Set(name, strconv.FormatInt(n, 10)) }

// SetTime sets a header of the reply to an HTTP date, unless t is zero.
func (x Exchange) SetTime(name string, t time.Time) {
	if !t.IsZero() {
		x.Set(name, HTTPDate(t))
	}
}

// SetDate sets the reply's Date. fasthttp's own Date is up to a second old, so it
// can be earlier than Last-Modified.
func (x Exchange) SetDate(now time.Time) { x.forceHeader("Date", HTTPDate(now)) }

// SetLengthWithoutBody sets the Content-Length of a reply to HEAD or of a 204,
// where fasthttp would drop or replace it.
func (x Exchange) SetLengthWithoutBody(length int64) {
	x.forceHeader("Content-Length", strconv.FormatInt(length, 10))
}

// forceHeader sends a header that fasthttp manages itself. It adds the header under
// a placeholder name, and then overwrites that name in fasthttp's buffer.
func (x Exchange) forceHeader(name, value string) {
	placeholder := strings.Repeat("_", len(name))
	x.Set(placeholder, value)
	for key := range x.ctx.Response.Header.All() {
		if string(key) == placeholder {
			copy(key, name)
			return
		}
	}
}

// Vary adds the name of a request header to the reply's Vary.
func (x Exchange) Vary(name string) {
	if earlier := x.ctx.Response.Header.Peek("Vary"); len(earlier) > 0 {
		name = string(earlier) + ", " + name
	}
	x.Set("Vary", name)
}

// ReplyHas reports whether a header of the reply is set.
func (x Exchange) ReplyHas(name string) bool { return len(x.ctx.Response.Header.Peek(name)) > 0 }

// SentBack returns the value of a header of the reply.
func (x Exchange) SentBack(name string) string { return string(x.ctx.Response.Header.Peek(name)) }

// ReplyHeaderNames returns the names of the reply's headers.
func (x Exchange) ReplyHeaderNames() (names []string) {
	for name := range x.ctx.Response.Header.All() {
		names = append(names, string(name))
	}
	return names
}

// SetStatus sets the reply's status.
func (x Exchange) SetStatus(status int) { x.ctx.SetStatusCode(status) }

// Status returns the reply's status so far.
func (x Exchange) Status() int { return x.ctx.Response.StatusCode() }

// SetBody sets the reply's body and its type. The caller must not change body afterwards.
func (x Exchange) SetBody(contentType string, body []byte) {
	x.Set("Content-Type", contentType)
	x.ctx.Response.SetBodyRaw(body)
}

// SetPlainText sets a body that may quote the request, and so must never be taken for a page.
func (x Exchange) SetPlainText(text string) {
	x.Set("X-Content-Type-Options", "nosniff")
	x.SetBody("text/plain; charset=utf-8", []byte(text))
}

// BodyBuffer returns a writer that appends to the reply's body, in memory.
func (x Exchange) BodyBuffer() io.Writer { return x.ctx }

// ReplyLength returns the number of bytes that the reply's body has, or will have once it is streamed.
func (x Exchange) ReplyLength() int64 {
	switch {
	case x.ctx.IsHead():
		return 0
	case x.ctx.Response.IsBodyStream(): // Body would read the whole stream into memory.
		return int64(max(x.ctx.Response.Header.ContentLength(), 0))
	}
	return int64(len(x.ctx.Response.Body()))
}

// DiscardReply forgets the headers and the body written so far. fasthttp's Reset
// would also forget the server's settings.
func (x Exchange) DiscardReply() {
	x.ctx.Response.ResetBody()
	for _, name := range x.ReplyHeaderNames() {
		x.Unset(name)
	}
}

// StreamBody has write send the reply's body, of the given length, after the handler returns. If
// write fails, the connection is dropped short of that length, which is the only way left to tell
// the client. done is called once, even if write never runs.
func (x Exchange) StreamBody(length int64, write func(io.Writer) error, done func()) {
	x.ctx.SetBodyStream(&bodyStream{length, write, done}, int(length))
}

type bodyStream struct {
	length int64
	write  func(io.Writer) error
	done   func()
}

func (s *bodyStream) WriteTo(w io.Writer) (_ int64, err error) {
	defer RecoverTo(&err)
	if err := s.write(w); err != nil {
		return 0, err
	}
	return s.length, nil
}

// SupportsBodyWriteTo has fasthttp call WriteTo, and never Read.
func (*bodyStream) SupportsBodyWriteTo() bool { return true }

func (*bodyStream) Read([]byte) (int, error) { return 0, errors.ErrUnsupported }

func (s *bodyStream) Close() error {
	s.done()
	return nil
}

// CloseAfterReply ends the connection once the reply is sent.
func (x Exchange) CloseAfterReply() { x.ctx.SetConnectionClose() }
