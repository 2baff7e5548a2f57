package exchange

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/valyala/fasthttp"
)

// chunked is the length that fasthttp gives a chunked body.
const chunked = -1

// HasBody reports whether the request has a chunked body or a Content-Length above zero.
func (x Exchange) HasBody() bool { return x.ContentLength() > 0 || x.IsChunked() }

// IsChunked reports whether the request's body comes in chunks, without a length.
func (x Exchange) IsChunked() bool { return x.ctx.Request.Header.ContentLength() == chunked }

// ContentLength returns the declared length of the request's body, or 0.
func (x Exchange) ContentLength() int64 { return int64(max(x.ctx.Request.Header.ContentLength(), 0)) }

// RawBody returns the request's body, of any size. Reading it fails if it is cut
// short or stalls. A request that has neither a length nor chunks gets an [ErrMissingHeader].
func (x Exchange) RawBody() (io.Reader, error) {
	switch {
	case x.HasBody():
		return &countedBody{from: x.ctx.RequestBodyStream(), declared: x.ContentLength()}, nil
	case x.sentContentLength():
		return strings.NewReader(""), nil
	}
	return nil, fmt.Errorf("%w: send Content-Length, or Transfer-Encoding: chunked", ErrMissingHeader)
}

// sentContentLength reads the raw headers, since fasthttp makes up a length of 0.
func (x Exchange) sentContentLength() bool {
	for line := range bytes.Lines(x.ctx.Request.Header.RawHeaders()) {
		name, _, _ := bytes.Cut(line, []byte(":"))
		if bytes.EqualFold(name, []byte("Content-Length")) {
			return true
		}
	}
	return false
}

// countedBody counts the bytes read, since fasthttp ends a body that is cut short with a clean EOF.
type countedBody struct {
	from           io.Reader
	declared, read int64
}

func (b *countedBody) Read(p []byte) (int, error) {
	n, err := b.from.Read(p)
	b.read += int64(n)
	// The error is compared and not unwrapped, because a broken chunk can wrap io.EOF.
	if err == nil || err == io.EOF && b.read >= b.declared {
		return n, err
	}
	if timedOut(err) {
		return n, fmt.Errorf("%w after %d bytes of its body", ErrStalled, b.read)
	}
	return n, fmt.Errorf("%w: the body broke off after %d bytes: %s", ErrBadRequest, b.read, bodyFault(err))
}

func timedOut(err error) bool {
	return errors.Is(err, os.ErrDeadlineExceeded) || errors.Is(err, fasthttp.ErrTimeout)
}

// LimitReader returns a reader that fails with tooLarge if r has more than limit bytes.
func LimitReader(r io.Reader, limit int64, tooLarge error) io.Reader {
	return &limitedReader{r, limit, tooLarge}
}

type limitedReader struct {
	from     io.Reader
	left     int64
	tooLarge error
}

func (r *limitedReader) Read(p []byte) (int, error) {
	n, err := r.from.Read(p)
	r.left -= int64(n)
	if r.left < 0 {
		return 0, r.tooLarge
	}
	return n, err
}

// DecodingReader returns a reader that passes the failures of decoder, which reads
// a request's body, through [Malformed].
func DecodingReader(decoder io.Reader, kind error) io.Reader { return &decodingReader{decoder, kind} }

type decodingReader struct {
	from io.Reader
	kind error
}

func (r *decodingReader) Read(p []byte) (int, error) {
	n, err := r.from.Read(p)
	if err != nil && err != io.EOF { //nolint:errorlint // A wrapped EOF is data cut short.
		err = Malformed(r.kind, err)
	}
	return n, err
}

// Malformed returns a decoder's failure as an error of the given kind, unless the
// cause is that the body stalled or was too large.
func Malformed(kind, cause error) error {
	if errors.Is(cause, ErrStalled) || errors.Is(cause, ErrTooLarge) {
		return cause
	}
	return fmt.Errorf("%w: %s", kind, cause.Error()) // The cause is not wrapped, as it may be io.EOF.
}
