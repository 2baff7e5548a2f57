package target

import (
	"net/http"
	"net/url"
	"path"
	"strings"
)

// Level is a kind of resource in the API.
type Level string

// The levels, named as headers and requirements name them.
const (
	TopLevel       Level = "top"
	BesideLevel    Level = "discovery" // /info and the like
	PublicLevel    Level = "public"    // the URL of a published object
	AccountLevel   Level = "account"
	ContainerLevel Level = "container"
	ObjectLevel    Level = "object"
)

// MetaPrefix returns how the level's metadata headers start.
func (l Level) MetaPrefix() string {
	return "X-" + strings.ToUpper(string(l[:1])) + string(l[1:]) + "-Meta-"
}

// Resource is a URL to send requests to. It need not exist.
type Resource struct {
	scratch *Scratch
	Level   Level

	// Name is the name of the container or the object, unescaped.
	Name string

	path  string        // escaped, below the account
	other *otherAccount // other is nil in the session's account.
}

func (r Resource) storageURL() *url.URL {
	if r.other != nil {
		return r.other.storage
	}
	return r.scratch.session.storage
}

// AccountName returns the account as its URL names it, escaped.
func (r Resource) AccountName() string { return path.Base(r.storageURL().EscapedPath()) }

// containerNamed names a container in the same account.
func (r Resource) containerNamed(name string) Container {
	container := Container{Resource{scratch: r.scratch, Level: ContainerLevel, Name: name, path: "/" + Escape(name), other: r.other}}
	container.noteName()
	return container
}

// Head sends a HEAD.
func (r Resource) Head(options ...Option) *Response { return r.Do(http.MethodHead, options...) }

// Get sends a GET.
func (r Resource) Get(options ...Option) *Response { return r.Do(http.MethodGet, options...) }

// Put sends a PUT.
func (r Resource) Put(options ...Option) *Response { return r.Do(http.MethodPut, options...) }

// Post sends a POST.
func (r Resource) Post(options ...Option) *Response { return r.Do(http.MethodPost, options...) }

// Delete sends a DELETE.
func (r Resource) Delete(options ...Option) *Response { return r.Do(http.MethodDelete, options...) }

// Path returns "/container/object", escaped, as Destination takes it.
func (r Resource) Path() string { return r.path }

// Relative returns "container/object", escaped, as manifests and symlinks take it.
func (r Resource) Relative() string { return strings.TrimPrefix(r.path, "/") }

// Container is a container of a scratch space.
type Container struct{ Resource }

// Object is an object of a scratch space.
type Object struct {
	Resource
	Container Container

	// Data is what set-up stored.
	Data string
}

// Create makes the container, as set-up.
func (c Container) Create(options ...Option) Container {
	c.scratch.Require(c.Put(options...))
	return c
}

// WithTrailingSlash returns the container with a slash at the end of its URL.
func (c Container) WithTrailingSlash() Resource {
	c.path += "/"
	return c.Resource
}

// At names an object in the container, without making it.
func (c Container) At(name string) Object { return c.AtEscaped(name, Escape(name)) }

// AtEscaped is At for a name that the caller has escaped for the URL.
func (c Container) AtEscaped(name, escaped string) Object {
	object := Object{Resource: Resource{scratch: c.scratch, Level: ObjectLevel, Name: name, path: c.path + "/" + escaped, other: c.other}, Container: c}
	object.noteName()
	return object
}

// Object stores an object in the container, as set-up.
func (c Container) Object(name, data string, options ...Option) Object {
	object := c.At(name)
	object.Data = data
	c.scratch.Require(object.Put(Data(data), All(options...)))
	return object
}

// Objects stores an object for each name, with the name as its data.
func (c Container) Objects(names ...string) Container {
	c.scratch.SetUp(len(names), func(i int) *Response { return c.At(names[i]).Put(Data(names[i])) })
	return c
}

// Update sends data for this Content-Range.
func (o Object) Update(contentRange, data string, options ...Option) *Response {
	return o.Post(Header("Content-Range", contentRange), Data(data), All(options...))
}

// Escape percent-encodes all of a name but its slashes and unreserved characters.
func Escape(name string) string {
	return strings.NewReplacer("+", "%20", "%2F", "/").Replace(url.QueryEscape(name))
}
