package faults

import (
	"regexp"
	"slices"
	"strings"
)

// This file has the conditions by which the fault tables select requests.

type condition func(*Call) bool

func not(holds condition) condition  { return func(c *Call) bool { return !holds(c) } }
func both(a, b condition) condition  { return func(c *Call) bool { return a(c) && b(c) } }
func anyOf(a, b condition) condition { return func(c *Call) bool { return a(c) || b(c) } }

// opIs is true of a request for any of these operations, whose ids are separated by spaces.
func opIs(ids string) condition {
	return func(c *Call) bool { return slices.Contains(strings.Fields(ids), c.Op) }
}

// hasHeader is true of a request with a matching header.
func hasHeader(family string) condition { return hasMoreHeadersThan(family, 0) }

// hasMoreHeadersThan is true of a request with more than n matching headers.
func hasMoreHeadersThan(family string, n int) condition {
	return func(c *Call) bool { return len(headerLines(c.Header, family)) > n }
}

// headerMatches is true of a request with a header whose value matches pattern.
func headerMatches(name, pattern string) condition {
	re := regexp.MustCompile(pattern)
	return func(c *Call) bool { return c.Header.Has(name) && re.MatchString(c.Header.Get(name)) }
}

func hasParameter(parameter string) condition {
	return func(c *Call) bool { return c.Query.Has(parameter) }
}

func parameterMatches(parameter, pattern string) condition {
	re := regexp.MustCompile(pattern)
	return func(c *Call) bool { return c.Query.Has(parameter) && re.MatchString(c.Query.Get(parameter)) }
}

var (
	anonymous     = not(hasHeader("X-Auth-Token"))
	wantsJSON     = parameterMatches("format", "^json$")
	wantsXML      = parameterMatches("format", "^xml$")
	wantsFormat   = anyOf(wantsJSON, wantsXML)
	sentInChunks  = hasHeader("Transfer-Encoding")
	severalRanges = headerMatches("Range", ",")
	isForm        = headerMatches("Content-Type", "multipart/form-data")

	viaCopyFrom = both(opIs("putObject"), hasHeader("X-Copy-From"))
	viaMoveFrom = both(opIs("putObject"), hasHeader("X-Move-From"))
	anyCopy     = anyOf(opIs("copyObject"), viaCopyFrom)
	anyMove     = anyOf(opIs("moveObject"), viaMoveFrom)
	plainUpload = both(opIs("putObject"), not(anyOf(viaCopyFrom, viaMoveFrom)))

	dataPost   = both(opIs("postObject"), hasHeader("Content-Range"))
	metaPost   = both(opIs("postObject"), not(dataPost))
	appendPost = both(dataPost, headerMatches("Content-Range", `^bytes \*`))
)
