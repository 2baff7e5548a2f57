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

// wait ends early if the server stops.
func (f Fault) wait(ctx *fasthttp.RequestCtx) {
	if f.Delay > 0 {
		select {
		case <-time.After(f.Delay):
		case <-ctx.Done():
		}
	}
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
	hangUp(ctx, true)
}

// breakReply sends the headers, which promise the whole body, and some of that.
func (f Fault) breakReply(ctx *fasthttp.RequestCtx) {
	ctx.Response.SkipBody = ctx.IsHead()
	out := bufio.NewWriter(&cutWriter{to: ctx.Conn(), left: f.After})
	if ctx.Response.Write(out) == nil {
		_ = out.Flush() // it is meant to fail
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
