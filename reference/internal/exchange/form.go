package exchange

import (
	"fmt"
	"io"
	"math"
	"mime"
	"mime/multipart"
)

// ErrBadForm reports a multipart form that cannot be read.
var ErrBadForm = fmt.Errorf("%w: the form cannot be read", ErrBadRequest)

// maxPartHeaders bounds the headers of one part of a form. Package multipart would take 10 MiB.
const maxPartHeaders = 64 << 10

// FormBoundary returns the boundary of a multipart form, or "" if the request is not a form.
func (x Exchange) FormBoundary() string {
	mediaType, params, _ := mime.ParseMediaType(x.Header("Content-Type"))
	if mediaType != "multipart/form-data" {
		return ""
	}
	return params["boundary"]
}

// Form reads the parts of a multipart form.
type Form struct {
	body    limitedReader
	reader  *multipart.Reader
	current *multipart.Part
}

// NewForm returns a reader of the form in body.
func NewForm(body io.Reader, boundary string) *Form {
	tooLarge := fmt.Errorf("the headers of a part have over %d bytes", maxPartHeaders)
	form := &Form{body: limitedReader{from: body, tooLarge: tooLarge}}
	form.reader = multipart.NewReader(&form.body, boundary)
	return form
}

// Next skips what is left of the current part, and returns the next part, or nil at the end.
func (f *Form) Next() (_ *multipart.Part, err error) {
	if f.current != nil {
		if _, err := io.Copy(io.Discard, f.Data()); err != nil {
			return nil, err
		}
	}
	f.body.left = maxPartHeaders
	f.current, err = f.reader.NextRawPart()
	if f.body.left < 0 { // The limit cut the header short, which package multipart would report as a malformed header.
		return nil, Malformed(ErrBadForm, f.body.tooLarge)
	}
	f.body.left = math.MaxInt64
	if err != nil && err != io.EOF { // A wrapped EOF is a form cut short.
		return nil, Malformed(ErrBadForm, err)
	}
	return f.current, nil
}

// Data returns the content of the current part.
func (f *Form) Data() io.Reader { return DecodingReader(f.current, ErrBadForm) }
