package store

import (
	"bytes"
	"context"
	"crypto/md5" //nolint:gosec // The API's ETag.
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
)

// Static is the ETag and size of a static large object as a whole. The object's own data is the
// list of its segments, in JSON.
type Static struct {
	ETag string
	Size int64
}

// IsStatic reports whether the object is a static manifest.
func (o Object) IsStatic() bool { return o.Static.ETag != "" }

// ListedSize returns the size that listings show, which for a static manifest is the total of
// its segments.
func (o Object) ListedSize() int64 {
	if o.IsStatic() {
		return o.Static.Size
	}
	return o.Size
}

// Segment is one item of a static manifest: an object, or else literal data.
type Segment struct {
	*SegmentObject
	Data []byte `json:"data,omitempty"`
}

// SegmentObject is an object of the manifest's account, as it was when the
// manifest was written.
type SegmentObject struct {
	Name        string `json:"name"` // "/container/object"
	Size        int64  `json:"bytes"`
	ETag        string `json:"hash"`
	ContentType string `json:"content_type"`
	Modified    string `json:"last_modified"`
	Range       *Span  `json:"range,omitempty"`
	Nested      bool   `json:"sub_slo,omitempty"`
}

// Span is the bytes from First to Last, inclusive.
type Span struct{ First, Last int64 }

func (s Span) String() string { return fmt.Sprintf("%d-%d", s.First, s.Last) }

// MarshalText writes "first-last".
func (s Span) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads what MarshalText wrote.
func (s *Span) UnmarshalText(text []byte) error {
	_, err := fmt.Sscanf(string(text), "%d-%d", &s.First, &s.Last)
	return err
}

// PathIn returns the segment's path, given the manifest's account.
func (s SegmentObject) PathIn(account string) Path {
	container, object, _ := strings.Cut(strings.TrimPrefix(s.Name, "/"), "/")
	return Path{account, container, object}
}

func (s Segment) bounds() (offset, length int64) {
	switch {
	case s.SegmentObject == nil:
		return 0, int64(len(s.Data))
	case s.Range == nil:
		return 0, s.Size
	}
	return s.Range.First, s.Range.Last - s.Range.First + 1
}

// PutStatic stores a static manifest, whose JSON is passed through format. Its segments are checked at every read.
func (s *Store) PutStatic(ctx context.Context, p Path, segments []Segment, format func([]byte) []byte, opts PutOptions) (Object, error) {
	var static Static
	var digits []byte
	etags := md5.New() //nolint:gosec // See the import.
	for _, segment := range segments {
		switch {
		case segment.SegmentObject == nil:
			sum := md5.Sum(segment.Data) //nolint:gosec // See the import.
			digits = hex.AppendEncode(digits[:0], sum[:])
			etags.Write(digits)
		case segment.Range == nil:
			fmt.Fprint(etags, segment.ETag)
		default:
			fmt.Fprintf(etags, "%s:%s;", segment.ETag, segment.Range)
		}
		_, length := segment.bounds()
		static.Size += length
		if static.Size > maxJoinedSize {
			return Object{}, errTooLong
		}
	}
	static.ETag = hex.EncodeToString(etags.Sum(nil))

	manifest, err := json.Marshal(segments)
	if err != nil {
		return Object{}, err
	}
	return s.put(ctx, p, bytes.NewReader(format(manifest)), opts, Object{Static: static})
}

// Segments returns the segments of a static manifest that was not joined.
func (c *Content) Segments(ctx context.Context) ([]Segment, error) {
	return c.store.segmentsOf(ctx, c.Object)
}

func (s *Store) segmentsOf(ctx context.Context, manifest Object) (segments []Segment, err error) {
	text := bytes.NewBuffer(make([]byte, 0, manifest.Size))
	if err := s.writeRange(ctx, text, manifest.root, 0, manifest.Size); err != nil {
		return nil, err
	}
	// Count the segments first, or the decoder would copy a long slice many times as it grows.
	segments = make([]Segment, 0, bytes.Count(text.Bytes(), []byte(`{"`)))
	if err := json.Unmarshal(text.Bytes(), &segments); err != nil {
		return nil, fmt.Errorf("%w: the manifest %q: %w", errDamagedRecord, manifest.Name, err)
	}
	return segments, nil
}

