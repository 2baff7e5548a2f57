package control

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"net"
	"time"

	"github.com/valyala/fasthttp"
)

// statusNoReply is nginx's, for a connection that is ended unanswered. Only the metrics see it.
const statusNoReply = 444

// wait ends early if the server stops, and reports false if it is reset.
func (f Fault) wait(ctx *fasthttp.RequestCtx, reset <-chan struct{}) bool {
	if f.Delay > 0 {
		select {
		case <-time.After(f.Delay):
		case <-ctx.Done():
		case <-reset:
			return false
		}
	}
	return true
}

// answer takes the rest of an upload first, or the client might see a reset in place of the status.
func (f Fault) answer(ctx *fasthttp.RequestCtx) {
	if body := ctx.RequestBodyStream(); body != nil && !f.CarriedOut {
		_, _ = io.Copy(io.Discard, body) // one that breaks off gets the same answer
	}
	ctx.Error(fmt.Sprintf("%d %s: a planned fault\n", f.Status, fasthttp.StatusMessage(f.Status)), f.Status)
	ctx.SetContentType("text/plain; charset=utf-8")
}

func (f Fault) resetUpload(ctx *fasthttp.RequestCtx) {
	if body := ctx.RequestBodyStream(); body != nil {
		_, _ = io.CopyN(io.Discard, body, f.After) // a shorter one is reset at its end
	}
	abandon(ctx)
}

func abandon(ctx *fasthttp.RequestCtx) {
	ctx.SetStatusCode(statusNoReply)
	hangUp(ctx, true)
}

// breakReply sends the headers, which promise the whole body, and some of that but
// never all. Headers that promise none would be a whole reply, and are kept back.
func (f Fault) breakReply(ctx *fasthttp.RequestCtx) {
	length, status := ctx.Response.Header.ContentLength(), ctx.Response.StatusCode()
	if !ctx.Response.IsBodyStream() {
		length = len(ctx.Response.Body())
	}
	if length > 0 && !ctx.IsHead() && status != fasthttp.StatusNoContent && status != fasthttp.StatusNotModified {
		out := bufio.NewWriter(&cutWriter{to: ctx.Conn(), left: min(f.After, int64(length)-1)})
		if ctx.Response.Write(out) == nil {
			_ = out.Flush() // it is meant to fail
		}
	}
	hangUp(ctx, f.Break == Reset)
}

// hangUp closes the socket itself, beneath TLS and whatever else wraps it.
func hangUp(ctx *fasthttp.RequestCtx, reset bool) {
	socket := ctx.Conn()
	for wrapper, ok := socket.(interface{ NetConn() net.Conn }); ok; wrapper, ok = socket.(interface{ NetConn() net.Conn }) {
		socket = wrapper.NetConn()
	}
	if tcp, ok := socket.(*net.TCPConn); ok && reset {
		_ = tcp.SetLinger(0) // without it the end is only more polite
	}
	_ = socket.Close()
	ctx.Response.ResetBody()
	ctx.SetConnectionClose()
}

// cutWriter passes on a reply's head, and left bytes of its body.
type cutWriter struct {
	to   io.Writer
	left int64

	head   []byte
	inBody bool
}

func (w *cutWriter) Write(p []byte) (int, error) {
	allowed := w.left
	if !w.inBody {
		w.head = append(w.head, p...)
		_, body, found := bytes.Cut(w.head, []byte("\r\n\r\n"))
		w.inBody, allowed = found, allowed+int64(len(p)-len(body))
	}
	n, err := w.to.Write(p[:min(int64(len(p)), allowed)])
	if w.left = allowed - int64(n); err == nil && n < len(p) {
		err = io.ErrShortWrite
	}
	return n, err
}
