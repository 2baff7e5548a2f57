package model

import (
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"strings"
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
	reader := multipart.NewReader(strings.NewReader(body), params["boundary"])
	for {
		part, err := reader.NextRawPart()
		if err == io.EOF { //nolint:errorlint // A wrapped EOF means that the last boundary is missing.
			return parts, nil
		} else if err != nil {
			return nil, err
		}
		data, err := io.ReadAll(part)
		if err != nil {
			return nil, err
		}
		parts = append(parts, Part{part.Header.Get("Content-Range"), part.Header.Get("Content-Type"), string(data)})
	}
}
