package api

import (
	"crypto/md5" //nolint:gosec // The API's ETag.
	"encoding/json"
	"fmt"
	"io"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

func (c *call) wantsManifest() bool { return c.param("multipart-manifest") == "get" }

func (c *call) putManifest(body io.Reader, details store.PutOptions) error {
	if details.Manifest != "" {
		return fmt.Errorf("%w: a manifest cannot be both static and dynamic", errBadRequest)
	}
	sent, err := parseManifest(body)
	if err != nil {
		return err
	}
	segments, failures, err := c.findSegments(c.path, sent)
	if err != nil {
		return err
	}
	var object store.Object
	if len(failures) == 0 {
		object, err = c.Store.PutStatic(c.ctx, c.path, segments, details)
	}
	switch outcome := (report{root: "upload", failures: failures}); {
	case isTrue(c.param("heartbeat")):
		return c.sendAfterHeartbeat(outcome, object, err)
	case len(failures) > 0:
		return c.sendReport(fasthttp.StatusBadRequest, outcome)
	}
	return c.created(object, err)
}

// sendAfterHeartbeat frames the outcome as a server would that had to keep the
// client waiting: a 202, some white space, and a report.
func (c *call) sendAfterHeartbeat(outcome report, object store.Object, err error) error {
	if c.settle(&outcome, fasthttp.StatusCreated, err); object.IsStatic() {
		outcome.etag, outcome.modified = c.joinedETag(object.Static.ETag), httpDate(object.Modified)
	}
	outcome.preamble = " \r\n\r\n"
	return c.sendReport(fasthttp.StatusAccepted, outcome)
}

// findSegments checks the items of the manifest at p against the objects that
// they name, as the caller is allowed to see those.
func (c *call) findSegments(p store.Path, sent sentManifest) (_ []store.Segment, failures []failure, _ error) {
	segments := sent.segments
	for _, item := range sent.objects {
		i, at := item.index, item.in(p.Account)
		if at == p {
			return nil, nil, fmt.Errorf("%w: segment %d is the manifest itself", errBadRequest, i)
		}
		object, err := c.Store.Stat(c.ctx, at, store.SegmentReadOptions(c.permitTo(toRead)))
		if err != nil {
			status, _ := c.dialect.explain(err)
			if status >= fasthttp.StatusInternalServerError {
				return nil, nil, err
			}
			failures = append(failures, failure{escapePath(item.Path), statusLine(status)})
			continue
		}
		var mismatches []string
		segments[i].SegmentObject, mismatches = item.match(object, i == len(segments)-1)
		for _, mismatch := range mismatches {
			failures = append(failures, failure{escapePath(item.Path), mismatch})
		}
	}
	return segments, failures, nil
}

// badSegments is a refusal that is answered with a report.
type badSegments []failure

func (badSegments) Error() string { return "the manifest does not match its segments" }

// copyManifest takes a static manifest to another account, which must have
// segments of the same names.
func (c *call) copyManifest(source *store.Content, to store.Path, how store.CopyOptions) (store.Object, error) {
	segments, err := source.Segments(c.ctx)
	if err != nil {
		return store.Object{}, err
	}
	var sent sentManifest
	for _, item := range itemsOf(segments) {
		sent.add(item)
	}
	segments, failures, err := c.findSegments(to, sent)
	if err != nil {
		return store.Object{}, err
	}
	if len(failures) > 0 {
		return store.Object{}, badSegments(failures)
	}
	if how.Description, err = how.Describe(source.Description); err != nil {
		return store.Object{}, err
	}
	return c.Store.PutStatic(c.ctx, to, segments, how.PutOptions)
}

// sendRawManifest gives a manifest in the form in which it can be PUT again.
func (c *call) sendRawManifest(manifest *store.Content) error {
	segments, err := manifest.Segments(c.ctx)
	if err != nil {
		return err
	}
	body, err := json.Marshal(itemsOf(segments))
	if err != nil {
		return err
	}
	c.describeObject(manifest.Resolved)
	c.set("Content-Type", manifest.ContentType)
	c.set("ETag", fmt.Sprintf("%x", md5.Sum(body))) //nolint:gosec // See the import.
	c.http.Response.SetBodyRaw(body)
	return c.finish(fasthttp.StatusOK)
}

func (c *call) describeStatic(o store.Resolved) {
	if !o.IsStatic() {
		return
	}
	c.set("X-Static-Large-Object", "True")
	if o.Joined {
		c.set("X-Manifest-Etag", o.ManifestETag)
	} else {
		c.set("Content-Type", asJSON.contentType())
	}
}
