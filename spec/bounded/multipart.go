package bounded

import (
	"fmt"
	"io"
	"mime/multipart"
)

// maxParts is the most parts in a multipart body.
const maxParts = 10_000

// EachPart calls visit for each part of a multipart body. It stops with an error at
// too many parts, or once their headers together have too many lines or bytes.
func EachPart(body io.Reader, boundary string, visit func(*multipart.Part) error) error {
	reader := multipart.NewReader(body, boundary)
	lines, size := 0, 0
	for parts := 1; ; parts++ {
		part, err := reader.NextRawPart() // It limits the header of a single part.
		if err == io.EOF {                // A wrapped EOF means that the last boundary is missing.
			return nil
		} else if err != nil {
			return err
		}
		for name, values := range part.Header {
			for _, value := range values {
				lines++
				size += len(name) + len(value)
			}
		}
		if parts > maxParts {
			return fmt.Errorf("%w: over %d parts", errExceeded, maxParts)
		}
		if lines > MaxItems || size > MaxBytes {
			return fmt.Errorf("%w: the headers of its parts are over %d lines or %d bytes", errExceeded, MaxItems, MaxBytes)
		}
		if err := visit(part); err != nil {
			return err
		}
	}
}
