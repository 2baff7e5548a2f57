package exchange

import (
	"bytes"
	"encoding/hex"
	"net"
	"strings"

	"github.com/valyala/fasthttp"
)

// fasthttp refuses a header whose name is not an HTTP token, but Swift stores metadata under such
// names. So the connection escapes the bytes in question before fasthttp sees them, and
// [Exchange.Headers] undoes that.

// escapeMark is followed by a byte in hex. Both its characters are allowed in a token.
const escapeMark = "^|"

// needsEscape has the printable bytes that a token cannot hold, but for the colon that ends a name.
var needsEscape = func() (table [256]bool) {
	for b := range table {
		table[b] = b >= 0x80 || strings.IndexByte(`"(),/;<=>?@[\]{}`, byte(b)) >= 0
	}
	return table
}()

// place is where in a request the next byte from the socket belongs.
type place int

const (
	inLine   place = iota // the request line, or a header's value
	inName                // a header's name, or the empty line that ends the head
	pastHead              // the body, or a request that was pipelined and so has no known start
)

// nameEscaper follows the head of a request as it arrives.
type nameEscaper struct {
	at place

	// betweenRequests is set while fasthttp waits for a request. It then reads only if it has no bytes
	// left over, so such a read starts a request.
	betweenRequests bool

	// escaped says that a name in this request was changed. pending is what did not fit the reader's buffer.
	escaped bool
	pending []byte
}

func noteState(socket net.Conn, state fasthttp.ConnState) {
	c, tracked := socket.(*conn)
	switch {
	case tracked && state == fasthttp.StateIdle:
		c.names.betweenRequests, c.names.escaped = true, false
	case tracked && state == fasthttp.StateActive:
		c.names.betweenRequests = false
	}
}

// read fills p from the socket, with header names escaped.
func (e *nameEscaper) read(p []byte, fromSocket func([]byte) (int, error)) (n int, err error) {
	if len(e.pending) > 0 {
		n = copy(p, e.pending)
		e.pending = e.pending[n:]
		return n, nil
	}
	if e.betweenRequests {
		e.at, e.betweenRequests = inLine, false
	}
	n, err = fromSocket(p)
	if changed := e.escape(p[:n]); changed != nil {
		n = copy(p, changed)
		e.escaped, e.pending = true, changed[n:]
	}
	return n, err
}

// escape returns data with its header names escaped, or nil if none needs it.
func (e *nameEscaper) escape(data []byte) (changed []byte) {
	copied := 0
	for i := 0; i < len(data) && e.at != pastHead; i++ {
		switch b := data[i]; {
		case e.at == inLine:
			end := bytes.IndexByte(data[i:], '\n')
			if end < 0 {
				i = len(data)
			} else {
				i, e.at = i+end, inName
			}
		case b == '\r' || b == '\n': // This is the empty line, or a line without a colon, which fasthttp refuses.
			e.at = pastHead
		case b == ':' || b <= ' ':
			e.at = inLine
		case needsEscape[b]:
			changed = hex.AppendEncode(append(append(changed, data[copied:i]...), escapeMark...), data[i:i+1])
			copied = i + 1
		}
	}
	if changed == nil {
		return nil
	}
	return append(changed, data[copied:]...)
}

func unescapeName(name []byte) (plain []byte) {
	for {
		before, after, found := bytes.Cut(name, []byte(escapeMark))
		plain = append(plain, before...)
		if !found {
			return plain
		}
		b, err := hex.DecodeString(string(after[:min(len(after), 2)]))
		if err == nil && len(b) == 1 && needsEscape[b[0]] {
			plain, name = append(plain, b[0]), after[2:]
		} else {
			plain, name = append(plain, escapeMark...), after
		}
	}
}

// HasIrregularName reports whether the name of a request header is not an HTTP token.
func (x Exchange) HasIrregularName() bool {
	c, tracked := x.ctx.Conn().(*conn)
	return tracked && c.names.escaped
}
