package store

import (
	"context"
	"crypto/md5" //nolint:gosec // The API's ETag.
	"encoding/hex"
	"math"
	"net/url"
	"strings"
)

// resolved is an object as a reader sees it, and the stored objects whose data,
// end to end, is its data.
type resolved struct {
	Object
	parts []Object
}

func (s *Store) resolve(ctx context.Context, p Path, reading Reading) (resolved, error) {
	return view(ctx, s, func(r records) (resolved, error) {
		object, err := r.object(p)
		if err != nil || object.Manifest == "" || reading == Own {
			return resolved{object, []Object{object}}, err
		}
		return r.join(p.Account, object)
	})
}

// join reads the manifest "container/prefix" as the objects of that account and
// container whose names start so. Each gives its own data: manifests do not nest.
func (r records) join(account string, object Object) (resolved, error) {
	manifest, err := url.PathUnescape(object.Manifest)
	if err != nil {
		manifest = object.Manifest
	}
	container, prefix, _ := strings.Cut(strings.TrimPrefix(manifest, "/"), "/")

	joined := resolved{Object: object}
	var segments []Entry
	if at := (Path{account, container, prefix}); at.Validate() == nil {
		if segments, err = r.list(at, Query{Prefix: prefix, Page: Page{Limit: math.MaxInt}}); err != nil {
			return resolved{}, err
		}
		// Only the container remembers when a segment was deleted.
		if holder, err := r.container(at); err == nil && holder.Modified.After(joined.Modified) {
			joined.Modified = holder.Modified
		}
	}

	joined.Size = 0
	etags := md5.New() //nolint:gosec // See the import.
	for _, segment := range segments {
		joined.parts = append(joined.parts, segment.Object)
		joined.Size += segment.Size
		etags.Write([]byte(segment.ETag))
	}
	joined.ETag = hex.EncodeToString(etags.Sum(nil))
	return joined, nil
}
