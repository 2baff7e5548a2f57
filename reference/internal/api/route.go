package api

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/access"
)

// Level is a set of the kinds of path under /v1/.
type Level int

// The levels. Top is /v1/ itself.
const (
	Top Level = 1 << iota
	Account
	Container
	Object
)

// Route says which requests a handler answers, and what their callers need.
type Route struct {
	At     Level // An entry point's routes leave this out.
	Method string

	// When, if set, limits the route to some of the requests with its method.
	When func(*Request) bool

	// SkipForCredentials passes over the route for a request that presents a [Credential].
	SkipForCredentials bool

	// Needs is the right that the caller must have at the request's path, or [NoToken], or [PerItem].
	Needs access.Right

	// ServesPages marks a route that answers with a web site's pages in place of listings.
	ServesPages bool

	// Creates names the kind of object that a PUT makes, such as "a symlink". A PUT that
	// asks for two kinds is refused.
	Creates string

	Handle func(*Request) error
}

const (
	// NoToken lets any request reach a route's handler. A token is not even read.
	NoToken access.Right = -1

	// PerItem identifies the caller, and leaves it to the handler to ask for each right.
	PerItem access.Right = -2
)

// EntryPoint is a path outside /v1/.
type EntryPoint struct {
	// Matches is given the URL's path without the dialect's prefix or the first slash, such as "auth/v1.0".
	Matches func(path string) bool
	Routes  []Route

	// KeepsDialect has the default dialect answer the path when it has no prefix, rather than
	// the dialect that [Dialects.EntryPoints] names.
	KeepsDialect bool

	// WriteRefusal, if set, writes the body of a refusal in place of the plain text.
	WriteRefusal func(r *Request, status int, text string)
}

func coreRoutes() []Route {
	return []Route{
		{At: Account, Method: "HEAD", Needs: access.Read, Handle: (*Request).headAccount},
		{At: Account, Method: "GET", Needs: access.Read, Handle: (*Request).listContainers},
		{At: Account, Method: "POST", Needs: access.Write, Handle: (*Request).postAccount},

		{At: Container, Method: "HEAD", Needs: access.Read, Handle: (*Request).headContainer},
		{At: Container, Method: "GET", Needs: access.Read, Handle: (*Request).listObjects},
		{At: Container, Method: "PUT", Needs: access.Write, Handle: (*Request).putContainer},
		{At: Container, Method: "POST", Needs: access.Write, Handle: (*Request).postContainer},
		{At: Container, Method: "DELETE", Needs: access.Write, Handle: (*Request).deleteContainer},

		{At: Object, Method: "HEAD", Needs: access.Read, Handle: (*Request).headObject},
		{At: Object, Method: "GET", Needs: access.Read, Handle: (*Request).GetObject},
		{At: Object, Method: "PUT", When: HasHeader(CopyFrom), Creates: ACopy, Needs: access.Write, Handle: (*Request).putCopy},
		{At: Object, Method: "PUT", Needs: access.Write, Handle: (*Request).putObject},
		{At: Object, Method: "COPY", Needs: access.Read, Handle: (*Request).copyObject},
		{At: Object, Method: "POST", Needs: access.Write, Handle: (*Request).postObject},
		{At: Object, Method: "DELETE", Needs: access.Delete, Handle: (*Request).deleteObject},
	}
}

// HasHeader returns a condition for [Route.When]: the request has the header.
func HasHeader(name string) func(*Request) bool { return func(r *Request) bool { return r.Sent(name) } }

// HasParam returns a condition for [Route.When]: the query has the parameter.
func HasParam(name string) func(*Request) bool {
	return func(r *Request) bool { return r.HasParam(name) }
}

// ParamIs returns a condition for [Route.When]: the query gives the parameter this value.
func ParamIs(name, value string) func(*Request) bool {
	return func(r *Request) bool { return r.Param(name) == value }
}

// routeTable holds the routes of one level or entry point.
type routeTable struct {
	byMethod map[string][]Route

	// allowed are the methods that have a default route, which takes any request.
	allowed []string
}

// methodOrder is the order of the methods in an Allow header.
var methodOrder = []string{"HEAD", "GET", "PUT", "COPY", "MOVE", "POST", "DELETE", "OPTIONS"}

