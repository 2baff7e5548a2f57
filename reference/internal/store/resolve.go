package store

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// MaxNesting is how many manifests deep a large object may be.
const MaxNesting = 10

// The limits on one read, summed over all the manifests that it resolves.
const (
	maxReadSegments  = 1_000_000
	maxReadManifests = 64 << 20 // bytes
)

// ReadOptions are the options of a read. The zero value reads the current version of the named
// object, without following a symlink or joining a manifest.
type ReadOptions struct {
	// FollowLinks reads a symlink as its target. JoinSegments reads a manifest as its segments.
	FollowLinks, JoinSegments bool

	// MD5 gives the data's MD5 as the ETag, even after a partial update.
	MD5 bool

	// Selection chooses a version of the named object. Only OpenExpired also applies to a
	// symlink's target and to a static manifest's segments.
	Selection

	// CountParts fills in the Parts of a static manifest that is joined.
	CountParts bool

	// ManifestsOwnTime leaves a dynamic manifest its own time, although its segments have changed since.
	ManifestsOwnTime bool

	// EarliestVersion, if set, returns the earliest version that the reader may read.
	EarliestVersion func(View, Path) (Version, error)

	// WithMerkleAndGrant fills in the object's Merkle hash and its Grant.
	WithMerkleAndGrant bool

	// JoinWithoutListing joins a dynamic manifest for a reader who may not list its segments,
	// but may read each one.
	JoinWithoutListing bool

	// RequireSegmentContainer refuses a dynamic manifest whose container is missing, rather than
	// read it as empty.
	RequireSegmentContainer bool

	// Permit is called for each object that is read and each container that is listed, in the same
	// transaction.
	Permit Permit
}

// Resolved is an object as a reader sees it.
type Resolved struct {
	Object

	// At is the object's path, after following any symlinks. Linked says that there was one.
	At     Path
	Linked bool

	// VersionRead is the version that was read. With WithMerkleAndGrant, Modified is the object's
	// last change even if an earlier version was read.
	VersionRead Version
	Grant       Grant

	// Joined says that Size and ETag are those of the segments, and that the
	// manifest's own ETag is in ManifestETag.
	Joined       bool
	ManifestETag string

	// Parts are the lengths of a static manifest's segments.
	Parts []int64
}

// Stat returns an object without touching its hashmap, unless its MD5 is needed
// for the first time.
func (s *Store) Stat(ctx context.Context, p Path, opts ReadOptions) (Resolved, error) {
	r := resolver{store: s}
	// These may have to read data that a second look-up by name would not find.
	if opts.CountParts || opts.ID != 0 || opts.OpenExpired {
		lease, err := s.engine.Lease(ctx)
		if err != nil {
			return Resolved{}, err
		}
		defer lease.Release()
		r.lease = lease
	}
	found, err := r.resolve(ctx, p, opts, 0)
	return found.Resolved, err
}

// resolver follows symlinks and joins manifests, for one read.
type resolver struct {
	store *Store
	lease engine.Lease // nil if no data is read

	// wantsData says that the segments of static manifests are to be resolved.
	wantsData bool

	// loadsSmall says that a small object is read at once, into loaded. It then needs no hold, which
	// some engines must write.
	loadsSmall bool
	loaded     []byte

	// segments caches resolved segments, since manifests may name a segment many times.
	segments map[Path]resolvedData

	// These count towards maxReadManifests and maxReadSegments.
	manifestBytes int64
	segmentCount  int
}

type resolvedData struct {
	Resolved
	data   extent
	height int // how many levels of manifests it consists of
}

// resolve reads the object at p, which is nested inside depth manifests.
func (r *resolver) resolve(ctx context.Context, p Path, opts ReadOptions, depth int) (resolvedData, error) {
	found, err := r.follow(ctx, p, opts)
	if err != nil {
		return resolvedData{}, err
	}
	if err := r.store.complete(ctx, &found, opts); err != nil {
		return resolvedData{}, err
	}
	if !opts.JoinSegments || !found.IsStatic() && found.Manifest == "" {
		data := found.extent()
		data.literal = r.loaded
		return resolvedData{Resolved: found, data: data}, nil
	}
	r.loadsSmall = false
	return r.join(ctx, found, opts, depth)
}

