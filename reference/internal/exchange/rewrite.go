package exchange

import (
	"bytes"
	"io"
	"slices"
	"strings"

	"github.com/valyala/fasthttp"
)

// Field is one line of a header, spelt as it is sent.
type Field struct{ Name, Value string }

// Fields are the lines of a header, in order.
type Fields []Field

// Get returns the first value of a name in any case, or "".
func (fields Fields) Get(name string) string {
	i := slices.IndexFunc(fields, func(f Field) bool { return strings.EqualFold(f.Name, name) })
	if i < 0 {
		return ""
	}
	return fields[i].Value
}

// ReplyFields returns a copy of the reply's header.
func (x Exchange) ReplyFields() (fields Fields) {
	for name, value := range x.ctx.Response.Header.All() {
		fields = append(fields, Field{string(name), string(value)})
	}
	return fields
}

// ReplyBody returns the reply's body, or nil if that is to be streamed. The caller must not change it.
func (x Exchange) ReplyBody() []byte {
	if x.ctx.Response.IsBodyStream() {
		return nil
	}
	return x.ctx.Response.Body()
}

// ReplaceReplyBody replaces the reply's body, and forgets any length that was set for it.
func (x Exchange) ReplaceReplyBody(body []byte) {
	x.Unset("Content-Length")
	x.ctx.Response.SetBodyRaw(body)
}

// SetReason sets the phrase after the reply's status, for a status that HTTP does not define.
func (x Exchange) SetReason(phrase string) { x.ctx.Response.Header.SetStatusMessage([]byte(phrase)) }

// ReplaceParam changes a query parameter, for the handlers that follow.
func (x Exchange) ReplaceParam(name, value string) { x.ctx.QueryArgs().Set(name, value) }

// ReplaceBody gives the handlers that follow another body to read. It is for a request whose own
// body has been read to its end.
func (x Exchange) ReplaceBody(body []byte) {
	x.ctx.Request.SetBodyStream(bytes.NewReader(body), len(body))
}

// Reply is the answer to [Server.Ask].
type Reply struct {
	Status int
	Header Fields
	Body   []byte

	// Incomplete says that Body is left out, because it is too large or could not be read.
	Incomplete bool
}

// Ask answers a request without a body inside the process, so the server need not be listening.
func (s *Server) Ask(method, uri string, header Fields, maxBody int64) Reply {
	var request fasthttp.Request
	request.Header.SetMethod(method)
	request.Header.SetHost("localhost")
	request.SetRequestURI(uri)
	for _, f := range header {
		request.Header.Add(f.Name, f.Value)
	}
	var ctx fasthttp.RequestCtx
	ctx.Init(&request, nil, serverLog{s.opts.Logger})
	defer ctx.Response.ResetBody() // This ends a stream that was not read.
	x := newExchange(&ctx)
	s.handler.Serve(x)

	reply := Reply{Status: x.Status(), Header: x.ReplyFields(), Incomplete: x.ReplyLength() > maxBody}
	if reply.Incomplete || ctx.IsHead() {
		return reply
	}
	body := bytes.NewBuffer(make([]byte, 0, x.ReplyLength()))
	reply.Incomplete = ctx.Response.BodyWriteTo(struct{ io.Writer }{body}) != nil
	if !reply.Incomplete {
		reply.Body = body.Bytes()
	}
	return reply
}

// Divert has another server's handler answer each request for which choose returns a server.
// choose is given the request's raw path. Divert must be called before [Server.Serve].
func (s *Server) Divert(choose func(path string) *Server) {
	s.handler = diverter{s.handler, choose}
}

type diverter struct {
	Handler
	choose func(path string) *Server
}

func (d diverter) handlerOf(path string) Handler {
	if other := d.choose(path); other != nil {
		return other.handler
	}
	return d.Handler
}

func (d diverter) Serve(x Exchange)            { d.handlerOf(x.RawPath()).Serve(x) }
func (d diverter) RefuseEarly(x Exchange) bool { return d.handlerOf(x.RawPath()).RefuseEarly(x) }

func (d diverter) MaxBodySize(requestURI []byte) int64 {
	path, _, _ := bytes.Cut(requestURI, []byte("?"))
	return d.handlerOf(string(path)).MaxBodySize(requestURI)
}
