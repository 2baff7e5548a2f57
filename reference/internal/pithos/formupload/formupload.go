// Package formupload stores the file that a browser's form posts to an object's URL.
package formupload

import (
	"cmp"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/mediatype"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const field = "X-Object-Data"

// New returns the extension.
func New() api.Extension {
	isForm := func(r *api.Request) bool { return r.FormBoundary() != "" }
	return api.Extension{Routes: []api.Route{{At: api.Object, Method: "POST", When: isForm, SkipForCredentials: true, Needs: access.Write, Handle: post}}}
}

// post ignores every other field, and the request's headers about the object.
func post(r *api.Request) error {
	body, err := r.Body()
	if err != nil {
		return err
	}
	form := exchange.NewForm(body, r.FormBoundary())
	for {
		part, err := form.Next()
		switch {
		case err != nil:
			return err
		case part == nil:
			return api.BadRequest("the form has no field named %s", field)
		case part.FormName() != field:
			continue
		}
		opts := store.PutOptions{WriteOptions: r.Caller.WriteOptions(r.Path.Account)}
		opts.ContentType = cmp.Or(part.Header.Get("Content-Type"), mediatype.OctetStream)
		if err := api.CheckHeaderValue("Content-Type", opts.ContentType); err != nil {
			return err
		}
		return r.Created(r.Store().Put(r.Ctx, r.Path, form.Data(), opts))
	}
}
