package slo

import (
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/byterange"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/jsonlist"
	"github.com/pithos-api/pithos/reference/internal/listing"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// The limits of one manifest.
const (
	maxObjects      = 1000 // Segments of literal data do not count.
	maxManifestSize = 8 << 20
)

// item is a segment as a client writes it. It needs Path or Data, and the rest is optional.
type item struct {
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
	item
	index int // in segments
}

func (m *sentManifest) add(next item) {
	if next.Data == nil {
		m.objects = append(m.objects, sentObject{next, len(m.segments)})
	}
	// The list is grown here, because append would grow it in small steps and copy it each time.
	if len(m.segments) == cap(m.segments) {
		m.segments = slices.Grow(m.segments, len(m.segments))
	}
	m.segments = append(m.segments, store.Segment{Data: next.Data})
}

// parseManifest judges each item as it arrives, so that a manifest over the limits
// is refused before it has taken up memory.
func (o Options) parseManifest(body io.Reader) (sentManifest, error) {
	m := sentManifest{segments: []store.Segment{}}
	tooLarge := api.Saying(api.TooLarge("a manifest can have %d bytes", maxManifestSize), "Manifest File > %d bytes", maxManifestSize)
	body = exchange.LimitReader(body, maxManifestSize, tooLarge)
	err := jsonlist.Decode(jsonlist.LimitStrings(body, "data"), func(next item) error {
		if o.PythonJSON { // Python writes a whole number so if it came from a division.
			next.Size = json.Number(strings.TrimSuffix(next.Size.String(), ".0"))
		}
		if found := next.check(); found != (problem{}) {
			return badSegment(len(m.segments), found)
		}
		m.add(next)
		if len(m.objects) > maxObjects {
			return api.Saying(api.TooLarge("a manifest can name %d objects", maxObjects), "Number of object-backed segments must be <= %d", maxObjects)
		}
		return nil
	})
	if _, ok := errors.AsType[jsonlist.Error](err); ok {
		return m, badJSON(len(m.segments), err)
	}
	if err == nil && len(m.objects) == 0 && len(m.segments) > 0 {
		return m, api.SayingPlainly(api.BadRequest("a manifest with data must also name an object"),
			"Inline data segments require at least one object-backed segment.\n")
	}
	return m, err
}

func (it item) pathIn(account string) store.Path {
	return api.PathIn(account, strings.TrimLeft(it.Path, "/"))
}

// match returns the segment that the item stands for, and the ways in which object differs from the item.
func (it item) match(object store.Resolved, isLast, exactETag bool) (_ *store.SegmentObject, mismatches []string) {
	segment := &store.SegmentObject{
		Name: "/" + strings.TrimLeft(it.Path, "/"), Size: object.Size, ETag: object.ETag, ContentType: object.ContentType,
		Modified: object.Modified.Format(listing.TimeLayout), Nested: object.IsStatic(),
	}
	if it.Range != "" {
		r, _ := byterange.ParseOne(it.Range, object.Size)
		if r.Length <= 0 {
			mismatches = append(mismatches, "Unsatisfiable Range")
		} else if r.Length < object.Size {
			segment.Range = &store.Span{First: r.Offset, Last: r.Offset + r.Length - 1}
		}
	}
	if object.Size == 0 && !isLast {
		mismatches = append(mismatches, "Too small; each segment must be at least 1 byte.")
	}
	if size, err := it.Size.Int64(); err == nil && size != object.Size {
		mismatches = append(mismatches, "Size Mismatch")
	}
	if it.ETag != nil && *it.ETag != object.ETag && (exactETag || !strings.EqualFold(strings.Trim(*it.ETag, `"`), object.ETag)) {
		mismatches = append(mismatches, "Etag Mismatch")
	}
	return segment, mismatches
}

// itemsOf returns stored segments as a client would write them.
func itemsOf(segments []store.Segment) []item {
	items := make([]item, len(segments))
	for i, s := range segments {
		if s.SegmentObject == nil {
			items[i] = item{Data: s.Data}
			continue
		}
		items[i] = item{Path: s.Name, ETag: &s.ETag, Size: json.Number(strconv.FormatInt(s.Size, 10))}
		if s.Range != nil {
			items[i].Range = s.Range.String()
		}
	}
	return items
}
