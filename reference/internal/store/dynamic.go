package store

import (
	"cmp"
	"context"
	"crypto/md5" //nolint:gosec // The API's ETag.
	"encoding/hex"
	"errors"
	"slices"
	"strings"
	"time"
)

// joinDynamic resolves a dynamic large object. Its manifest "container/prefix" selects the
// objects of that container, in the same account, whose names start with prefix. Each segment
// contributes the size that a listing shows: a symlink is not followed, and a nested dynamic
// manifest is not joined.
func (r *resolver) joinDynamic(ctx context.Context, manifest Resolved, opts ReadOptions, depth int) (resolvedData, error) {
	container, prefix, _ := strings.Cut(strings.TrimPrefix(unescape(manifest.Manifest), "/"), "/")
	at := Path{manifest.At.Account, container, prefix}

	whole := resolvedData{Resolved: manifest, height: 1}
	var segments []Object
	if at.Validate() == nil {
		var err error
		segments, err = r.store.hold(ctx, r.lease, func(state records) ([]Object, error) {
			objects, changed, err := state.dynamicSegments(at, opts)
			if !opts.ManifestsOwnTime {
				whole.Modified = laterOf(whole.Modified, changed)
			}
			return objects, err
		})
		if err != nil && (opts.RequireSegmentContainer || !errors.Is(err, ErrNoContainer)) {
			return resolvedData{}, err
		}
	}

	etags := md5.New() //nolint:gosec // See the import.
	for _, object := range segments {
		segment, err := r.dynamicSegment(ctx, at.child(object.Name), object, opts, depth)
		if err != nil {
			return resolvedData{}, err
		}
		if err := whole.add(segment, 0, segment.Size); err != nil {
			return resolvedData{}, err
		}
		etags.Write([]byte(segment.ETag))
	}
	whole.Size, whole.ETag = whole.data.length, hex.EncodeToString(etags.Sum(nil))
	return whole, nil
}

// dynamicSegments returns the objects under a prefix, if the reader may read them. It also
// returns the container's modification time, which is the only trace of a deleted segment.
func (r records) dynamicSegments(prefix Path, opts ReadOptions) (_ []Object, changed time.Time, _ error) {
	refusal := opts.Permit.check(r, prefix.Parent())
	if refusal != nil && (!opts.JoinWithoutListing || !errors.Is(refusal, ErrDenied)) {
		return nil, changed, refusal
	}
	container, err := r.container(prefix)
	if err != nil {
		return nil, changed, cmp.Or(refusal, err)
	}
	segments, err := r.objectsFrom(prefix)
	unreadable := func(o Object) bool { return opts.Permit.check(r, prefix.child(o.Name)) != nil }
	// The refusal is the same whether there are no segments or some are unreadable, so that it does
	// not reveal which objects exist.
	if refusal != nil && (len(segments) == 0 || slices.ContainsFunc(segments, unreadable)) {
		return nil, changed, refusal
	}
	return segments, container.Modified, err
}

// objectsFrom returns the unexpired objects whose names start with p.Object.
func (r records) objectsFrom(p Path) (objects []Object, err error) {
	entries, err := r.appendList(nil, p, Query{Prefix: p.Object, Limit: maxReadSegments + 1})
	for _, entry := range entries {
		if !r.expired(entry.Object) {
			objects = append(objects, entry.Object)
		}
	}
	return objects, err
}

func (r *resolver) dynamicSegment(ctx context.Context, p Path, object Object, opts ReadOptions, depth int) (_ resolvedData, err error) {
	if err := r.addToLimits(1, 0); err != nil {
		return resolvedData{}, err
	}
	if object.IsStatic() {
		return r.join(ctx, Resolved{Object: object, At: p}, opts, depth+1)
	}
	object, err = r.withETag(ctx, p, object, opts)
	return resolvedData{Resolved: Resolved{Object: object, At: p}, data: object.extent()}, err
}