func newRouteTable(routes []Route) routeTable {
	table := routeTable{byMethod: map[string][]Route{}}
	for _, route := range routes {
		if route.Needs == 0 {
			panic("a route for " + route.Method + " does not say which right it needs")
		}
		table.byMethod[route.Method] = append(table.byMethod[route.Method], route)
		if route.When == nil && !slices.Contains(table.allowed, route.Method) {
			table.allowed = append(table.allowed, route.Method)
		}
	}
	slices.SortFunc(table.allowed, func(a, b string) int { return slices.Index(methodOrder, a) - slices.Index(methodOrder, b) })
	return table
}

// AllowedMethods returns the methods that the request's path takes.
func (r *Request) AllowedMethods() []string { return r.routes.allowed }

// IsAtTop reports whether the request is for /v1/ itself.
func (r *Request) IsAtTop() bool { return r.routes == &r.dialect.top }

// resolvePath reads "[/<dialect>]/v1[.0]/<path>", or an entry point in the place of v1.
func (r *Request) resolvePath() (err error) {
	path := strings.TrimPrefix(r.RawPath(), "/")
	first, rest, _ := strings.Cut(path, "/")
	if d := r.server.dialects.byName[first]; d != nil {
		r.dialect, r.root, path = d, d.prefix, rest
		first, rest, _ = strings.Cut(path, "/")
	}
	if first != "v1" && first != "v1.0" {
		return r.resolveEntryPoint(path)
	}
	r.root += "/" + first
	if rest == "" {
		r.routes = &r.dialect.top
		return nil
	}
	err = r.readPath(rest)
	switch {
	case r.Path.Object != "":
		r.routes = &r.dialect.object
	case r.Path.Container != "":
		r.routes = &r.dialect.container
	default:
		r.routes = &r.dialect.account
	}
	return err
}

func (r *Request) resolveEntryPoint(path string) error {
	entry := r.dialect.entryPointAt(path)
	mayChangeDialect := r.root == "" && (entry == nil || !entry.KeepsDialect)
	if other := r.server.dialects.entryPoints; mayChangeDialect && other != r.dialect {
		if theirs := other.entryPointAt(path); theirs != nil {
			r.dialect, r.root, entry = other, other.prefix, theirs
		}
	}
	r.root += "/v1"
	if entry == nil {
		return ErrNoRoute
	}
	r.routes, r.writeRefusal = &entry.routes, entry.WriteRefusal
	return nil
}

func (d *compiledDialect) entryPointAt(path string) *compiledEntryPoint {
	for i := range d.entryPoints {
		if d.entryPoints[i].Matches(path) {
			return &d.entryPoints[i]
		}
	}
	return nil
}

// ServePlainly passes a request from a route that serves pages to the route that it would otherwise take.
func (r *Request) ServePlainly() error {
	routes := r.routes.byMethod[r.Method()]
	next := slices.IndexFunc(routes, func(route Route) bool { return !route.ServesPages && (route.When == nil || route.When(r)) })
	r.route = &routes[next] // The core has a default route for every read.
	if err := r.Caller.Admit(r.Path, r.route.Needs); err != nil {
		return err
	}
	return r.route.Handle(r)
}

// chooseRoute returns the first route that claims the request.
func (r *Request) chooseRoute(hasCredential bool) *Route {
	routes := r.routes.byMethod[r.Method()]
	for i := range routes {
		route := &routes[i]
		if (route.When == nil || route.When(r)) && (!route.SkipForCredentials || !hasCredential) {
			return route
		}
	}
	if r.Path.Account == "" || r.dialect.MethodBeforeAccess {
		return &Route{Needs: NoToken, Handle: (*Request).refuseMethod}
	}
	return &Route{Needs: access.Write, Handle: (*Request).refuseMethod}
}

func (r *Request) refuseMethod() error {
	list := strings.Join(r.AllowedMethods(), ", ")
	if list == "" {
		return ErrNoRoute
	}
	return WithHeader(fmt.Errorf("%w: this level takes %s", ErrMethod, list), "Allow", list)
}
