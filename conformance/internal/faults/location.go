package faults

import (
	"net/http"
	"net/url"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// location is a resource in the call's account. An empty object means the container, and an empty
// container the account.
type location struct{ container, object string }

// transferEnds returns the source and the destination of a copy or a move. ok is false for any
// other call.
func (c *Call) transferEnds() (from, to location, ok bool) {
	parse := func(header string) location {
		path, _ := url.PathUnescape(strings.TrimPrefix(c.Header.Get(header), "/"))
		container, object, _ := strings.Cut(path, "/")
		return location{container, object}
	}
	here := location{c.Container, c.Object}
	for _, header := range []string{"X-Copy-From", "X-Move-From"} {
		if c.Op == "putObject" && c.Header.Has(header) {
			return parse(header), here, true
		}
	}
	return here, parse("Destination"), c.Op == "copyObject" || c.Op == "moveObject"
}

// writtenLocation returns the resource that a write changes. For a copy or a move, that is the
// destination.
func writtenLocation(c *Call) location {
	if _, to, ok := c.transferEnds(); ok {
		return to
	}
	return location{c.Container, c.Object}
}

func sourceLocation(c *Call) location {
	from, _, _ := c.transferEnds()
	return from
}

func headAt(c *Call, at location) wire.Response {
	return c.Send(http.MethodHead, at.container, at.object, "")
}

func objectAt(c *Call, at location) bool { return at.object != "" && headAt(c, at).Status/100 == 2 }

func ontoItsSource(c *Call) bool {
	from, to, ok := c.transferEnds()
	return ok && from == to
}

// ontoExisting is true of a write that replaces an object other than its source.
func ontoExisting(c *Call) bool { return !ontoItsSource(c) && objectAt(c, writtenLocation(c)) }

func betweenContainers(c *Call) bool {
	from, to, ok := c.transferEnds()
	return ok && from.container != to.container
}
