package slo

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// withoutReport answers a delete with async as an ordinary delete is answered. Swift leaves the
// segments to its expirer, but here they are gone before the reply, so that none can be forgotten.
func (d *deletion) withoutReport() error {
	segments, err := d.segmentsAt(d.Path)
	switch {
	case errors.Is(err, errNotStatic):
		return api.Saying(api.BadRequest("the object is %w", err), "Not an SLO manifest")
	case api.IsMissing(err):
		return api.Saying(fmt.Errorf("%w: %s", store.ErrNoObject, err.Error()), "SLO manifest not found") // The reply names no target of a symlink.
	case err != nil:
		return err
	}
	paths, err := d.simpleSegments(segments)
	if err != nil {
		return err
	}
	for _, p := range paths {
		if err := d.Store().WithView(d.Ctx, d.Caller.Permit(access.Delete).At(p)); err != nil {
			return err
		}
	}
	for _, p := range paths {
		if err := d.Caller.StoreFor(p, access.Delete).Delete(d.Ctx, p, d.Caller.RestoreScope()); err != nil && !api.IsMissing(err) {
			return err
		}
	}
	return d.Deleted(d.deleteManifestAlone(d.Path))
}

// simpleSegments returns each segment's path once. Swift takes only plain objects of one container.
func (d *deletion) simpleSegments(segments []store.Segment) (paths []store.Path, _ error) {
	var containers []string
	nested := false
	for _, segment := range segments {
		if segment.SegmentObject == nil || d.seen[segment.PathIn(d.Path.Account)] {
			continue
		}
		p := segment.PathIn(d.Path.Account)
		d.seen[p], paths, nested = true, append(paths, p), nested || segment.Nested
		if quoted := `"` + api.EscapePath(p.Container) + `"`; !slices.Contains(containers, quoted) {
			containers = append(containers, quoted)
		}
	}
	switch {
	case len(containers) > 1:
		return nil, api.Saying(api.BadRequest("async needs all the segments in one container"),
			"All segments must be in one container. Found segments in %s", strings.Join(containers, ", "))
	case nested:
		return nil, api.Saying(api.BadRequest("async cannot delete a manifest of manifests"), "No segments may be large objects.")
	}
	return paths, nil
}
