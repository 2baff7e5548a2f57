package faults

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/conformance/internal/wire"
	"github.com/pithos-api/pithos/spec"
)

// Call is one request at the proxy, and the reply that it will get. A behaviour
// may change any field.
type Call struct {
	// Op is the operation's id in the description, or "" if it has none.
	Op     string
	Method string

	// These names are unescaped. RawObject is the object's name as it was in the URL.
	Account, Container, Object string
	RawObject                  string

	Query url.Values

	// Header has Content-Length or Transfer-Encoding as the client sent them. Forward replaces
	// them with the length of Body, unless there is neither a body nor either header.
	Header wire.Header
	Body   string

	// Raw is the start of the request as it arrived. Header has its names in canonical case.
	Raw string

	// Trailer holds the fields that followed a chunked body. Forward leaves them out.
	Trailer wire.Header

	// CutShort is true if the client stopped before the end of its body. Body has what arrived,
	// and Forward answers 400 without contacting the server.
	CutShort bool

	// Waiting is true if the client has sent part of its body and waits for a reply. Forward then
	// also sends part and waits.
	Waiting bool

	// Drains makes the proxy keep the connection after its reply, and discard all that follows.
	Drains bool

	// Reply gets a fresh Content-Length, unless it answers a HEAD or is a 204 or 304.
	Reply wire.Response

	proxy *Proxy

	root   string // the path of the API's root
	beside string // the whole path, if it is not below the root
	slash  bool   // whether a container's URL ends in a slash
}

// Forward sends the call as it now stands to the correct server, and sets Reply.
func (c *Call) Forward() {
	if c.CutShort {
		c.Answer(http.StatusBadRequest)
		return
	}
	request := &wire.Request{Origin: c.proxy.upstream, Method: c.Method, Target: cmp.Or(c.beside, c.root+c.path()), Header: c.Header, Body: c.Body}
	if len(c.Query) > 0 {
		request.Target += "?" + c.Query.Encode()
	}
	if c.Waiting {
		request.Pause = &wire.Pause{After: len(c.Body), Then: wire.Listen}
	} else if c.Body != "" || c.Header.Has("Content-Length") || c.Header.Has("Transfer-Encoding") {
		request.Header = c.Header.Without("Transfer-Encoding").With("Content-Length", strconv.Itoa(len(c.Body)))
	}
	var err error
	c.Reply, err = c.proxy.client.Do(request)
	if err != nil {
		c.Answer(http.StatusBadGateway)
	}
}

func (c *Call) path() string {
	path := "/" + url.PathEscape(c.Account)
	if c.Container != "" {
		path += "/" + url.PathEscape(c.Container)
	}
	if c.Object != "" || c.slash {
		path += "/" + target.Escape(c.Object)
	}
	return path
}

// describedPath returns the path under which the description lists the resource.
func (c *Call) describedPath() string {
	if c.beside != "" {
		return spec.Beside + besideRoot.FindString(c.beside)
	}
	return c.path()
}

// Answer replies with a bare status.
func (c *Call) Answer(status int) { c.Reply = wire.Response{Status: status} }

// OK reports whether the reply is a success.
func (c *Call) OK() bool { return c.Reply.Status/100 == 2 }

// Send sends another request to the correct server with the call's token, and returns its reply.
// An empty object means the container, and an empty container the account. Headers are "Name:
// value".
func (c *Call) Send(method, container, object, body string, headers ...string) wire.Response {
	other := &Call{Method: method, Account: c.Account, Container: container, Object: object, Body: body, proxy: c.proxy, root: c.root}
	other.Header = wire.Header{
		{Name: "Host", Value: c.Header.Get("Host")}, {Name: "X-Auth-Token", Value: c.Header.Get("X-Auth-Token")}, {Name: "Content-Length"},
	}
	for _, line := range headers {
		name, value, _ := strings.Cut(line, ": ")
		other.Header = other.Header.With(name, value)
	}
	other.Forward()
	return other.Reply
}

// Current returns the correct server's answer to a plain GET of an object, or to
// a HEAD of a container or an account, at the call's own URL.
func (c *Call) Current() wire.Response {
	if c.Object == "" {
		return c.Send(http.MethodHead, c.Container, "", "")
	}
	return c.Send(http.MethodGet, c.Container, c.Object, "")
}

// Clone returns a copy that can be changed and forwarded on its own.
func (c *Call) Clone() *Call {
	other := *c
	other.Header, other.Query = slices.Clone(c.Header), url.Values{}
	for name, values := range c.Query {
		other.Query[name] = slices.Clone(values)
	}
	return &other
}

// Key names the call's URL, for use with Remember.
func (c *Call) Key() string { return c.path() }

// Remember keeps a value for later calls of the same run.
func (c *Call) Remember(key, value string) { c.proxy.memory.Store(key, value) }

// Recall returns what was remembered, and whether anything was.
func (c *Call) Recall(key string) (string, bool) {
	value, ok := c.proxy.memory.Load(key)
	text, _ := value.(string)
	return text, ok
}

// Overlaps reports whether another request is at the proxy now.
func (c *Call) Overlaps() bool { return c.proxy.busy.Load() > 1 }
