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
	Options
	outcome *report.Report

	// seen keeps an object that is named twice from being deleted twice. In a container
	// with an archive, the second delete would take the version before it.
	seen map[store.Path]bool
}

func (o Options) deleteWithSegments(r *api.Request) error {
	d := deletion{r, o, report.ForDeletes(), map[store.Path]bool{}}
	if o.AsyncDelete && api.IsTrue(r.Param("async")) {
		return d.withoutReport()
	}
	var stopped error
	switch segments, err := d.segmentsAt(r.Path); {
	case report.CheckAccept(r) != nil:
		stopped = report.CheckAccept(r)
	case errors.Is(err, store.ErrBadLink):
		d.outcome.Failures = []report.Failure{{Name: "/" + api.NameOf(r.Path), Reason: "Unable to load SLO manifest or segment."}}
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

// versionOf returns the version of p that is to be deleted. A request can name one only of its own manifest.
func (d *deletion) versionOf(p store.Path) store.VersionID {
	if p != d.Path {
		return 0
	}
	return d.ReadOptions(false).ID
}

func (d *deletion) segmentsAt(p store.Path) ([]store.Segment, error) {
	manifest, err := d.Store().Read(d.Ctx, p, store.ReadOptions{
		Selection: store.Selection{ID: d.versionOf(p)}, FollowLinks: d.DeleteEagerly, Permit: d.Caller.Permit(access.Read),
	})
	if err != nil {
		return nil, err
	}
	defer manifest.Close()
	if !manifest.IsStatic() || manifest.At.Account != p.Account { // The names in another account's manifest mean nothing here.
		return nil, errNotStatic
	}
	return manifest.Segments(d.Ctx)
}

// deleteManifest by default keeps the manifest if any of its segments could not be deleted, so
// that the request can be tried again.
func (d *deletion) deleteManifest(p store.Path, segments []store.Segment, depth int) error {
	d.seen[p] = true
	failuresBefore := len(d.outcome.Failures)
	for _, segment := range segments {
		if segment.SegmentObject == nil {
			continue
		}
		if d.seen[segment.PathIn(p.Account)] {
			if d.DeleteEagerly {
				d.outcome.Deletes.Missing++
			}
			continue
		}
		if err := d.deleteSegment(segment.PathIn(p.Account), segment.Nested, depth); err != nil {
			return err
		}
	}
	if len(d.outcome.Failures) > failuresBefore && !d.DeleteEagerly {
		return nil
	}
	return d.outcome.Count(d.Request, "/"+api.NameOf(p), d.deleteManifestAlone(p))
}

func (d *deletion) deleteManifestAlone(p store.Path) error {
	guarded := d.Caller.StoreFor(p, access.Delete)
	if id := d.versionOf(p); id != 0 {
		_, err := guarded.DeleteVersion(d.Ctx, p, id, d.Caller.RestoreScope())
		return err
	}
	return guarded.Delete(d.Ctx, p, d.Caller.RestoreScope())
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
