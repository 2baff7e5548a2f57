package api

import (
	"errors"
	"fmt"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// maxSegmentDeletes bounds the objects that go with one manifest.
const maxSegmentDeletes = 100_000

var errNotStatic = errors.New("not a static manifest")

// deleteWithSegments removes a manifest only if all beneath it went, so that the
// request can be tried again.
func (c *call) deleteWithSegments() error {
	d := segmentDeletion{deletion: c.newDeletion(), opened: map[store.Path]bool{}}
	segments, err := c.segmentsAt(c.path)
	switch {
	case errors.Is(err, errNotStatic):
		d.failures, err = append(d.failures, failure{escapePath("/" + nameOf(c.path)), "Not an SLO manifest"}), nil
	case isMissing(err):
		d.tally.missing, err = 1, nil
	case err == nil:
		err = d.removeManifest(c.path, segments, 1)
	default:
		return err
	}
	c.settle(&d.report, fasthttp.StatusOK, err)
	return c.sendReport(fasthttp.StatusOK, d.report)
}

func (c *call) segmentsAt(p store.Path) ([]store.Segment, error) {
	manifest, err := c.Store.Read(c.ctx, p, store.ReadOptions{Permit: c.permitTo(toRead)})
	if err != nil {
		return nil, err
	}
	defer manifest.Close()
	if !manifest.IsStatic() {
		return nil, errNotStatic
	}
	return manifest.Segments(c.ctx)
}

type segmentDeletion struct {
	deletion

	// opened holds what has been met. Deleting it twice would, in a container
	// with versions, take the version before too.
	opened map[store.Path]bool
}

func (d *segmentDeletion) removeManifest(p store.Path, segments []store.Segment, depth int) error {
	d.opened[p] = true
	failed := len(d.failures)
	for _, segment := range segments {
		if segment.SegmentObject == nil || d.opened[segment.In(p.Account)] {
			continue
		}
		if err := d.removeSegment(segment.In(p.Account), segment.Nested, depth); err != nil {
			return err
		}
	}
	if len(d.failures) > failed {
		return nil
	}
	return d.remove("/"+nameOf(p), p)
}

func (d *segmentDeletion) removeSegment(p store.Path, nested bool, depth int) error {
	if d.opened[p] = true; len(d.opened) > maxSegmentDeletes || nested && depth >= store.MaxNesting {
		return fmt.Errorf("%w: one request deletes up to %d objects, %d manifests deep", errBadRequest, maxSegmentDeletes, store.MaxNesting)
	}
	if nested {
		switch segments, err := d.call.segmentsAt(p); {
		case err == nil:
			return d.removeManifest(p, segments, depth+1)
		case !isMissing(err) && !errors.Is(err, errNotStatic):
			return d.call.note(&d.report, "/"+nameOf(p), err)
		}
	}
	return d.remove("/"+nameOf(p), p)
}
