package faults

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// This file has the behaviours that the fault tables are written with.

// when applies b to requests that meet the condition, and forwards the others.
func when(holds condition, b Behaviour) Behaviour {
	return func(c *Call) {
		if holds(c) {
			b(c)
		} else {
			c.Forward()
		}
	}
}

// before changes the request, and after changes the reply.
func before(change func(*Call)) Behaviour { return func(c *Call) { change(c); c.Forward() } }
func after(change func(*Call)) Behaviour  { return func(c *Call) { c.Forward(); change(c) } }

// afterSuccess changes the reply only if it is a 2xx.
func afterSuccess(change func(*Call)) Behaviour {
	return after(func(c *Call) {
		if c.OK() {
			change(c)
		}
	})
}

// afterStatus changes the reply only if it has this status.
func afterStatus(status int, change func(*Call)) Behaviour {
	return after(func(c *Call) {
		if c.Reply.Status == status {
			change(c)
		}
	})
}

// answers replies without asking the server.
func answers(status int) Behaviour { return func(c *Call) { c.Answer(status) } }

// changesStatus replaces one status with another.
func changesStatus(from, to int) Behaviour {
	return afterStatus(from, func(c *Call) {
		c.Reply.Status = to
		if to == 204 || to == 304 {
			c.Reply.Body = ""
		}
	})
}

// nameMatches returns a test for a header's name. A name that ends in "*" matches a family: all
// the headers with that prefix.
func nameMatches(name string) func(wire.Field) bool {
	prefix, open := strings.CutSuffix(strings.ToLower(name), "*")
	return func(f wire.Field) bool {
		return open && strings.HasPrefix(strings.ToLower(f.Name), prefix) || strings.EqualFold(f.Name, name)
	}
}

// ignores removes request headers, and drops removes reply headers.
func ignores(names ...string) Behaviour {
	return before(func(c *Call) { c.Header = without(c.Header, names...) })
}

func drops(names ...string) Behaviour {
	return after(func(c *Call) { c.Reply.Header = without(c.Reply.Header, names...) })
}

func without(header wire.Header, names ...string) wire.Header {
	for _, name := range names {
		header = slices.DeleteFunc(header, nameMatches(name))
	}
	return header
}

// ignoresEmpty removes the request headers of a family that have no value.
func ignoresEmpty(family string) Behaviour {
	return before(func(c *Call) {
		c.Header = slices.DeleteFunc(c.Header, func(f wire.Field) bool { return f.Value == "" && nameMatches(family)(f) })
	})
}

// setsHeader sets a request header, and setsReplyHeader a reply header.
func setsHeader(name, value string) Behaviour {
	return before(func(c *Call) { c.Header = c.Header.With(name, value) })
}

func setsReplyHeader(name, value string) Behaviour {
	return after(func(c *Call) { c.Reply.Header = c.Reply.Header.With(name, value) })
}

// renames gives a request header another name.
func renames(from, to string) Behaviour {
	return when(hasHeader(from), before(func(c *Call) { c.Header = c.Header.With(to, c.Header.Get(from)).Without(from) }))
}

func ignoresParameter(name string) Behaviour { return before(func(c *Call) { c.Query.Del(name) }) }

func setsParameter(name, value string) Behaviour {
	return before(func(c *Call) { c.Query.Set(name, value) })
}

func rewrite(header wire.Header, name string, change func(string) string) {
	for i, f := range header {
		if nameMatches(name)(f) {
			header[i].Value = change(f.Value)
		}
	}
}

// editsHeader changes a request header, and editsReplyHeader a reply header.
func editsHeader(name string, change func(string) string) Behaviour {
	return before(func(c *Call) { rewrite(c.Header, name, change) })
}

func editsReplyHeader(name string, change func(string) string) Behaviour {
	return after(func(c *Call) { rewrite(c.Reply.Header, name, change) })
}

func editsParameter(name string, change func(string) string) Behaviour {
	return when(hasParameter(name), before(func(c *Call) { c.Query.Set(name, change(c.Query.Get(name))) }))
}

// editsReplyBody changes the body of a successful reply.
func editsReplyBody(change func(string) string) Behaviour {
	return afterSuccess(func(c *Call) { c.Reply.Body = change(c.Reply.Body) })
}

// freezesReplyHeader keeps giving the first value that a reply header had at each URL.
func freezesReplyHeader(name string) Behaviour {
	return afterSuccess(func(c *Call) {
		if first, seen := c.Recall(c.Key()); seen {
			c.Reply.Header = c.Reply.Header.With(name, first)
		} else if value, ok := c.Reply.Header.Lookup(name); ok {
			c.Remember(c.Key(), value)
		}
	})
}

// repeatsBody keeps giving the first body that each URL had.
var repeatsBody = afterSuccess(func(c *Call) {
	if first, seen := c.Recall(c.Key()); seen {
		c.Reply.Body = first
	}
	c.Remember(c.Key(), c.Reply.Body)
})

// The next functions are edits of text, for the behaviours above.

func replace(pattern, with string) func(string) string {
	re := regexp.MustCompile(pattern)
	return func(text string) string { return re.ReplaceAllString(text, with) }
}

func always(value string) func(string) string { return func(string) string { return value } }

// plus adds to the first number in a text.
func plus(n int) func(string) string {
	re := regexp.MustCompile(`\d+`)
	return func(text string) string {
		digits := re.FindString(text)
		number, err := strconv.Atoi(digits)
		if err != nil {
			return text
		}
		return strings.Replace(text, digits, strconv.Itoa(number+n), 1)
	}
}

// headerLines returns the matching headers in the form that [Call.Send] takes.
func headerLines(header wire.Header, name string) (found []string) {
	for _, f := range header {
		if nameMatches(name)(f) {
			found = append(found, f.Name+": "+f.Value)
		}
	}
	return found
}

// keeps makes a write preserve the matching headers that it does not send.
func keeps(name string) Behaviour {
	return before(func(c *Call) {
		for _, f := range c.Current().Header {
			if nameMatches(name)(f) && !c.Header.Has(f.Name) {
				c.Header = append(c.Header, f)
			}
		}
	})
}

// replacing makes a write remove the matching headers that it does not send, even on a server that
// merges.
func replacing(name string) Behaviour {
	return before(func(c *Call) {
		for _, f := range c.Current().Header {
			if nameMatches(name)(f) && !c.Header.Has(f.Name) {
				c.Header = c.Header.With(f.Name, "")
			}
		}
	})
}
