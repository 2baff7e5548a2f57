package versioning

import (
	"cmp"
	"errors"
	"net/http"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// Swift keeps versions in a hidden container, and the current object is a symlink to one of them. This
// server has no such symlink, but shows one wherever Swift's clients can see it.

func readObject(r *api.Request, opts *store.ReadOptions, _ bool) { opts.ID = requestedID(r) }

func withID(path string, id store.VersionID) string { return path + "?" + idParam + "=" + id.String() }

func describeObject(r *api.Request, object *store.Resolved) {
	if object.VersionID != 0 && !object.IsLink() {
		r.Unset("X-Delete-At") // The expiry is the symlink's.
	}
	switch id := requestedID(r); {
	case id != 0:
		r.Set(idHeader, id.String())
	case object.VersionID != 0 && object.At.Parent() == r.Path.Parent():
		r.Set(idHeader, object.VersionID.String())
		r.Set("Content-Location", withID(r.URLPathOf(r.Path), object.VersionID))
	}
}

// describeRefusal completes the reply to a read that found no version with an ID.
func describeRefusal(r *api.Request) {
	id := requestedID(r)
	if id == 0 && !r.ReplyHas(idHeader) && r.Param(idParam) == "" {
		r.Set(idHeader, store.NullVersion.String())
	}
	if id > 0 && r.Status() == http.StatusNotFound {
		_, err := r.Store().Stat(r.Ctx, r.Path, store.ReadOptions{Selection: store.Selection{ID: id}})
		if errors.Is(err, store.ErrDeleteMarker) {
			r.Set(idHeader, id.String())
			r.Set("Content-Type", store.MarkerType)
		}
	}
}

func describeCopy(r *api.Request, source *store.Resolved) {
	id := cmp.Or(requestedID(r), source.VersionID)
	var settings store.ContainerSettings
	_ = r.Store().WithView(r.Ctx, func(v store.View) (err error) { // The copy is made, so an error only costs the header.
		settings, err = v.ContainerSettings(source.At)
		return err
	})
	if id != 0 || settings.Versioning.HasBegun() {
		r.Set("X-Copied-From-Version-Id", id.String())
	}
}

func asksForLink(r *api.Request) bool {
	return r.Param("symlink") == "get" && r.Param(idParam) == "" && hasBegun(r)
}

// showLink answers symlink=get for the current version with the symlink that Swift would have.
func showLink(r *api.Request) error {
	object, err := r.Store().Stat(r.Ctx, r.Path, r.ReadOptions(false))
	switch {
	case object.VersionID != 0:
	case r.Method() == "GET":
		return r.GetObject()
	default:
		return r.HeadObject((*api.Request).DescribeObject)
	}
	if err != nil {
		return err
	}
	object.Link = store.Link{Path: store.Path{Container: r.Path.Container, Object: r.Path.Object}, ETag: object.ETag, Size: object.ListedSize()}
	object.ETag, object.Static, object.Manifest = store.EmptyMD5, store.Static{}, ""
	r.AtFinish(func() {
		r.Unset("Content-Location")
		r.Set("X-Symlink-Target", withID(api.EscapePath(api.NameOf(r.Path)), object.VersionID))
	})
	if err := r.CheckObjectConditions(&object); err != nil {
		return err
	}
	r.DescribeObject(&object)
	if r.Method() == "HEAD" {
		r.SetLengthWithoutBody(0)
	}
	return r.Reply(http.StatusOK)
}
