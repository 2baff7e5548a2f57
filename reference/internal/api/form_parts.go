package api

import (
	"fmt"
	"io"
	"math"
	"mime/multipart"
)

// maxPartHeaders bounds the headers of one part of a form. Package multipart would take 10 MiB.
const maxPartHeaders = 64 << 10

// formParts reads the parts of a multipart form.
type formParts struct {
	body    cappedReader
	reader  *multipart.Reader
	current *multipart.Part
}

func newFormParts(body io.Reader, boundary string) *formParts {
	tooLarge := fmt.Errorf("the headers of a part have over %d bytes", maxPartHeaders)
	parts := &formParts{body: cappedReader{from: body, err: tooLarge}}
	parts.reader = multipart.NewReader(&parts.body, boundary)
	return parts
}

// next skips what is left of the current part, and returns the one after it, or nil at the end.
func (p *formParts) next() (_ *multipart.Part, err error) {
	if p.current != nil {
		if _, err := io.Copy(io.Discard, p.current); err != nil {
			return nil, malformed(errBadForm, err)
		}
	}
	p.body.left = maxPartHeaders
	p.current, err = p.reader.NextRawPart()
	if p.body.left < 0 { // A header that is cut off would otherwise be called malformed.
		return nil, malformed(errBadForm, p.body.err)
	}
	p.body.left = math.MaxInt64
	if err != nil && err != io.EOF { // A wrapped EOF is a form cut short.
		return nil, malformed(errBadForm, err)
	}
	return p.current, nil
}
