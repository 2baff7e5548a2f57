package faults

import (
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// Repeated header lines, trailers and Date.

// readsFirstLine ignores all but the first line of a request header.
func readsFirstLine(name string) Behaviour {
	return when(hasHeader(name), before(func(c *Call) { c.Header = c.Header.With(name, c.Header.Get(name)) }))
}

// readsLastLine ignores all but the last line of a request header.
func readsLastLine(name string) Behaviour {
	return when(hasHeader(name), before(func(c *Call) {
		values := c.Header.Standard().Values(name)
		c.Header = c.Header.With(name, values[len(values)-1])
	}))
}

// mergesTrailer takes the fields of a trailer for headers.
var mergesTrailer = before(func(c *Call) { c.Header = slices.Concat(c.Header, c.Trailer) })

func asksForHealth(c *Call) bool { return strings.HasSuffix(c.beside, "/healthcheck") }

func deniesReferrer(c *Call) bool {
	return slices.ContainsFunc(c.Header, func(f wire.Field) bool { return strings.HasPrefix(f.Value, ".r:-") })
}

var httpFaults = []Fault{
	{"request.repeated-header", "only the first If-Match counts", "getObject", readsFirstLine("If-Match")},
	{"request.repeated-header", "only the last If-None-Match counts", "getObject", readsLastLine("If-None-Match")},
	{"acl.repeated-header", "a denial on the second line is lost", "postContainer", when(deniesReferrer, readsFirstLine("X-Container-Read"))},
	{"acl.repeated-header", "only the last line of writers counts", "postContainer", readsLastLine("X-Container-Write")},

	{"request.trailer", "an upload takes it for a header", "putObject", when(plainUpload, mergesTrailer)},
	{"request.trailer", "a copy takes it for a header", "putObject", when(viaCopyFrom, mergesTrailer)},

	{"reply.date", "a sign-in has none", "signIn", drops("Date")},
	{"reply.date", "the health check has none", "*", when(asksForHealth, drops("Date"))},
}
