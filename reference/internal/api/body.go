package api

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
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
	return &countedBody{from: c.http.RequestBodyStream(), declared: c.http.Request.Header.ContentLength()}, nil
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
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	return n, fmt.Errorf("%w: the body broke off after %d bytes: %w", errBadRequest, b.read, err)
}

// sendsData reads a byte to find out, as some clients send an empty chunked body for none.
func (c *call) sendsData() bool {
	if !c.hasBody() {
		return false
	}
	n, _ := io.CopyN(io.Discard, c.http.RequestBodyStream(), 1)
	return n > 0
}