// complete fills in the fields that are not in the object's record.
func (s *Store) complete(ctx context.Context, found *Resolved, opts ReadOptions) error {
	found.VersionRead = found.Version()
	if !opts.WithMerkleAndGrant {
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

func (r *resolver) join(ctx context.Context, manifest Resolved, opts ReadOptions, depth int) (resolvedData, error) {
	if depth >= MaxNesting {
		return resolvedData{}, errTooDeep
	}
	manifest.Joined, manifest.ManifestETag = true, manifest.ETag
	if manifest.IsStatic() {
		return r.joinStatic(ctx, manifest, opts, depth)
	}
	return r.joinDynamic(ctx, manifest, opts, depth)
}

func (r *resolver) object(ctx context.Context, p Path, opts ReadOptions) (Object, error) {
	find := func(state records) ([]Object, error) {
		if err := opts.check(state, p); err != nil {
			return nil, err
		}
		object, err := state.selected(p, opts.Selection)
		return []Object{object}, err
	}
	found, err := view(ctx, r.store, find)
	if err == nil && !r.load(ctx, found[0]) {
		found, err = r.store.holdFound(ctx, r.lease, found, find)
	}
	if err != nil {
		return Object{}, err
	}
	return r.withETag(ctx, p, found[0], opts)
}

// maxLoaded is the size of the largest object that is read without a hold.
const maxLoaded = 16 << 10

// load reads a small and ordinary object, and reports whether it did. After a failure the object is held
// and read like any other, which tells a concurrent delete from damage.
func (r *resolver) load(ctx context.Context, o Object) bool {
	if !r.loadsSmall || o.root == noNode || levelOf(o.root) > 0 || o.Size > maxLoaded || o.Patched || o.IsStatic() || o.Manifest != "" || o.IsLink() {
		return false
	}
	block, err := r.store.engine.Read(ctx, o.root, nil)
	if err != nil {
		return false
	}
	r.loaded = block
	if missing := int(o.Size) - len(block); missing > 0 { // put back the trailing NULs
		r.loaded = slices.Concat(block, make([]byte, missing))
	}
	return true
}

// check returns an error if the reader may not read the object at p, or the requested version.
func (opts ReadOptions) check(r records, p Path) error {
	if err := opts.Permit.check(r, p); err != nil || opts.Version == 0 || opts.EarliestVersion == nil {
		return err
	}
	if earliest, err := opts.EarliestVersion(View{r}, p); err != nil || opts.Version < earliest {
		return cmp.Or(err, noVersion(p, opts.Version))
	}
	return nil
}

// withETag returns the object with the kind of ETag that the reader asks for.
func (r *resolver) withETag(ctx context.Context, p Path, object Object, opts ReadOptions) (Object, error) {
	if !opts.MD5 || !object.Patched {
		return object, nil
	}
	return r.store.Guarded(opts.Permit.At(p)).withMD5(ctx, r.lease, p, object)
}

// maxJoinedSize keeps sums of sizes far from overflow.
const maxJoinedSize = 1 << 60

var errTooLong = fmt.Errorf("%w: it has over %d bytes", ErrBadSegment, maxJoinedSize)

// add appends a range of a segment to a large object.
func (whole *resolvedData) add(segment resolvedData, offset, length int64) error {
	segment.data.offset, segment.data.length = offset, length
	whole.data.parts = append(whole.data.parts, segment.data)
	whole.height = max(whole.height, segment.height+1)
	whole.data.length += length
	if whole.data.length > maxJoinedSize {
		return errTooLong
	}
	return nil
}

func (r *resolver) addToLimits(segments int, manifestBytes int64) error {
	r.segmentCount += segments
	r.manifestBytes += manifestBytes
	if r.segmentCount > maxReadSegments || r.manifestBytes > maxReadManifests {
		return fmt.Errorf("%w: its manifests come to over %d segments or %d bytes", ErrBadSegment, maxReadSegments, maxReadManifests)
	}
	return nil
}
