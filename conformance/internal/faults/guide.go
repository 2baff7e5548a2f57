package faults

import (
	"net/http"
	"regexp"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// guideFaults were written from the guide and the rulings alone, without sight of
// the checks. The requirements that catch them were filled in afterwards.
var guideFaults = slices.Concat(guideAccountFaults, guideListingFaults, guideReadFaults, guideWriteFaults, guideStateFaults)

// Kinds of request that the guide's faults single out.

func opIs(ids string) condition {
	return func(c *Call) bool { return slices.Contains(strings.Fields(ids), c.Op) }
}

func anyOf(a, b condition) condition { return func(c *Call) bool { return a(c) || b(c) } }

func asksLike(parameter, pattern string) condition {
	re := regexp.MustCompile(pattern)
	return func(c *Call) bool { return c.Query.Has(parameter) && re.MatchString(c.Query.Get(parameter)) }
}

func carrying(family string) condition {
	return func(c *Call) bool { return slices.ContainsFunc(c.Header, matching(family)) }
}

var (
	wantsJSON     = asksLike("format", "^json$")
	wantsXML      = asksLike("format", "^xml$")
	wantsFormat   = anyOf(wantsJSON, wantsXML)
	sentInChunks  = carrying("Transfer-Encoding")
	severalRanges = sends("Range", ",")

	viaCopyFrom = both(opIs("putObject"), carrying("X-Copy-From"))
	viaMoveFrom = both(opIs("putObject"), carrying("X-Move-From"))
	anyCopy     = anyOf(opIs("copyObject"), viaCopyFrom)
	anyMove     = anyOf(opIs("moveObject"), viaMoveFrom)
	plainUpload = both(opIs("putObject"), not(anyOf(viaCopyFrom, viaMoveFrom)))

	dataPost   = both(opIs("postObject"), carrying("Content-Range"))
	metaPost   = both(opIs("postObject"), not(dataPost))
	appendPost = both(dataPost, sends("Content-Range", `^bytes \*`))
)

// spot is a container and an object. Empty names mean the level above.
type spot = [2]string

// writtenSpot is what a write leaves changed: for a copy or a move, the destination.
func writtenSpot(c *Call) spot {
	if _, to, ok := c.Ends(); ok {
		return to
	}
	return spot{c.Container, c.Object}
}

func sourceSpot(c *Call) spot {
	from, _, _ := c.Ends()
	return from
}

func headAt(c *Call, at spot) wire.Response { return c.Ask(http.MethodHead, at[0], at[1], "") }

func objectAt(c *Call, at spot) bool { return at[1] != "" && headAt(c, at).Status/100 == 2 }

// ontoExisting is true of a write that replaces an object other than its source.
func ontoExisting(c *Call) bool {
	from, to, ok := c.Ends()
	return (!ok || from != to) && objectAt(c, writtenSpot(c))
}

func betweenContainers(c *Call) bool {
	from, to, ok := c.Ends()
	return ok && from[0] != to[0]
}

// withholds removes families of headers from a successful reply.
func withholds(families ...string) Behaviour {
	return afterSuccess(func(c *Call) {
		for _, family := range families {
			c.Reply.Header = slices.DeleteFunc(c.Reply.Header, matching(family))
		}
	})
}

// userMetadata is all that an object POST replaces, as Ask takes it.
func userMetadata(header wire.Header) []string {
	return slices.Concat(lines(header, "X-Object-Meta-*"), lines(header, "Content-Encoding"),
		lines(header, "Content-Disposition"), lines(header, "X-Object-Manifest"))
}

// guideBlock is the block size of the server behind the proxy.
const guideBlock = 4096
