// Package cors lets web pages of other origins use a container, as its
// X-Container-Meta-Access-Control-* metadata allows.
package cors

import (
	"errors"
	"net/http"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

var errOrigin = errors.New("the container does not allow this origin or method")

// alwaysExposed are the headers that a page of an allowed origin can always read.
var alwaysExposed = []string{
	"cache-control", "content-language", "content-type", "etag", "expires", "last-modified", "pragma",
	"x-openstack-request-id", "x-timestamp", "x-trans-id",
}

// Options choose how much of CORS is served.
type Options struct {
	// Preflight answers OPTIONS. Without it, a page can make only simple requests.
	Preflight bool
}

// New returns the extension.
func New(opts Options) api.Extension {
	e := api.Extension{
		Prepare:  opts.prepare,
		Statuses: []api.Status{{Err: errOrigin, Code: http.StatusUnauthorized}},
		Info: api.Info("swift", struct {
			Strict bool `json:"strict_cors_mode"`
		}{true}),
	}
	if opts.Preflight {
		e.Routes = []api.Route{{At: api.Account | api.Container | api.Object, Method: "OPTIONS", Needs: api.NoToken, Handle: preflight}}
	}
	return e
}

// policy is what a container's metadata grants to the request's origin.
type policy struct {
	origin string // or "*"
	maxAge string
	expose []string
}

// findPolicy returns nil unless the request has an origin that its container allows.
func findPolicy(r *api.Request) (*policy, error) {
	origin := r.Header("Origin")
	if origin == "" || r.Path.Container == "" {
		return nil, nil
	}
	var settings store.ContainerSettings
	err := r.Store().WithView(r.Ctx, func(v store.View) (err error) {
		settings, err = v.ContainerSettings(r.Path)
		return err
	})
	get := func(key string) string {
		value, _ := settings.Meta.Get("Access-Control-" + key)
		return value
	}
	allowed := strings.Fields(get("Allow-Origin"))
	if !slices.Contains(allowed, origin) && !slices.Contains(allowed, "*") {
		return nil, err
	}
	if slices.Equal(allowed, []string{"*"}) {
		origin = "*"
	}
	return &policy{origin, get("Max-Age"), strings.Fields(strings.ToLower(get("Expose-Headers")))}, err
}

// prepare reads the policy before the handler runs, since that may delete the container.
func (o Options) prepare(r *api.Request) error {
	if o.Preflight && r.Method() == "OPTIONS" {
		return nil
	}
	p, err := findPolicy(r)
	if p != nil {
		r.AtFinish(func() { p.addHeaders(r) })
	}
	return err
}

func preflight(r *api.Request) error {
	methods := strings.Join(r.AllowedMethods(), ", ")
	r.Set("Allow", methods)
	if r.Header("Origin") == "" || r.Path.Container == "" {
		return r.Reply(http.StatusOK)
	}
	p, err := findPolicy(r)
	if err != nil {
		return err
	}
	if p == nil || !slices.Contains(r.AllowedMethods(), r.Header("Access-Control-Request-Method")) {
		return api.WithHeader(errOrigin, "Allow", methods)
	}
	r.Set("Access-Control-Allow-Methods", methods)
	r.SetIfAny("Access-Control-Max-Age", p.maxAge)
	if asked := r.Header("Access-Control-Request-Headers"); asked != "" {
		r.Set("Access-Control-Allow-Headers", asked)
		r.Vary("Access-Control-Request-Headers")
	}
	p.addHeaders(r)
	return r.Reply(http.StatusOK)
}

func (p *policy) addHeaders(r *api.Request) {
	r.Set("Access-Control-Allow-Origin", p.origin)
	if p.origin != "*" {
		r.Vary("Origin")
	}
	if r.Method() == "OPTIONS" {
		return
	}
	exposed := slices.Concat(alwaysExposed, p.expose)
	for _, name := range r.ReplyHeaderNames() {
		if strings.HasPrefix(name, api.ObjectMeta) || strings.HasPrefix(name, api.ContainerMeta) {
			exposed = append(exposed, strings.ToLower(name))
		}
	}
	slices.Sort(exposed)
	r.Set("Access-Control-Expose-Headers", strings.Join(slices.Compact(exposed), ", "))
}
