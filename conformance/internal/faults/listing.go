package faults

import (
	"slices"
	"strings"
)

// editsListing changes the names of a text listing.
func editsListing(change func(c *Call, names []string) []string) Behaviour {
	return afterStatus(200, func(c *Call) {
		if strings.HasPrefix(c.Reply.Header.Get("Content-Type"), "text/plain") {
			c.Reply.Body = strings.Join(change(c, strings.Split(strings.TrimSuffix(c.Reply.Body, "\n"), "\n")), "\n") + "\n"
		}
	})
}

// commonListingFaults are the same for accounts and containers.
func commonListingFaults(level, op string) []Fault {
	return []Fault{
		{level + ".list.names", "sorted without case", op, editsListing(func(_ *Call, names []string) []string {
			slices.SortStableFunc(names, func(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) })
			return names
		})},
		{level + ".list.empty", "empty JSON is a 204", op, after(func(c *Call) {
			if c.Reply.Body == "[]" {
				c.Reply.Status, c.Reply.Body = 204, ""
			}
		})},
		{level + ".list.empty", "empty XML has no root", op, editsReplyBody(replace(`<\w+ name="[^"]*"></\w+>`, ""))},
		{level + ".list.limit", "one too many", op, editsParameter("limit", plus(1))},
		{level + ".list.default-limit", "pages of 1,000", op, when(not(hasParameter("limit")), before(func(c *Call) { c.Query.Set("limit", "1000") }))},
		{level + ".list.marker", "the marker is listed", op, when(hasParameter("marker"), editsListing(func(c *Call, names []string) []string {
			return append([]string{c.Query.Get("marker")}, names...)
		}))},
		{level + ".list.fields", "sizes are wrong in XML", op, editsReplyBody(replace(`<bytes>`, "<bytes>1"))},
		{level + ".list.metadata", "keys keep their hyphens", op, editsReplyBody(replace(`two_words`, "two-words"))},
		{level + ".list.xml-key", "keys are not escaped", op, editsReplyBody(replace(`c-2b-2b`, "c++"))},
		{level + ".list.xml-key", "a key becomes an element as it is", "*", after(func(c *Call) {
			if hasHeader("X-Container-Meta-C++")(c) || hasHeader("X-Object-Meta-C++")(c) {
				c.Remember("key", "c++")
			} else if key, stored := c.Recall("key"); stored && c.Op == op {
				c.Reply.Body = strings.Replace(c.Reply.Body, "</name>", "</name><"+key+"/>", 1)
			}
		})},
		{level + ".list.format", "Accept wins over format", op, when(headerMatches("Accept", "application"), ignoresParameter("format"))},
	}
}

var listingFaults = slices.Concat(
	commonListingFaults("account", "listContainers"), commonListingFaults("container", "listObjects"),
	[]Fault{
		{"account.list.modified", "dates are years out", "listContainers", editsReplyBody(replace(`\d{4}(-\d\d-\d\dT)`, "2011$1"))},
		{"container.list.paging", "a subdir comes again", "listObjects", editsParameter("marker", replace(`/$`, ""))},
		{"container.list.prefix", "read in capitals", "listObjects", editsParameter("prefix", strings.ToUpper)},
		{"container.list.prefix", "underscore is a wildcard", "listObjects", editsParameter("prefix", replace(`_$`, ""))},
		{"container.list.delimiter", "only the slash delimits", "listObjects", editsParameter("delimiter", always("/"))},
		{"container.list.delimiter", "subdirs lose their slash", "listObjects", editsReplyBody(replace(`("subdir":"[^"]*)/"`, `$1"`))},
		{"container.list.delimiter.object", "a subdir hides the object", "listObjects", when(hasParameter("delimiter"),
			editsReplyBody(replace(`\{"name":("[^"]*/")[^}]*\}`, `{"subdir":$1}`)))},
		{"container.list.delimiter.open", "a prefix turns the delimiter off", "listObjects", when(hasParameter("prefix"), ignoresParameter("delimiter"))},
		{"container.list.path", "subdirs are listed", "listObjects", when(hasParameter("path"), before(func(c *Call) {
			c.Query.Set("prefix", c.Query.Get("path")+"/")
			c.Query.Set("delimiter", "/")
			c.Query.Del("path")
		}))},
		{"container.list.meta", "an object comes once for each key", "listObjects", when(hasParameter("meta"), editsReplyBody(replace(`(?m)^c/1\n`, "c/1\nc/1\n")))},
		{"client.tags", "a tag is never forgotten", "listObjects", editsReplyHeader("X-Container-Object-Meta", replace(`^Work$`, "Holiday,Work"))},
		{"client.trash", "meta looks only at the top folder", "listObjects", when(hasParameter("meta"), before(func(c *Call) { c.Query.Set("path", "") }))},
		{"container.list.meta.key", "meta heeds case", "listObjects", editsParameter("meta", replace(`^[a-z].*`, "none"))},
	},
)
