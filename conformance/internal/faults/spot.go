package faults

import (
	"net/http"
	"net/url"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// spot is a place in the call's account. Empty names mean the level above.
type spot struct{ container, object string }

// ends returns the source and the destination of a copy or a move, and whether the call is one.
func (c *Call) ends() (from, to spot, ok bool) {
	parse := func(header string) spot {
		path, _ := url.PathUnescape(strings.TrimPrefix(c.Header.Get(header), "/"))
		container, object, _ := strings.Cut(path, "/")
		return spot{container, object}
	}
	here := spot{c.Container, c.Object}
	for _, header := range []string{"X-Copy-From", "X-Move-From"} {
		if c.Op == "putObject" && c.Header.Has(header) {
			return parse(header), here, true
		}
	}
	return here, parse("Destination"), c.Op == "copyObject" || c.Op == "moveObject"
}

// writtenSpot is what a write leaves changed: for a copy or a move, the destination.
func writtenSpot(c *Call) spot {
	if _, to, ok := c.ends(); ok {
		return to
	}
	return spot{c.Container, c.Object}
}

func sourceSpot(c *Call) spot {
	from, _, _ := c.ends()
	return from
}

func headAt(c *Call, at spot) wire.Response {
	return c.Ask(http.MethodHead, at.container, at.object, "")
}

func objectAt(c *Call, at spot) bool { return at.object != "" && headAt(c, at).Status/100 == 2 }

func ontoItsSource(c *Call) bool {
	from, to, ok := c.ends()
	return ok && from == to
}

// ontoExisting is true of a write that replaces an object other than its source.
func ontoExisting(c *Call) bool { return !ontoItsSource(c) && objectAt(c, writtenSpot(c)) }

func betweenContainers(c *Call) bool {
	from, to, ok := c.ends()
	return ok && from.container != to.container
}
