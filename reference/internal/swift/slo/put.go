package slo

import (
	"cmp"
	"errors"
	"net/http"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/store"
	"github.com/pithos-api/pithos/reference/internal/swift/internal/report"
	"github.com/pithos-api/pithos/reference/internal/swift/internal/standard"
)

func (o Options) put(r *api.Request) error {
	body, opts, err := r.ReadUpload()
	if err != nil {
		return err
	}
	if opts.Manifest != "" {
		return api.BadRequest("a manifest cannot be both static and dynamic")
	}
	sent, err := o.parseManifest(body)
	if err != nil {
		return err
	}
	outcome, err := findSegments(r, r.Path, sent)
	if err != nil {
		return err
	}
	var object store.Object
	if len(outcome.Failures) == 0 {
		object, err = r.Store().PutStatic(r.Ctx, r.Path, sent.segments, o.format, opts)
	}
	switch {
	case api.IsTrue(r.Param("heartbeat")):
		return sendAfterHeartbeat(r, outcome, object, err)
	case len(outcome.Failures) > 0:
		return outcome.Send(r, http.StatusBadRequest)
	}
	return r.Created(object, err)
}

// sendAfterHeartbeat answers as Swift does when it must keep a client waiting: with a
// 202, some white space, and then a report.
func sendAfterHeartbeat(r *api.Request, outcome *report.Report, object store.Object, err error) error {
	outcome.Conclude(r, http.StatusCreated, err)
	if object.IsStatic() {
		outcome.ETag, outcome.LastModified = r.JoinedETag(object.Static.ETag), exchange.HTTPDate(r.HTTPTime(object.Modified))
	}
	if r.UsesPhrases() && len(outcome.Failures) > 0 {
		outcome.SetText(standard.Text(http.StatusBadRequest))
	} else if r.UsesPhrases() && errors.Is(err, store.ErrChecksum) {
		outcome.SetText(standard.Text(http.StatusUnprocessableEntity))
	}
	outcome.Preamble = " \r\n\r\n"
	return outcome.Send(r, http.StatusAccepted)
}

// findSegments looks up, with the caller's rights, the objects that the manifest at p names. It
// stores their details in sent.segments, and reports those that are missing or do not match.
func findSegments(r *api.Request, p store.Path, sent sentManifest) (*report.Report, error) {
	outcome := &report.Report{Root: "upload"}
	for _, item := range sent.objects {
		at := item.pathIn(p.Account)
		if at == p {
			return nil, badSegment(item.index, problem{"is the manifest itself", "manifest must not include itself as a segment"})
		}
		var reasons []string
		object, err := r.Store().Stat(r.Ctx, at, store.SegmentReadOptions(r.Caller.Permit(access.Read)))
		if err == nil {
			object.Modified = r.HTTPTime(object.Modified)
			sent.segments[item.index].SegmentObject, reasons = item.match(object, item.index == len(sent.segments)-1, r.Rules().ExactETags)
		} else {
			status, _ := r.Explain(err)
			if status >= http.StatusInternalServerError {
				return nil, err
			}
			reasons = []string{exchange.StatusLine(status)}
		}
		for _, reason := range reasons {
			outcome.Failures = append(outcome.Failures, report.Failure{Name: item.Path, Reason: reason})
		}
	}
	return outcome, nil
}

// copyToOtherAccount copies a static manifest to another account, which must have segments of the same names.
func (o Options) copyToOtherAccount(r *api.Request, source *store.Content, t api.Transfer) (_ store.Object, handled bool, _ error) {
	if !source.IsStatic() || source.At.Account == t.To.Account {
		return store.Object{}, false, nil
	}
	object, err := o.putAgain(r, source, t)
	return object, true, err
}

func (o Options) putAgain(r *api.Request, manifest *store.Content, t api.Transfer) (store.Object, error) {
	segments, err := manifest.Segments(r.Ctx)
	if err != nil {
		return store.Object{}, err
	}
	sent := sentManifest{segments: []store.Segment{}}
	for _, item := range itemsOf(segments) {
		sent.add(item)
	}
	outcome, err := findSegments(r, t.To, sent)
	if err != nil {
		return store.Object{}, err
	}
	if len(outcome.Failures) > 0 {
		return store.Object{}, cmp.Or(outcome.Send(r, http.StatusBadRequest), api.ErrAnswered)
	}
	t.Description, err = t.Describe(manifest.Description)
	if err != nil {
		return store.Object{}, err
	}
	return r.Store().PutStatic(r.Ctx, t.To, sent.segments, o.format, t.PutOptions)
}
