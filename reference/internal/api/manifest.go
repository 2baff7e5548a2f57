package api

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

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

func parseManifest(body io.Reader) (items []manifestItem, err error) {
	text, err := io.ReadAll(&cappedReader{body, maxManifestSize, fmt.Errorf("%w: a manifest can have %d bytes", errTooLarge, maxManifestSize)})
	if err != nil {
		return nil, err
	}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&items); err != nil || items == nil || !json.Valid(text) {
		return nil, fmt.Errorf("%w: the manifest must be a JSON list of segments: %w", errBadRequest, cmp.Or(err, errors.New("this is none")))
	}

	objects := 0
	for i, item := range items {
		if err := item.check(); err != nil {
			return nil, fmt.Errorf("%w: segment %d %w", errBadRequest, i, err)
		}
		if item.Path != "" {
			objects++
		}
	}
	switch {
	case objects > maxManifestSegments:
		return nil, fmt.Errorf("%w: a manifest can name %d objects", errTooLarge, maxManifestSegments)
	case objects == 0 && len(items) > 0:
		return nil, fmt.Errorf("%w: a manifest with data must also name an object", errBadRequest)
	}
	return items, nil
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
func (item manifestItem) match(o store.Found, isLast bool) (_ *store.SegmentObject, mismatches []string) {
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
