package model

import (
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"strings"

	"github.com/pithos-api/pithos/spec/bounded"
)

// Part is one range of a 206 reply.
type Part struct {
	ContentRange, ContentType, Data string
}

// Span returns the positions of the part's first and last bytes, and the
// object's size as it is written.
func (p Part) Span() (first, last int, size string, ok bool) {
	_, err := fmt.Sscanf(p.ContentRange, "bytes %d-%d/%s", &first, &last, &size)
	return first, last, size, err == nil
}

// ParseParts reads a multipart/byteranges body.
func ParseParts(contentType, body string) (parts []Part, err error) {
	mediaType, params, _ := mime.ParseMediaType(contentType)
	if mediaType != "multipart/byteranges" {
		return nil, fmt.Errorf("the Content-Type is %q", contentType)
	}
	err = bounded.EachPart(strings.NewReader(body), params["boundary"], func(part *multipart.Part) error {
		data, err := io.ReadAll(part)
		parts = append(parts, Part{part.Header.Get("Content-Range"), part.Header.Get("Content-Type"), string(data)})
		return err
	})
	if err != nil {
		return nil, err
	}
	return parts, nil
}
