package api

import (
	"slices"
	"strings"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// alwaysExposed are the headers that a page of an allowed origin can always read.
var alwaysExposed = []string{
	"cache-control", "content-language", "content-type", "etag", "expires", "last-modified", "pragma",
	"x-openstack-request-id", "x-timestamp", "x-trans-id",
}

// corsPolicy is what a container's metadata grants to the request's origin.
type corsPolicy struct {
	origin string // or "*"
	maxAge string
	expose []string
}

// findCORS looks before the handler does its work, which may delete the container.
func (c *call) findCORS() error {
	origin := c.header("Origin")
	if origin == "" || c.path.Container == "" {
		return nil
	}
	var settings store.ContainerSettings
	err := c.Store.WithView(c.ctx, func(v store.View) (err error) {
		settings, err = v.ContainerSettings(c.path)
		return err
	})
	get := func(key string) string {
		value, _ := settings.Meta.Get("Access-Control-" + key)
		return value
	}
	if allowed := strings.Fields(get("Allow-Origin")); slices.Contains(allowed, origin) || slices.Contains(allowed, "*") {
		if slices.Equal(allowed, []string{"*"}) {
			origin = "*"
		}
		c.cors = &corsPolicy{origin, get("Max-Age"), strings.Fields(strings.ToLower(get("Expose-Headers")))}
	}
	return err
}

func (c *call) options() error {
	methods := c.methods()
	list := strings.Join(methods, ", ")
	c.set("Allow", list)
	if c.header("Origin") == "" || c.path.Container == "" {
		return c.finish(fasthttp.StatusOK)
	}
	if c.cors == nil || !slices.Contains(methods, c.header("Access-Control-Request-Method")) {
		c.cors = nil
		return withHeader(errOrigin, "Allow", list)
	}
	c.set("Access-Control-Allow-Methods", list)
	c.setIfAny("Access-Control-Max-Age", c.cors.maxAge)
	if asked := c.header("Access-Control-Request-Headers"); asked != "" {
		c.set("Access-Control-Allow-Headers", asked)
		c.vary("Access-Control-Request-Headers")
	}
	return c.finish(fasthttp.StatusOK)
}

// shareAcrossOrigins completes any reply, a refusal too, for an allowed origin.
func (c *call) shareAcrossOrigins() {
	if c.cors == nil {
		return
	}
	c.set("Access-Control-Allow-Origin", c.cors.origin)
	if c.cors.origin != "*" {
		c.vary("Origin")
	}
	if c.http.IsOptions() {
		return
	}
	exposed := slices.Concat(alwaysExposed, c.cors.expose)
	for key := range c.http.Response.Header.All() {
		if name := string(key); strings.HasPrefix(name, objectMeta) || strings.HasPrefix(name, containerMeta) {
			exposed = append(exposed, strings.ToLower(name))
		}
	}
	slices.Sort(exposed)
	c.set("Access-Control-Expose-Headers", strings.Join(slices.Compact(exposed), ", "))
}

func (c *call) vary(header string) {
	if earlier := c.http.Response.Header.Peek("Vary"); len(earlier) > 0 {
		header = string(earlier) + ", " + header
	}
	c.set("Vary", header)
}
