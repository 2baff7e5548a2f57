package api

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/pithos-api/pithos/reference/internal/jsonlist"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// The limits of one static manifest.
const (
	maxManifestSegments = 1000 // not counting literal data
	maxManifestSize     = 8 << 20
)

// manifestItem is a segment as a client writes it. All but Path or Data is optional.
type manifestItem struct {
	Data  []byte      `json:"data,omitempty"`
	ETag  *string     `json:"etag,omitempty"`
	Path  string      `json:"path,omitempty"`
	Range string      `json:"range,omitempty"`
	Size  json.Number `json:"size_bytes,omitempty"`
}

// sentManifest is a manifest whose objects have not been looked up yet.
type sentManifest struct {
	// segments has the literal data in place, and an empty segment for each object.
	segments []store.Segment
	objects  []sentObject
}

type sentObject struct {
	manifestItem
	index int // in segments
}

func (m *sentManifest) add(item manifestItem) {
	if item.Data == nil {
		m.objects = append(m.objects, sentObject{item, len(m.segments)})
	}
	if len(m.segments) == cap(m.segments) { // append would copy a long list many times over
		m.segments = slices.Grow(m.segments, len(m.segments))
	}
	m.segments = append(m.segments, store.Segment{Data: item.Data})
}

// parseManifest judges each item as it arrives, so that a manifest over the limits
// is refused before it has taken up memory.
func parseManifest(body io.Reader) (sentManifest, error) {
	m := sentManifest{segments: []store.Segment{}}
	tooLarge := fmt.Errorf("%w: a manifest can have %d bytes", errTooLarge, maxManifestSize)
	err := jsonlist.Decode(&cappedReader{body, maxManifestSize, tooLarge}, func(item manifestItem) error {
		if err := item.check(); err != nil {
			return fmt.Errorf("%w: segment %d %w", errBadRequest, len(m.segments), err)
		}
		m.add(item)
		if len(m.objects) > maxManifestSegments {
			return fmt.Errorf("%w: a manifest can name %d objects", errTooLarge, maxManifestSegments)
		}
		return nil
	})
	if syntax, ok := errors.AsType[jsonlist.Error](err); ok {
		return m, fmt.Errorf("%w: the manifest must be a JSON list of segments: %w", errBadRequest, syntax)
	}
	if err == nil && len(m.objects) == 0 && len(m.segments) > 0 {
		return m, fmt.Errorf("%w: a manifest with data must also name an object", errBadRequest)
	}
	return m, err
}

func (item manifestItem) check() error {
	if item.Data != nil {
		if len(item.Data) == 0 || item.Path != "" || item.ETag != nil || item.Range != "" || item.Size != "" {
			return errors.New("has data, so it needs at least a byte of it, and no other key")
		}
		return nil
	}
	if p := item.in("any"); p.Object == "" || p.Validate() != nil {
		return errors.New("needs data, or a path of the form /<container>/<object>")
	}
	if _, err := item.Size.Int64(); err != nil && item.Size != "" {
		return errors.New("has a size_bytes that is no whole number")
	}
	if _, ok := parseRange(item.Range, 1); !ok && item.Range != "" {
		return errors.New("has a range that is not one range of bytes")
	}
	return nil
}

func (item manifestItem) in(account string) store.Path {
	return pathIn(account, strings.TrimLeft(item.Path, "/"))
}

// match returns the segment that item stands for, or how the object differs from it.
func (item manifestItem) match(o store.Resolved, isLast bool) (_ *store.SegmentObject, mismatches []string) {
	segment := &store.SegmentObject{
		Name: "/" + strings.TrimLeft(item.Path, "/"), Size: o.Size, ETag: o.ETag,
		ContentType: o.ContentType, Modified: o.Modified.Truncate(time.Second).Format(zonelessTime), Nested: o.IsStatic(),
	}
	if r, _ := parseRange(item.Range, o.Size); item.Range != "" && r.length <= 0 {
		mismatches = append(mismatches, "Unsatisfiable Range")
	} else if item.Range != "" && r.length < o.Size {
		segment.Range = &store.Span{First: r.offset, Last: r.offset + r.length - 1}
	}
	if o.Size == 0 && !isLast {
		mismatches = append(mismatches, "Too small; each segment must be at least 1 byte.")
	}
	if size, err := item.Size.Int64(); err == nil && size != o.Size {
		mismatches = append(mismatches, "Size Mismatch")
	}
	if item.ETag != nil && !strings.EqualFold(strings.Trim(*item.ETag, `"`), o.ETag) {
		mismatches = append(mismatches, "Etag Mismatch")
	}
	return segment, mismatches
}

// itemsOf returns stored segments as a client would write them.
func itemsOf(segments []store.Segment) []manifestItem {
	items := make([]manifestItem, len(segments))
	for i, s := range segments {
		if items[i].Data = s.Data; s.SegmentObject != nil {
			items[i] = manifestItem{Path: s.Name, ETag: &s.ETag, Size: json.Number(fmt.Sprint(s.Size))}
			if s.Range != nil {
				items[i].Range = s.Range.String()
			}
		}
	}
	return items
}