// joinStatic resolves a static large object. It protects the blocks of every segment from garbage
// collection before any is sent, so that a read either fails at once or returns the whole object.
func (r *resolver) joinStatic(ctx context.Context, manifest Resolved, opts ReadOptions, depth int) (resolvedData, error) {
	whole := resolvedData{Resolved: manifest, height: 1}
	whole.Size, whole.ETag = manifest.Static.Size, manifest.Static.ETag
	countsParts := opts.CountParts && depth == 0
	if !r.wantsData && !countsParts {
		return whole, nil
	}
	segments, err := r.store.segmentsOf(ctx, manifest.Object)
	for i := 0; countsParts && i < len(segments); i++ {
		_, length := segments[i].bounds()
		whole.Parts = append(whole.Parts, length)
	}
	if err != nil || !r.wantsData {
		return whole, err
	}
	if err := r.addToLimits(len(segments), manifest.Size); err != nil {
		return resolvedData{}, err
	}
	ofSegments := SegmentReadOptions(opts.Permit)
	ofSegments.OpenExpired = opts.OpenExpired
	for _, segment := range mergeLiterals(segments) {
		part := resolvedData{data: extent{literal: segment.Data}}
		if segment.SegmentObject != nil {
			part, err = r.staticSegment(ctx, *segment.SegmentObject, manifest.At.Account, ofSegments, depth+1)
			if err != nil {
				return resolvedData{}, err
			}
		}
		offset, length := segment.bounds()
		if err := whole.add(part, offset, length); err != nil {
			return resolvedData{}, err
		}
	}
	return whole, nil
}

// mergeLiterals merges adjacent literal segments, in place. A manifest may have half a million
// literals of one byte each.
func mergeLiterals(segments []Segment) []Segment {
	merged := segments[:0]
	for _, segment := range segments {
		if last := len(merged) - 1; last >= 0 && segment.SegmentObject == nil && merged[last].SegmentObject == nil {
			merged[last].Data = append(merged[last].Data, segment.Data...)
		} else {
			merged = append(merged, segment)
		}
	}
	return merged
}

// SegmentReadOptions returns the options with which the segments of a static manifest are read.
func SegmentReadOptions(permit Permit) ReadOptions {
	return ReadOptions{FollowLinks: true, JoinSegments: true, MD5: true, Permit: permit}
}

func (r *resolver) staticSegment(ctx context.Context, want SegmentObject, account string, opts ReadOptions, depth int) (resolvedData, error) {
	p := want.PathIn(account)
	segment, known := r.segments[p]
	if !known {
		var err error
		segment, err = r.resolve(ctx, p, opts, depth)
		if isUnavailable(err) {
			// The cause is not wrapped, so that the reply does not take the segment's status or path.
			return resolvedData{}, fmt.Errorf("%w: segment %q: %s", ErrBadSegment, want.Name, err.Error())
		} else if err != nil {
			return resolvedData{}, err
		}
		if r.segments == nil {
			r.segments = map[Path]resolvedData{}
		}
		r.segments[p] = segment
	}
	switch {
	case depth+segment.height > MaxNesting:
		return resolvedData{}, errTooDeep
	case segment.ETag != want.ETag || segment.Size != want.Size:
		return resolvedData{}, fmt.Errorf("%w: segment %q has changed", ErrBadSegment, want.Name)
	}
	return segment, nil
}

// isUnavailable reports whether err means that an object is missing, denied or behind a bad
// symlink, as opposed to a failure of the store.
func isUnavailable(err error) bool {
	return isNotFound(err) || errors.Is(err, ErrBadLink) || errors.Is(err, ErrDenied)
}
