package faults

import (
	"net/http"
	"net/url"
	"strings"
)

// Access, accounts, and containers apart from their listings.
var guideAccountFaults = []Fault{
	{"auth.token.missing", "a hashmap is served without a valid token", "*", retriesWithValidToken(both(opIs("getObject"), wantsFormat), true)},
	{"auth.token.missing", "a data update is served without a valid token", "*", retriesWithValidToken(dataPost, true)},
	{"auth.token.foreign", "move asks for a token but not whose it is", "*", retriesWithValidToken(both(opIs("moveObject"), hasHeader("X-Auth-Token")), true)},
	{"auth.token.foreign", "an account post is refused and applied", "*", retriesWithValidToken(opIs("postAccount"), false)},

	{"account.list.marker", "the account's xml listing ignores marker", "listContainers", when(wantsXML, ignoresParameter("marker"))},
	{"account.list.marker", "the account's listing ignores limit after the first page", "listContainers", when(hasParameter("marker"), ignoresParameter("limit"))},
	{"account.list.marker", "the account's listing ignores a marker that names no container", "listContainers", when(func(c *Call) bool {
		return parameterMatches("marker", ".")(c) && headAt(c, location{container: c.Query.Get("marker")}).Status != http.StatusNoContent
	}, ignoresParameter("marker"))},
	{"account.list.metadata", "the account's xml listing leaves out container metadata", "listContainers",
		when(wantsXML, editsReplyBody(replace(`<x_container_meta_[^>]*>[^<]*</[^>]*>`, "")))},
	{"account.list.metadata", "the account's xml listing does not escape ampersands", "listContainers", when(wantsXML, editsReplyBody(replace("&amp;", "&")))},
	{"account.list.metadata", "the account's json listing keeps hyphens inside metadata keys", "listContainers",
		when(wantsJSON, editsReplyBody(replace(`("x_container_meta_[a-z0-9]+)_`, "$1-")))},
	{"account.list.format", "accept overrides format in the account's listing", "listContainers", acceptWins},
	{"account.if-unmodified-since", "extended account listings ignore if-unmodified-since", "listContainers", when(wantsFormat, ignores("If-Unmodified-Since"))},
	{"account.meta.key", "account metadata keys keep their underscores", "postAccount headAccount listContainers", keepsUnderscores("X-Account-Meta-")},

	{"container.put.existing", "a container put applies metadata only to keys that are new", "putContainer", before(func(c *Call) {
		for _, f := range c.Current().Header {
			if nameMatches("X-Container-Meta-*")(f) && c.Header.Has(f.Name) {
				c.Header = c.Header.With(f.Name, f.Value)
			}
		}
	})},
	{"container.put.existing", "a repeated container put with metadata is 201", "putContainer", when(hasHeader("X-Container-Meta-*"), changesStatus(202, 201))},
	{"container.delete.not-empty", "a container delete refused with 409 clears its metadata", "deleteContainer",
		afterStatus(409, func(c *Call) { c.Send(http.MethodPost, c.Container, "", "") })},
	{"container.delete.not-empty", "a container of only empty objects can be deleted", "deleteContainer", afterStatus(409, func(c *Call) {
		if c.Current().Header.Get("X-Container-Bytes-Used") == "0" {
			emptyContainer(c)
			c.Forward()
		}
	})},
	{"request.missing.container", "a post refused with 404 creates the container", "postContainer",
		afterStatus(404, func(c *Call) { c.Send(http.MethodPut, c.Container, "", "") })},
	{"container.delete", "a container made again has its old metadata", "putContainer deleteContainer", outlivesDelete("X-Container-Meta-*")},
	{"container.name", "container names are decoded twice", "*", before(func(c *Call) {
		if name, err := url.PathUnescape(c.Container); err == nil {
			c.Container = name
		}
	})},
}

// retriesWithValidToken repeats a refused request with the last token that the account accepted.
// The client gets the new reply if openly is true, and otherwise the refusal.
func retriesWithValidToken(holds condition, openly bool) Behaviour {
	return after(func(c *Call) {
		if c.OK() && c.Account != "" {
			c.Remember(c.Account, c.Header.Get("X-Auth-Token"))
		}
		if token, known := c.Recall(c.Account); known && refused(c) && holds(c) {
			again := c.Clone()
			again.Header = again.Header.With("X-Auth-Token", token)
			again.Forward()
			if openly {
				c.Reply = again.Reply
			}
		}
	})
}

// keepsUnderscores gives keys back as they were last written at the same URL.
func keepsUnderscores(prefix string) Behaviour {
	return afterSuccess(func(c *Call) {
		key := func(name string) string { return c.Key() + " " + strings.ToLower(strings.ReplaceAll(name, "_", "-")) }
		for _, f := range c.Header {
			if nameMatches(prefix + "*")(f) {
				c.Remember(key(f.Name), f.Name)
			}
		}
		for i, f := range c.Reply.Header {
			if name, ok := c.Recall(key(f.Name)); ok {
				c.Reply.Header[i].Name = name
			}
		}
	})
}

// outlivesDelete gives a deleted resource's headers to the next resource with its name.
func outlivesDelete(family string) Behaviour {
	return func(c *Call) {
		var old []string
		if c.Method == http.MethodDelete {
			old = headerLines(c.Current().Header, family)
		} else if kept, _ := c.Recall(c.Key()); kept != "" {
			for line := range strings.SplitSeq(kept, "\n") {
				if name, value, _ := strings.Cut(line, ": "); !c.Header.Has(name) {
					c.Header = c.Header.With(name, value)
				}
			}
		}
		c.Forward()
		if c.OK() {
			c.Remember(c.Key(), strings.Join(old, "\n"))
		}
	}
}
