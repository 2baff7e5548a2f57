// Package slo makes, shows and deletes static large objects. Such an object is a
// manifest that lists its segments, and the store reads it as those segments, joined.
package slo

import (
	"cmp"
	"crypto/md5" //nolint:gosec // The API's ETag is an MD5.
	"encoding/json"
	"fmt"
	"net/http"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/listing"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const (
	param  = "multipart-manifest"
	header = "X-Static-Large-Object"
)

type info struct {
	MaxSegments    int  `json:"max_manifest_segments"`
	MaxSize        int  `json:"max_manifest_size"`
	MinSegmentSize int  `json:"min_segment_size"`
	AsyncDelete    bool `json:"allow_async_delete"`
	YieldFrequency int  `json:"yield_frequency,omitzero"`
}

// Options choose between what Swift's documents say and what Swift does.
type Options struct {
	// AsyncDelete honours the parameter async.
	AsyncDelete bool

	// DeleteEagerly deletes a manifest even if some of its segments could not be deleted, and the
	// segments of the manifest that a symlink leads to. It counts a repeated segment as not found.
	DeleteEagerly bool

	// PythonJSON writes manifests with Python's spaces and escapes, so that they have Swift's sizes and
	// ETags. It also reads a size such as 10.0.
	PythonJSON bool

	// YieldFrequency, if set, is given in /info, where clients take it as a sign that heartbeat is honoured.
	YieldFrequency int
}

// New returns the extension.
func New(opts Options) api.Extension {
	return api.Extension{
		Routes: []api.Route{
			{At: api.Object, Method: "PUT", When: api.ParamIs(param, "put"), Creates: "a static manifest", Needs: access.Write, Handle: opts.put},
			{At: api.Object, Method: "GET", When: api.ParamIs(param, "get"), Needs: access.Read, Handle: opts.getManifest},
			{At: api.Object, Method: "DELETE", When: api.ParamIs(param, "delete"), Needs: access.Delete, Handle: opts.deleteWithSegments},
		},
		ReadObject:     readObject,
		ReadWrite:      refuseHeader,
		StoreCopy:      opts.copyToOtherAccount,
		DescribeObject: describeObject,
		ListObject:     listObject,
		Info:           api.Info("slo", info{MaxSegments: maxObjects, MaxSize: maxManifestSize, MinSegmentSize: 1, AsyncDelete: opts.AsyncDelete, YieldFrequency: opts.YieldFrequency}),
	}
}

// readObject has multipart-manifest=get read a manifest itself, be it static or dynamic.
func readObject(r *api.Request, opts *store.ReadOptions, _ bool) {
	if r.Param(param) == "get" {
		opts.JoinSegments = false
	}
}

func refuseHeader(r *api.Request, _ *api.Write) error {
	if r.Sent(header) && r.Param(param) != "put" {
		return api.Saying(api.BadRequest("%s is set by a PUT with %s=put", header, param),
			"%s is a reserved header. To create a static large object add query param %s=put.", header, param)
	}
	return nil
}

// getManifest answers like a plain GET. With format=raw, it gives a static manifest
// in the form in which it can be PUT again.
func (o Options) getManifest(r *api.Request) error {
	manifest, err := r.OpenObject()
	if err != nil {
		return err
	}
	if !manifest.IsStatic() || r.Param("format") != "raw" {
		return r.SendObject(manifest, (*api.Request).DescribeObject)
	}
	defer manifest.Close()
	segments, err := manifest.Segments(r.Ctx)
	if err != nil {
		return err
	}
	body, err := json.Marshal(itemsOf(segments))
	if err != nil {
		return err
	}
	body = o.format(body)
	r.DescribeObject(&manifest.Resolved)
	r.Set("ETag", fmt.Sprintf("%x", md5.Sum(body))) //nolint:gosec // See the import.
	r.SetBody(manifest.ContentType, body)
	return r.Reply(http.StatusOK)
}

func describeObject(r *api.Request, object *store.Resolved) {
	if object.Static.ETag == "" {
		return
	}
	r.Set(header, "True")
	if object.Joined {
		r.Set("X-Manifest-Etag", object.ManifestETag)
	} else {
		r.Set("Content-Type", listing.JSON.ContentType())
	}
}

// listObject marks a manifest, and a static symlink to one. Swift does so in JSON listings only.
func listObject(_ *api.Request, list *api.Listing, object *store.Object) {
	if etag := cmp.Or(object.Static.ETag, object.Link.StaticETag); etag != "" && list.Format == listing.JSON {
		list.Text("slo_etag", `"`+etag+`"`)
	}
}
