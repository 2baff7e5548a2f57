package faults

import (
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Listings of a container.
var guideListingFaults = []Fault{
	{"container.list.marker", "prefix is forgotten after the first page", "listObjects", when(parameterMatches("marker", "."), ignoresParameter("prefix"))},
	{"container.list.meta", "meta is forgotten after the first page", "listObjects", when(parameterMatches("marker", "."), ignoresParameter("meta"))},
	{"container.list.path", "path listings ignore marker", "listObjects", when(hasParameter("path"), ignoresParameter("marker"))},
	{"container.list.meta", "path listings ignore meta", "listObjects", when(hasParameter("path"), ignoresParameter("meta"))},
	{"container.list.meta", "limit is applied before the meta filter", "listObjects", when(both(hasParameter("meta"), hasParameter("limit")), limitsBefore("meta"))},
	{"container.list.paging", "limit is applied before names are folded at the delimiter", "listObjects",
		when(both(hasParameter("delimiter"), hasParameter("limit")), limitsBefore("delimiter"))},
	{"container.list.marker", "a marker before the prefix empties the listing", "listObjects", when(func(c *Call) bool {
		return parameterMatches("marker", ".")(c) && c.Query.Get("marker") < c.Query.Get("prefix")
	}, editsParameter("marker", always("\U0010FFFF")))},
	{"container.list.marker", "a plus in a marker is read as a space", "listObjects", editsParameter("marker", replace(`\+`, " "))},
	{"container.list.path", "delimiter overrides the slash of path", "listObjects", when(both(parameterMatches("path", "."), parameterMatches("delimiter", "^[^/]")), before(func(c *Call) {
		c.Query.Set("prefix", strings.TrimSuffix(c.Query.Get("path"), "/")+"/")
		c.Query.Del("path")
	}))},
	{"container.list.meta", "meta finds no key that has a hyphen", "listObjects", editsParameter("meta", replace("-", ""))},
	{"container.list.meta", "meta matches keys that only begin with the word", "listObjects", when(parameterMatches("meta", "^[^,]+$"), before(func(c *Call) {
		word := c.Query.Get("meta")
		keys := []string{word}
		for key := range strings.SplitSeq(c.Current().Header.Get("X-Container-Object-Meta"), ",") {
			if strings.HasPrefix(strings.ToLower(key), strings.ToLower(word)) {
				keys = append(keys, key)
			}
		}
		c.Query.Set("meta", strings.Join(keys, ","))
	}))},

	{"container.list.delimiter", "xml puts subdirs after all the objects", "listObjects", when(wantsXML, editsReplyBody(func(body string) string {
		subdirs := strings.Join(subdirElement.FindAllString(body, -1), "")
		return strings.Replace(subdirElement.ReplaceAllString(body, ""), "</container>", subdirs+"</container>", 1)
	}))},
	{"container.list.delimiter", "xml does not escape the name of a subdir", "listObjects", when(wantsXML, editsReplyBody(func(body string) string {
		return subdirElement.ReplaceAllStringFunc(body, strings.NewReplacer("&amp;", "&", "&lt;", "<", "&#34;", `"`, "&quot;", `"`).Replace)
	}))},
	{"container.list.metadata", "xml does not escape the values of object metadata", "listObjects",
		when(wantsXML, editsReplyBody(replace(`(<x_object_meta_[^>]*>[^<&]*)&(amp|lt);`, "$1&")))},
	{"container.list.fields", "json does not escape quotes in content_type", "listObjects", when(wantsJSON, editsReplyBody(replace(`("content_type":"[^"\\]*)\\"`, `$1"`)))},
	{"container.list.metadata", "xml leaves out x_object_manifest", "listObjects", when(wantsXML, editsReplyBody(replace(`<x_object_manifest>[^<]*</x_object_manifest>`, "")))},
	{"container.list.fields", "json leaves out bytes when it is zero", "listObjects", when(wantsJSON, editsReplyBody(replace(`"bytes":0,`, "")))},
	{"container.list.fields", "listings cut the parameters off content_type", "listObjects",
		editsReplyBody(replace(`("content_type":"[^";]*);[^"\\]*(")|(<content_type>[^<;&]*);[^<]*`, "$1$2$3"))},
	{"container.list.delimiter", "json subdirs are relative to the prefix", "listObjects", when(both(wantsJSON, parameterMatches("prefix", "/$")), afterSuccess(func(c *Call) {
		c.Reply.Body = strings.ReplaceAll(c.Reply.Body, `{"subdir":"`+c.Query.Get("prefix"), `{"subdir":"`)
	}))},
	{"container.list.delimiter.object", "xml gives a subdir in place of the object of the same name", "listObjects", when(both(wantsXML, parameterMatches("delimiter", "^/$")),
		editsReplyBody(replace(`<object><name>([^<]*/)</name>.*?</object>`, `<subdir name="$1"/>`)))},
	{"container.list.meta", "a json listing that meta empties is 204", "listObjects", when(both(wantsJSON, hasParameter("meta")), noContentFor("[]"))},
	{"container.list.empty", "a plain listing past the last page is 200", "listObjects", when(hasParameter("marker"), changesStatus(204, 200))},
	{"container.list.empty", "an empty listing asked for by accept is 204", "listObjects", when(not(hasParameter("format")), noContentFor("[]"))},

	{"container.get.headers", "the object count is that of the listing under a prefix", "listObjects", when(hasParameter("prefix"), countsPage("X-Container-Object-Count"))},
	{"container.get.headers", "a 204 listing lacks the container's metadata and block headers", "listObjects", afterStatus(204, func(c *Call) {
		c.Reply.Header = without(c.Reply.Header, "X-Container-Meta-*", "X-Container-Block-*")
	})},
	{"container.get.headers", "extended listings lack the list of object metadata keys", "listObjects", when(wantsFormat, drops("X-Container-Object-Meta"))},
	{"container.if-modified-since", "extended object listings ignore if-modified-since", "listObjects", when(wantsFormat, ignores("If-Modified-Since"))},
}

var subdirElement = regexp.MustCompile(`<subdir name="[^"]*"/>`)

var acceptWins = when(both(wantsFormat, headerMatches("Accept", "json|xml")), ignoresParameter("format"))

// noContentFor answers 204 instead of a 200 with this body.
func noContentFor(body string) Behaviour {
	return afterStatus(http.StatusOK, func(c *Call) {
		if strings.TrimSpace(c.Reply.Body) == body {
			c.Reply.Status, c.Reply.Body = http.StatusNoContent, ""
		}
	})
}

// plainNames returns the names in the call's listing, requested without some parameters.
func plainNames(c *Call, without ...string) []string {
	other := c.Clone()
	other.Header = other.Header.Without("Accept")
	for _, name := range append(without, "format") {
		other.Query.Del(name)
	}
	other.Forward()
	if other.Reply.Status != http.StatusOK {
		return nil
	}
	return strings.Split(strings.TrimSuffix(other.Reply.Body, "\n"), "\n")
}

func countsPage(header string) Behaviour {
	return afterSuccess(func(c *Call) { c.Reply.Header = c.Reply.Header.With(header, strconv.Itoa(len(plainNames(c)))) })
}

// limitsBefore applies the limit before this parameter instead of after it, so that pages are too
// short.
func limitsBefore(parameter string) Behaviour {
	return before(func(c *Call) {
		page := plainNames(c, parameter)
		if len(page) == 0 {
			return
		}
		beyond := func(name string) bool { return name > page[len(page)-1] }
		c.Query.Set("limit", strconv.Itoa(len(slices.DeleteFunc(plainNames(c), beyond))))
	})
}
