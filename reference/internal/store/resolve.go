package store

import (
	"cmp"
	"context"
	"fmt"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// MaxNesting is how many manifests deep a large object may be.
const MaxNesting = 10

// What one read may take in, over all the manifests that it meets.
const (
	maxReadSegments  = 1_000_000
	maxReadManifests = 64 << 20 // bytes
)

// ReadOptions says how far a read goes beyond the object that it names. The zero
// value reads that object's own data.
type ReadOptions struct {
	// FollowLinks reads a symlink as its target, and Join a manifest as its segments.
	FollowLinks, JoinSegments bool

	// MD5 gives the data's MD5 as the ETag, even after a partial update.
	MD5 bool

	// Version is that of the object named, and not of any that it leads to.
	Version Version

	// EarliestVersion, if set, is asked for the first version that the reader may have.
	EarliestVersion func(View, Path) (Version, error)

	// WithMerkleAndGrant fills in the object's Merkle hash and its Grant.
	WithMerkleAndGrant bool

	// JoinWithoutListing joins a dynamic manifest for a reader who may not list its segments,
	// but may read each one.
	JoinWithoutListing bool

	// RequireSegmentContainer refuses a dynamic manifest whose container is missing, rather than
	// read it as empty.
	RequireSegmentContainer bool

	// Permit is asked for each object that is read and each container that is
	// listed, in the transaction that does so.
	Permit Permit
}

// Resolved is an object as a reader sees it.
type Resolved struct {
	Object

	// At is where symlinks led, or else the path asked for.
	At Path

	// VersionRead is the version read. Modified is the object's last change, whichever that is.
	VersionRead Version
	Grant   Grant

	// Joined says that Size and ETag are those of the segments, and that the
	// manifest's own ETag is in ManifestETag.
	Joined       bool
	ManifestETag string
}

// Stat returns an object without touching its hashmap, unless its MD5 is needed
// for the first time.
func (s *Store) Stat(ctx context.Context, p Path, reading ReadOptions) (Resolved, error) {
	r := resolver{store: s}
	found, err := r.resolve(ctx, p, reading, 0)
	return found.Resolved, err
}

// resolver finds what objects stand for, during one read.
type resolver struct {
	store *Store
	lease engine.Lease // nil if no data is wanted

	// segments spares reading again what manifests name many times over.
	segments map[Path]resolvedData

	// What the read has taken in so far.
	manifestBytes int64
	segmentCount  int
}

type resolvedData struct {
	Resolved
	data   extent
	height int // of the manifests at and beneath it
}

// resolve reads the object at p, which lies under depth manifests.
func (r *resolver) resolve(ctx context.Context, p Path, reading ReadOptions, depth int) (resolvedData, error) {
	found, err := r.follow(ctx, p, reading)
	if err != nil {
		return resolvedData{}, err
	}
	if err := r.store.complete(ctx, &found, reading); err != nil {
		return resolvedData{}, err
	}
	if !reading.JoinSegments || !found.IsStatic() && found.Manifest == "" {
		return resolvedData{Resolved: found, data: found.extent()}, nil
	}
	return r.join(ctx, found, reading, depth)
}

// complete adds what the object's own record does not say.
func (s *Store) complete(ctx context.Context, found *Resolved, reading ReadOptions) error {
	if found.VersionRead = found.Version(); !reading.WithMerkleAndGrant {
		return nil
	}
	_, err := view(ctx, s, func(r records) (_ bool, err error) {
		if found.Superseded.IsZero() {
			found.Grant, err = r.grant(found.At)
		} else {
			found.Modified, err = r.lastChange(found.At)
		}
		return true, err
	})
	return cmp.Or(err, s.fillMerkle(ctx, &found.Object))
}

var errTooDeep = fmt.Errorf("%w: its manifests nest more than %d deep", ErrBadSegment, MaxNesting)

func (r *resolver) join(ctx context.Context, manifest Resolved, reading ReadOptions, depth int) (resolvedData, error) {
	if depth >= MaxNesting {
		return resolvedData{}, errTooDeep
	}
	manifest.Joined, manifest.ManifestETag = true, manifest.ETag
	if manifest.IsStatic() {
		return r.joinStatic(ctx, manifest, reading, depth)
	}
	return r.joinDynamic(ctx, manifest, reading, depth)
}

func (r *resolver) object(ctx context.Context, p Path, reading ReadOptions) (Object, error) {
	found, err := r.store.hold(ctx, r.lease, func(state records) ([]Object, error) {
		if err := reading.check(state, p); err != nil {
			return nil, err
		}
		object, err := state.version(p, reading.Version)
		return []Object{object}, err
	})
	if err != nil {
		return Object{}, err
	}
	return r.withETag(ctx, p, found[0], reading)
}

// check returns an error if the reader may not have the object at p, or this version of it.
func (reading ReadOptions) check(r records, p Path) error {
	if err := reading.Permit.check(r, p); err != nil || reading.Version == 0 || reading.EarliestVersion == nil {
		return err
	}
	if earliest, err := reading.EarliestVersion(View{r}, p); err != nil || reading.Version < earliest {
		return cmp.Or(err, noVersion(p, reading.Version))
	}
	return nil
}

// withETag returns the object with the kind of ETag that the reader asks for.
func (r *resolver) withETag(ctx context.Context, p Path, object Object, reading ReadOptions) (Object, error) {
	if !reading.MD5 || !object.Patched {
		return object, nil
	}
	return r.store.Guarded(reading.Permit.At(p)).withMD5(ctx, r.lease, p, object)
}

// maxJoinedSize keeps sums of sizes far from overflow.
const maxJoinedSize = 1 << 60

var errTooLong = fmt.Errorf("%w: it has over %d bytes", ErrBadSegment, maxJoinedSize)

// add appends some of a segment to a large object.
func (whole *resolvedData) add(segment resolvedData, offset, length int64) error {
	segment.data.offset, segment.data.length = offset, length
	whole.data.parts = append(whole.data.parts, segment.data)
	whole.height = max(whole.height, segment.height+1)
	if whole.data.length += length; whole.data.length > maxJoinedSize {
		return errTooLong
	}
	return nil
}

func (r *resolver) spend(segments int, manifestBytes int64) error {
	r.segmentCount += segments
	r.manifestBytes += manifestBytes
	if r.segmentCount > maxReadSegments || r.manifestBytes > maxReadManifests {
		return fmt.Errorf("%w: its manifests come to over %d segments or %d bytes", ErrBadSegment, maxReadSegments, maxReadManifests)
	}
	return nil
}
