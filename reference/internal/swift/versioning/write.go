package versioning

import (
	"errors"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

func describeWrite(r *api.Request, object *store.Object) {
	if object.VersionID != 0 && r.Method() != "POST" {
		r.Set(idHeader, object.VersionID.String())
	}
}

func describeDelete(r *api.Request, done store.Deletion) {
	if done.Marker != 0 {
		r.Set(idHeader, done.Marker.String())
	}
}

func isRestore(r *api.Request) bool {
	return r.Method() == "PUT" && r.Param(idParam) != "" && !isCopy(r)
}

// restore makes a version the current one.
func restore(r *api.Request) error {
	_, opts, err := r.ReadUpload()
	if err != nil {
		return err
	}
	if err := r.RefuseBody("a PUT with " + idParam); err != nil {
		return api.SayingPlainly(err, "PUT %s requests require a zero byte body", idParam)
	}
	object, err := r.Store().RestoreVersion(r.Ctx, r.Path, requestedID(r), opts)
	if errors.Is(err, store.ErrNoObject) {
		return api.SayingPlainly(err, "The specified version does not exist")
	}
	return r.Created(object, err)
}

// deletesOneVersion leaves the delete of a version with its segments to the extension for manifests.
func deletesOneVersion(r *api.Request) bool {
	return r.Param(idParam) != "" && r.Param("multipart-manifest") != "delete"
}

func deleteVersion(r *api.Request) error {
	id := requestedID(r)
	current, err := r.Store().DeleteVersion(r.Ctx, r.Path, id, r.Caller.RestoreScope())
	if id != store.NullVersion {
		r.AtFinish(func() {
			r.Set(idHeader, id.String())
			r.Set("X-Object-Current-Version-Id", current.String())
		})
	}
	return r.Deleted(err)
}
