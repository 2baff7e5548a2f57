package versioning

import (
	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// check validates version-id. On a copy the parameter is about the source, and is validated once that is known.
func check(r *api.Request) error {
	if r.Path.Object == "" {
		r.DropParams(idParam) // The root of a web site would otherwise give any version of its index.
		return nil
	}
	switch method := r.Method(); {
	case method == "GET" || method == "HEAD":
		if r.Param(idParam) != "" || hasBegun(r) {
			r.AtFinish(func() { describeRefusal(r) })
		}
		return checkID(r, r.Path, access.Read)
	case method == "POST" && r.Param(idParam) != "":
		return api.Saying(api.BadRequest("a POST changes only the current version"), "POST to a specific version is not allowed")
	case method == "DELETE":
		return checkID(r, r.Path, access.Delete)
	case isRestore(r):
		return checkID(r, r.Path, access.Write)
	}
	return nil
}

// checkID validates the version that the request names of the object at p. As in Swift, a container's
// ACLs give no right to read or delete a version by its ID.
func checkID(r *api.Request, p store.Path, right access.Right) error {
	id := requestedID(r)
	if r.Param(idParam) == "" || id == store.NullVersion && right != access.Write {
		return nil
	}
	var settings store.ContainerSettings
	err := r.Store().WithView(r.Ctx, func(v store.View) (err error) {
		settings, err = v.ContainerSettings(p)
		return err
	})
	switch {
	case err != nil:
		return err
	case !settings.Versioning.HasBegun() && id != store.NullVersion:
		return api.Saying(api.BadRequest("%s needs a container that has had %s", idParam, enabledHeader),
			"version-aware operations require that the container is versioned")
	case id <= 0:
		return api.Saying(api.BadRequest("%s is %q, and must be a version's ID", idParam, r.Param(idParam)), "Invalid version parameter")
	case right == access.Read:
		return r.Caller.Require(store.Path{Account: p.Account}, access.Read)
	case right == access.Delete:
		return r.Caller.Require(p.Parent(), access.Write)
	}
	return nil
}
