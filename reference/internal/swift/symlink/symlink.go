// Package symlink makes and shows symlinks, and has reads follow them.
package symlink

import (
	"cmp"
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/listing"
	"github.com/pithos-api/pithos/reference/internal/precondition"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const (
	targetHeader  = "X-Symlink-Target"
	accountHeader = "X-Symlink-Target-Account"
	etagHeader    = "X-Symlink-Target-Etag"
)

// New returns the extension.
func New() api.Extension {
	return api.Extension{
		Routes: []api.Route{
			{At: api.Object, Method: "PUT", When: api.HasHeader(targetHeader), Creates: "a symlink", Needs: access.Write, Handle: put},
			{At: api.Object, Method: "POST", When: api.HasHeader(targetHeader), Needs: access.Write, Handle: refusePost},
		},
		ReadObject:     func(r *api.Request, opts *store.ReadOptions, _ bool) { opts.FollowLinks = r.Param("symlink") != "get" },
		StoreCopy:      copyToOtherTarget,
		DescribeObject: describeObject,
		DescribeWrite:  redirectPost,
		ListObject:     listObject,
		Info: api.Info("symlink", struct {
			MaxLinks    int  `json:"symloop_max"`
			StaticLinks bool `json:"static_links"`
		}{store.MaxLinks, true}),
	}
}

func put(r *api.Request) error {
	w, err := r.ReadWrite(r.Path)
	if err != nil {
		return err
	}
	if err := r.RefuseBody("a symlink"); err != nil {
		return api.SayingPlainly(err, "Symlink requests require a zero byte body")
	}
	link, err := readLink(r, r.Path)
	if err != nil {
		return err
	}
	if link.ETag == "" { // A static link takes its target's type.
		w.ContentType = cmp.Or(w.ContentType, "application/symlink")
	}
	return r.Created(r.Store().PutLink(r.Ctx, r.Path, link, w.PutOptions, r.Caller.Permit(access.Read)))
}

// readLink returns the target that the request gives to the symlink at p.
func readLink(r *api.Request, p store.Path) (store.Link, error) {
	account, accountErr := r.AccountIn(accountHeader)
	target, targetErr := r.ObjectIn(targetHeader, cmp.Or(account, p.Account))
	link := store.Link{Path: target, ETag: strings.Trim(r.Header(etagHeader), `"`)}
	link.Account = account
	switch {
	case accountErr != nil || targetErr != nil || startsWithSlash(r.Header(targetHeader)):
		err := fmt.Errorf("%w: %s must be <container>/<object>, and %s one name", precondition.ErrFailed, targetHeader, accountHeader)
		const form = "%s header must be of the form <container name>/<object name>"
		if startsWithSlash(r.Header(targetHeader)) {
			return link, api.SayingPlainly(err, form, targetHeader)
		} else if accountErr != nil {
			return link, api.Saying(err, "%s", r.PhraseOf(accountErr).Text)
		}
		return link, api.Saying(err, form, targetHeader)
	case target == p:
		return link, api.SayingPlainly(api.BadRequest("a symlink cannot be its own target"), "Symlink cannot target itself")
	case strings.ContainsAny(link.ETag, `;"\`):
		return link, api.SayingPlainly(api.BadRequest("%s is not an ETag", etagHeader), "Bad %s format", etagHeader)
	}
	return link, nil
}

func startsWithSlash(escaped string) bool {
	plain, _ := url.PathUnescape(escaped) // A malformed escape is refused by the caller.
	return strings.HasPrefix(plain, "/")
}

func refusePost(*api.Request) error {
	return api.SayingPlainly(api.BadRequest("only a PUT can set %s", targetHeader), "A PUT request is required to set a symlink target")
}

// copyToOtherTarget points the copy of a symlink at the account or the object that the request names.
func copyToOtherTarget(r *api.Request, source *store.Content, t api.Transfer) (_ store.Object, handled bool, err error) {
	if !source.IsLink() || r.Header(accountHeader) == "" && r.Header(targetHeader) == "" {
		return store.Object{}, false, nil
	}
	link := source.Link
	if r.Header(targetHeader) == "" {
		link.Account, err = r.AccountIn(accountHeader)
	} else {
		link, err = readLink(r, t.To)
	}
	if err != nil {
		return store.Object{}, true, err
	}
	t.Description, err = t.Describe(source.Description)
	if err != nil {
		return store.Object{}, true, err
	}
	object, err := r.Store().PutLink(r.Ctx, t.To, link, t.PutOptions, r.Caller.Permit(access.Read))
	return object, true, err
}

// redirectPost tells a client that its POST has changed the symlink, and not the target.
func redirectPost(r *api.Request, object *store.Object) {
	if r.Method() != "POST" || !object.IsLink() {
		return
	}
	r.Set("Location", r.URLPathOf(object.Link.Target(r.Path.Account)))
	r.SetIfAny(etagHeader, object.Link.ETag)
	if r.UsesPhrases() {
		r.SetBody(api.HTMLType, []byte("The requested POST was applied to a symlink. POST directly to the target to apply requested metadata."))
	} else {
		r.SetBody(listing.Plain.ContentType(), []byte("the metadata was set on a symlink; POST to its target to set it there\n"))
	}
	r.SetStatus(http.StatusTemporaryRedirect)
}

func describeObject(r *api.Request, object *store.Resolved) {
	link := &object.Link
	if link.Object == "" {
		return
	}
	r.Set(targetHeader, api.EscapePath(api.NameOf(link.Path)))
	r.SetIfAny(accountHeader, api.EscapePath(r.SpellAccount(link.Account)))
	if link.ETag != "" {
		r.Set(etagHeader, link.ETag)
		r.SetNumber("X-Symlink-Target-Bytes", link.Size)
	}
}

// listObject marks a symlink in JSON listings only, as Swift does.
func listObject(r *api.Request, list *api.Listing, object *store.Object) {
	link := &object.Link
	if link.Object == "" || list.Format != listing.JSON {
		return
	}
	list.Text("symlink_path", r.URLPathOf(link.Target(r.Path.Account)))
	if link.ETag != "" {
		list.Text("symlink_etag", link.ETag)
		list.Number("symlink_bytes", link.Size)
	}
}
