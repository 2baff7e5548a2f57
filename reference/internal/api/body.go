package api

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

func (c *call) hasBody() bool {
	length := c.http.Request.Header.ContentLength()
	return length > 0 || length == chunked
}

// body returns the request's data. Its reads fail if the data is cut short.
func (c *call) body() (io.Reader, error) {
	if !c.hasBody() {
		if !c.sentContentLength() {
			return nil, fmt.Errorf("%w: send Content-Length, or Transfer-Encoding: chunked", errMissingHeader)
		}
		return strings.NewReader(""), nil
	}
	var body io.Reader = &countedBody{from: c.http.RequestBodyStream(), declared: c.http.Request.Header.ContentLength()}
	if c.http.Request.Header.ContentLength() == chunked {
		body = &cappedReader{body, c.maxObjectSize(), c.tooLarge()}
	}
	return body, nil
}

// sentContentLength reads the raw headers, since fasthttp makes up a length of 0.
func (c *call) sentContentLength() bool {
	for line := range bytes.Lines(c.http.Request.Header.RawHeaders()) {
		if name, _, _ := bytes.Cut(line, []byte(":")); bytes.EqualFold(name, []byte("Content-Length")) {
			return true
		}
	}
	return false
}

// countedBody counts, since fasthttp ends a body that is cut short with a clean EOF.
type countedBody struct {
	from           io.Reader
	declared, read int
}

func (b *countedBody) Read(p []byte) (int, error) {
	n, err := b.from.Read(p)
	b.read += n
	// Compared, not unwrapped: a broken chunk can wrap io.EOF.
	if err == nil || err == io.EOF && b.read >= b.declared {
		return n, err
	}
	if timedOut(err) {
		return n, fmt.Errorf("%w after %d bytes of its body", errStalled, b.read)
	}
	return n, fmt.Errorf("%w: the body broke off after %d bytes: %s", errBadRequest, b.read, bodyFault(err))
}

func timedOut(err error) bool {
	return errors.Is(err, os.ErrDeadlineExceeded) || errors.Is(err, fasthttp.ErrTimeout)
}

// cappedReader fails with its error, rather than give more than is left.
type cappedReader struct {
	from io.Reader
	left int64
	err  error
}

func (r *cappedReader) Read(p []byte) (int, error) {
	n, err := r.from.Read(p)
	if r.left -= int64(n); r.left < 0 {
		return 0, r.err
	}
	return n, err
}

// refuseBody returns an error if a request that takes no data has any. It reads a
// byte to find out, as some clients send an empty chunked body for none.
func (c *call) refuseBody(request string) error {
	if !c.hasBody() {
		return nil
	}
	body, err := c.body()
	if err != nil {
		return err
	}
	if n, err := io.Copy(io.Discard, io.LimitReader(body, 1)); n == 0 {
		return err
	}
	return fmt.Errorf("%w: %s takes no body", errBadRequest, request)
}

// decodedReader reads through a decoder, whose failures are the client's fault.
type decodedReader struct {
	from io.Reader
	kind error
}

func (r *decodedReader) Read(p []byte) (int, error) {
	n, err := r.from.Read(p)
	if err != nil && err != io.EOF { //nolint:errorlint // A wrapped one is data cut short.
		err = malformed(r.kind, err)
	}
	return n, err
}

// malformed files a decoder's error under kind, unless the body itself is to blame.
func malformed(kind, cause error) error {
	if errors.Is(cause, errStalled) || errors.Is(cause, errTooLarge) {
		return cause
	}
	return fmt.Errorf("%w: %s", kind, cause.Error()) // not wrapped, as it may be io.EOF
}

func (c *call) sendsOctets() bool {
	mediaType, _, _ := strings.Cut(c.header("Content-Type"), ";")
	return strings.EqualFold(strings.TrimSpace(mediaType), octets)
}
