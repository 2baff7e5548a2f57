package faults

import (
	"regexp"
	"slices"
	"strings"
)

// The vocabulary of the fault tables: which requests a fault singles out.

type condition func(*Call) bool

func not(holds condition) condition  { return func(c *Call) bool { return !holds(c) } }
func both(a, b condition) condition  { return func(c *Call) bool { return a(c) && b(c) } }
func anyOf(a, b condition) condition { return func(c *Call) bool { return a(c) || b(c) } }

// opIs takes the ids of operations, separated by spaces.
func opIs(ids string) condition {
	return func(c *Call) bool { return slices.Contains(strings.Fields(ids), c.Op) }
}

// carrying is true of a request with any header of a family.
func carrying(family string) condition { return counts(family, 0) }

// counts is true of a request with more than n headers of a family.
func counts(family string, n int) condition {
	return func(c *Call) bool { return len(lines(c.Header, family)) > n }
}

// sends is true of a request with a header whose value matches pattern.
func sends(name, pattern string) condition {
	re := regexp.MustCompile(pattern)
	return func(c *Call) bool { return c.Header.Has(name) && re.MatchString(c.Header.Get(name)) }
}

func asks(parameter string) condition { return func(c *Call) bool { return c.Query.Has(parameter) } }

func asksLike(parameter, pattern string) condition {
	re := regexp.MustCompile(pattern)
	return func(c *Call) bool { return c.Query.Has(parameter) && re.MatchString(c.Query.Get(parameter)) }
}

var (
	anonymous     = not(carrying("X-Auth-Token"))
	wantsJSON     = asksLike("format", "^json$")
	wantsXML      = asksLike("format", "^xml$")
	wantsFormat   = anyOf(wantsJSON, wantsXML)
	sentInChunks  = carrying("Transfer-Encoding")
	severalRanges = sends("Range", ",")
	isForm        = sends("Content-Type", "multipart/form-data")

	viaCopyFrom = both(opIs("putObject"), carrying("X-Copy-From"))
	viaMoveFrom = both(opIs("putObject"), carrying("X-Move-From"))
	anyCopy     = anyOf(opIs("copyObject"), viaCopyFrom)
	anyMove     = anyOf(opIs("moveObject"), viaMoveFrom)
	plainUpload = both(opIs("putObject"), not(anyOf(viaCopyFrom, viaMoveFrom)))

	dataPost   = both(opIs("postObject"), carrying("Content-Range"))
	metaPost   = both(opIs("postObject"), not(dataPost))
	appendPost = both(dataPost, sends("Content-Range", `^bytes \*`))
)
