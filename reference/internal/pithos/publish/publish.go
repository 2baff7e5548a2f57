// Package publish gives an object a public URL, at which anyone can read it without a
// token, and lets a URL choose whether a browser shows an object or saves it.
package publish

import (
	"errors"
	"net/http"
	"path"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const header = "X-Object-Public"

// errNotPublic says nothing about the object, as even its name is hidden.
var errNotPublic = errors.New("no public object has this URL")

// New returns the extension.
func New() api.Extension {
	return api.Extension{
		EntryPoints: []api.EntryPoint{{
			Matches: func(path string) bool { return strings.HasPrefix(path, "public/") && path != "public/" },
			Routes:  []api.Route{{Method: "HEAD", Needs: api.NoToken, Handle: serve}, {Method: "GET", Needs: api.NoToken, Handle: serve}},
		}},
		List:           readQuery,
		ReadWrite:      readWrite,
		DescribeObject: describeObject,
		ListObject:     listObject,
		Statuses:       []api.Status{{Err: errNotPublic, Code: http.StatusNotFound}},
	}
}

func serve(r *api.Request) error {
	err := serveObject(r)
	r.Path = store.Path{} // No header of the reply may name the object.
	if api.IsMissing(err) || errors.Is(err, store.ErrDenied) || errors.Is(err, store.ErrBadLink) || errors.Is(err, store.ErrBadSegment) {
		return errNotPublic
	}
	return err
}

func serveObject(r *api.Request) (err error) {
	dispositionType := r.Param("disposition-type")
	r.DropQuery() // Any other parameter could show more than the current data.
	describe := func(r *api.Request, object *store.Resolved) {
		r.DescribeData(object)
		setDisposition(r, dispositionType, object)
	}

	_, id, _ := strings.Cut(r.RawPath(), "/public/")
	r.Path, err = r.Caller.AcceptPublicID(id)
	if err != nil {
		return err
	}
	if r.Method() == "HEAD" {
		return r.HeadObject(describe)
	}
	content, err := r.OpenObject()
	if err != nil {
		return err
	}
	return r.SendObject(content, describe)
}

func setDisposition(r *api.Request, dispositionType string, object *store.Resolved) {
	switch dispositionType {
	case "inline":
		r.Set("Content-Disposition", api.Disposition("inline", path.Base(object.Name)))
	case "attachment", "attachement": // The second is the guide's spelling.
		r.Set("Content-Disposition", api.Disposition("attachment", path.Base(object.Name)))
	}
}

func readQuery(r *api.Request, query *store.Query) error {
	if !r.HasParam("public") || r.Path.Container == "" && r.Method() == "HEAD" {
		return nil
	}
	query.Public = true
	return r.Caller.RequireAdmin(r.Path.Account, "list what is public")
}

func readWrite(r *api.Request, w *api.Write) error {
	if !r.Sent(header) {
		return nil
	}
	value := strings.ToLower(r.Header(header))
	if value != "" && value != "true" && value != "false" {
		return api.BadRequest("%s must be true, false or empty", header)
	}
	w.Access.Public = new(value == "true")
	return nil
}

func describeObject(r *api.Request, object *store.Resolved) {
	setDisposition(r, r.Param("disposition-type"), object)
	if object.PublicID != "" && r.Caller.ManagesAccessTo(object.At) && !r.HasParam("version") {
		r.Set(header, publicURL(r, object.PublicID))
	}
}

func listObject(r *api.Request, list *api.Listing, object *store.Object) {
	if object.PublicID != "" && r.Caller.ManagesAccess() && !list.IsOfThePast {
		list.Text("x_object_public", publicURL(r, object.PublicID))
	}
}

func publicURL(r *api.Request, id string) string { return r.BaseURL() + "/public/" + id }
