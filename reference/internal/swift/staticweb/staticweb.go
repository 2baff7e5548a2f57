// Package staticweb serves a container as a web site, as its X-Container-Meta-Web-* metadata says:
// with an index object, listings of its folders, and error pages.
package staticweb

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

var (
	errNoPage  = fmt.Errorf("%w: the web site has no such page", store.ErrNoObject)
	errSiteOff = fmt.Errorf("%w: the container has neither a web index nor web listings", store.ErrNoObject)
)

// New returns the extension.
func New() api.Extension {
	route := func(method string) api.Route {
		return api.Route{At: api.Container | api.Object, Method: method, When: isVisit, Needs: api.PerItem, ServesPages: true, Handle: serve}
	}
	return api.Extension{Routes: []api.Route{route("GET"), route("HEAD")}, Info: api.Info("staticweb", struct{}{})}
}

// site is a container's settings as a web site.
type site struct {
	index, errorSuffix, directoryType string
	listings, label, styleSheet       string
}

// siteOf returns no site if the settings cannot be read. The request then fails on its usual route.
func siteOf(r *api.Request) site {
	settings, _ := r.Settings()
	get := func(key string) string {
		value, _ := settings.Container.Meta.Get("Web-" + key)
		return value
	}
	return site{get("Index"), get("Error"), cmp.Or(get("Directory-Type"), "application/directory"), get("Listings"), get("Listings-Label"), get("Listings-Css")}
}

// hasFolders reports whether the site answers for folders, by an index or by a listing.
func (s site) hasFolders() bool { return s.index != "" || s.listings != "" }

func inWebMode(r *api.Request) bool { return api.IsTrue(r.Header("X-Web-Mode")) }

// isVisit reports whether a read is a visitor's: one without a token, or one that asks to be treated so.
func isVisit(r *api.Request) bool {
	if r.Token() != "" && !inWebMode(r) {
		return false
	}
	s := siteOf(r)
	return s.hasFolders() || r.Path.Object == "" && (inWebMode(r) || s.errorSuffix != "" && !r.HasParam("temp_url_sig"))
}

// visit is one request to a site. Its Path changes to that of each object that it tries.
type visit struct {
	*api.Request
	site
	asked store.Path
}

func serve(r *api.Request) error {
	v := visit{r, siteOf(r), r.Path}
	defer func() { r.Path = v.asked }()
	if v.asked.Object == "" {
		return v.withErrorPage(v.serveRoot())
	}
	return v.serveName()
}

func (v *visit) serveRoot() error {
	if err := v.Caller.Require(v.asked, access.Read); err != nil {
		return err
	}
	switch {
	case !v.hasFolders() && inWebMode(v.Request):
		return errSiteOff
	case !v.hasFolders():
		return v.ServePlainly()
	case !v.endsInSlash():
		return v.addSlash()
	case v.index != "":
		if err := v.send(v.index); !api.IsMissing(err) {
			return err
		}
	}
	return v.sendListing("")
}

// serveName serves an object or, if there is none, the folder of that name.
func (v *visit) serveName() error {
	name := v.asked.Object
	object, err := v.stat(name)
	isDirectory := err == nil && object.ContentType == v.directoryType && object.Size <= 1
	if !api.IsMissing(err) && !isDirectory {
		return v.ServePlainly()
	}
	folder := strings.TrimSuffix(name, "/") + "/"
	if v.index != "" {
		switch _, err := v.stat(folder + v.index); {
		case err == nil && v.endsInSlash():
			return v.send(folder + v.index)
		case err == nil:
			return v.addSlash()
		case !api.IsMissing(err):
			return err
		}
	}
	if v.endsInSlash() {
		return v.withErrorPage(v.sendListing(folder))
	}
	entries, err := v.list(folder, 1)
	if err != nil && !errors.Is(err, store.ErrDenied) && !api.IsMissing(err) {
		return err
	} else if len(entries) == 0 {
		return v.withErrorPage(errNoPage)
	}
	return v.addSlash()
}

func (v *visit) endsInSlash() bool { return strings.HasSuffix(v.PathBelowRoot(), "/") }

// addSlash redirects to the folder's own URL, against which the page's relative links work.
func (v *visit) addSlash() error {
	v.Set("Location", v.URLOf(v.asked)+"/")
	return v.Reply(http.StatusMovedPermanently)
}

// moveTo points the request at an object of the site. The store checks the right to read it.
func (v *visit) moveTo(name string) error {
	v.Path.Object = name
	if v.Path.Validate() != nil {
		return errNoPage
	}
	return nil
}

func (v *visit) stat(name string) (store.Resolved, error) {
	if err := v.moveTo(name); err != nil {
		return store.Resolved{}, err
	}
	return v.Store().Stat(v.Ctx, v.Path, v.ReadOptions(true))
}

func (v *visit) send(name string) error {
	if err := v.moveTo(name); err != nil {
		return err
	}
	if v.Method() == "HEAD" {
		return v.HeadObject((*api.Request).DescribeObject)
	}
	return v.GetObject()
}

// withErrorPage answers a refusal with the site's page for its status, if it has one that the visitor may read.
func (v *visit) withErrorPage(refusal error) error {
	if refusal == nil || errors.Is(refusal, api.ErrAnswered) || errors.Is(refusal, errSiteOff) || v.errorSuffix == "" {
		return refusal
	}
	status, _ := v.Explain(refusal)
	v.DiscardReply()
	v.DropHeaders("Range", "If-Match", "If-None-Match", "If-Modified-Since", "If-Unmodified-Since")
	v.DropQuery()
	if status >= http.StatusInternalServerError || v.send(strconv.Itoa(status)+v.errorSuffix) != nil {
		return refusal
	}
	if status == http.StatusUnauthorized {
		v.Set("WWW-Authenticate", v.Challenge())
	}
	return v.Reply(status)
}
