package slo

import (
	"errors"
	"net/http"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
	"github.com/pithos-api/pithos/reference/internal/swift/internal/report"
)

// maxDeletes bounds the objects that are deleted with one manifest.
const maxDeletes = 100_000

var errNotStatic = errors.New("not a static manifest")

// deletion deletes a manifest and the segments beneath it.
type deletion struct {
	*api.Request
	outcome *report.Report

	// seen keeps an object that is named twice from being deleted twice. In a container
	// with an archive, the second delete would take the version before it.
	seen map[store.Path]bool
}

func deleteWithSegments(r *api.Request) error {
	d := deletion{r, report.ForDeletes(), map[store.Path]bool{}}
	var stopped error
	switch segments, err := d.segmentsAt(r.Path); {
	case err == nil:
		stopped = d.deleteManifest(r.Path, segments, 1)
	case errors.Is(err, errNotStatic):
		d.outcome.Failures = []report.Failure{{Name: "/" + api.NameOf(r.Path), Reason: "Not an SLO manifest"}}
	case api.IsMissing(err):
		d.outcome.Deletes.Missing = 1
	default:
		return err
	}
	d.outcome.Conclude(r, http.StatusOK, stopped)
	return d.outcome.Send(r, http.StatusOK)
}

func (d *deletion) segmentsAt(p store.Path) ([]store.Segment, error) {
	manifest, err := d.Store().Read(d.Ctx, p, store.ReadOptions{Permit: d.Caller.Permit(access.Read)})
	if err != nil {
		return nil, err
	}
	defer manifest.Close()
	if !manifest.IsStatic() {
		return nil, errNotStatic
	}
	return manifest.Segments(d.Ctx)
}

// deleteManifest keeps the manifest if any of its segments could not be deleted, so
// that the request can be tried again.
func (d *deletion) deleteManifest(p store.Path, segments []store.Segment, depth int) error {
	d.seen[p] = true
	failuresBefore := len(d.outcome.Failures)
	for _, segment := range segments {
		if segment.SegmentObject == nil || d.seen[segment.PathIn(p.Account)] {
			continue
		}
		if err := d.deleteSegment(segment.PathIn(p.Account), segment.Nested, depth); err != nil {
			return err
		}
	}
	if len(d.outcome.Failures) > failuresBefore {
		return nil
	}
	return d.outcome.Delete(d.Request, "/"+api.NameOf(p), p)
}

func (d *deletion) deleteSegment(p store.Path, isManifest bool, depth int) error {
	d.seen[p] = true
	if len(d.seen) > maxDeletes || isManifest && depth >= store.MaxNesting {
		return api.BadRequest("one request deletes up to %d objects, %d manifests deep", maxDeletes, store.MaxNesting)
	}
	if isManifest {
		switch segments, err := d.segmentsAt(p); {
		case err == nil:
			return d.deleteManifest(p, segments, depth+1)
		case !api.IsMissing(err) && !errors.Is(err, errNotStatic):
			return d.outcome.AddFailure(d.Request, "/"+api.NameOf(p), err)
		}
	}
	return d.outcome.Delete(d.Request, "/"+api.NameOf(p), p)
}
