package exchange

import (
	"bufio"
	"bytes"
	"io"
	"net"
	"net/http"
)

// HangUp closes the connection without a reply: with a TCP reset, or else cleanly.
func (x Exchange) HangUp(reset bool) {
	socket := x.ctx.Conn()
	for { // Closing the TLS connection would send an alert first.
		wrapper, wraps := socket.(interface{ NetConn() net.Conn })
		if !wraps {
			break
		}
		socket = wrapper.NetConn()
	}
	if tcp, ok := socket.(*net.TCPConn); ok && reset {
		_ = tcp.SetLinger(0) // If this fails, the connection still closes.
	}
	_ = socket.Close()
	x.ctx.Response.ResetBody()
	x.CloseAfterReply()
}

// CutReply sends the reply's headers and up to n bytes of its body, but never the last
// byte, and hangs up. A reply without a body is not sent, as its headers would be all of it.
func (x Exchange) CutReply(n int64, reset bool) {
	length, status := x.ReplyLength(), x.Status()
	if length > 0 && status != http.StatusNoContent && status != http.StatusNotModified {
		out := bufio.NewWriter(&cutWriter{to: x.ctx.Conn(), left: min(n, length-1)})
		if x.ctx.Response.Write(out) == nil {
			_ = out.Flush() // It is meant to fail.
		}
	}
	x.HangUp(reset)
}

// cutWriter passes on a reply's headers, and the first bytes of its body.
type cutWriter struct {
	to   io.Writer
	left int64 // bytes of the body that may still pass

	head   []byte
	inBody bool
}

func (w *cutWriter) Write(p []byte) (int, error) {
	allowed := w.left
	if !w.inBody {
		w.head = append(w.head, p...)
		_, body, found := bytes.Cut(w.head, []byte("\r\n\r\n"))
		w.inBody = found
		allowed += int64(len(p) - len(body))
	}
	n, err := w.to.Write(p[:min(int64(len(p)), allowed)])
	w.left = allowed - int64(n)
	if err == nil && n < len(p) {
		err = io.ErrShortWrite
	}
	return n, err
}
