package update

import (
	"fmt"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/byterange"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// parseContentRange reads "bytes FIRST-[LAST]/SIZE" or, to append, "bytes */SIZE". SIZE may be "*".
func parseContentRange(header string) (store.Patch, error) {
	patch := store.Patch{Offset: store.Unspecified, Length: store.Unspecified, Size: store.Unspecified}
	unit, rest, _ := strings.Cut(header, " ")
	span, size, _ := strings.Cut(strings.TrimSpace(rest), "/")

	sizeOK, spanOK := size == "*", span == "*"
	if !sizeOK {
		patch.Size, sizeOK = byterange.ParsePosition(size)
	}
	if from, to, hasDash := strings.Cut(span, "-"); hasDash {
		patch.Offset, spanOK = byterange.ParsePosition(from)
		if spanOK && to != "" {
			last, ok := byterange.ParsePosition(to)
			patch.Length, spanOK = last-patch.Offset+1, ok && last >= patch.Offset
		}
	}
	if !strings.EqualFold(unit, "bytes") || !sizeOK || !spanOK {
		return patch, fmt.Errorf(`%w: Content-Range is %q; expected a form such as "bytes 0-9/*", "bytes 5-/*" or "bytes */*"`, byterange.ErrUnsatisfiable, header)
	}
	return patch, nil
}
