package faults

import (
	"net/http"
	"slices"
	"strings"
	"time"
)

// secondLater adds a second to an HTTP date.
func secondLater(date string) string {
	t, err := http.ParseTime(date)
	if err != nil {
		return date
	}
	return t.Add(time.Second).Format(http.TimeFormat)
}

func now(string) string { return time.Now().UTC().Format(http.TimeFormat) }

// emptyContainer deletes the objects of the call's container.
func emptyContainer(c *Call) {
	for name := range strings.Lines(c.Send("GET", c.Container, "", "").Body) {
		c.Send("DELETE", c.Container, strings.TrimSuffix(name, "\n"), "")
	}
}

// overcountsAfter adds one to the count of containers at the next HEAD after a write.
func overcountsAfter(write condition) Behaviour {
	return after(func(c *Call) {
		if owed, _ := c.Recall("count"); write(c) {
			c.Remember("count", "owed")
		} else if owed != "" && c.Op == "headAccount" {
			rewrite(c.Reply.Header, "X-Account-Container-Count", plus(1))
			c.Remember("count", "")
		}
	})
}

// dateFaults are the same at each level.
func dateFaults(level, head, get string) []Fault {
	return []Fault{
		{level + ".modified", "Last-Modified never moves", head, freezesReplyHeader("Last-Modified")},
		{level + ".modified", "304 after a change", get, when(hasHeader("If-Modified-Since"), answers(304))},
		{level + ".if-modified-since", "off by a second", get, editsHeader("If-Modified-Since", secondLater)},
		{level + ".if-modified-since", "only RFC 1123 dates", get, when(not(headerMatches("If-Modified-Since", `^\w{3},`)), ignores("If-Modified-Since"))},
		{level + ".if-unmodified-since", "off by a second", get, editsHeader("If-Unmodified-Since", secondLater)},
	}
}

var containerFaults = slices.Concat(
	metadataFaults("account", "postAccount"), dateFaults("account", "headAccount", "listContainers"),
	metadataFaults("container", "postContainer"), dateFaults("container", "headContainer", "listObjects"),
	[]Fault{
		{"account.head", "200", "headAccount", changesStatus(204, 200)},
		{"account.count.containers", "a stale count", "headAccount", freezesReplyHeader("X-Account-Container-Count")},
		{"account.count.containers", "a second PUT counts again", "*", overcountsAfter(func(c *Call) bool { return c.Op == "putContainer" && c.Reply.Status == 202 })},
		{"account.count.containers", "an object counts too", "*", overcountsAfter(func(c *Call) bool { return c.Op == "putObject" })},
		{"account.count.bytes", "stale bytes", "headAccount", freezesReplyHeader("X-Account-Bytes-Used")},
		{"account.get.headers", "GET has no metadata", "listContainers", drops("X-Account-Meta-*")},

		{"container.create", "metadata is not stored", "putContainer", ignores("X-Container-Meta-*")},
		{"container.put.existing", "201 every time", "putContainer", changesStatus(202, 201)},
		{"container.put.existing", "a second PUT empties it", "putContainer", afterStatus(202, emptyContainer)},
		{"container.put.bare", "a bare PUT clears", "putContainer", afterStatus(202, func(c *Call) {
			c.Method = "POST"
			replacing("X-Container-Meta-*")(c)
		})},
		{"container.name", "a plus is a space", "*", before(func(c *Call) { c.Container = strings.ReplaceAll(c.Container, "+", " ") })},
		{"container.separate", "names ignore case", "*", before(func(c *Call) { c.Container = strings.ToLower(c.Container) })},
		{"container.head", "an empty container counts one", "headContainer", editsReplyHeader("X-Container-Object-Count", replace(`^0$`, "1"))},
		{"container.layout", "no block size", "headContainer", drops("X-Container-Block-Size")},
		{"container.count", "a byte too many", "headContainer", editsReplyHeader("X-Container-Bytes-Used", replace(`^12$`, "13"))},
		{"container.count", "a refused upload is counted", "*", after(func(c *Call) {
			if c.Reply.Status == 422 {
				c.Remember(c.Container, "")
			} else if _, refused := c.Recall(c.Container); refused {
				rewrite(c.Reply.Header, "X-Container-Object-Count", plus(1))
			}
		})},
		{"container.object-meta", "keys in lower case", "headContainer", editsReplyHeader("X-Container-Object-Meta", strings.ToLower)},
		{"container.object-meta", "a key twice", "headContainer", editsReplyHeader("X-Container-Object-Meta", replace(`Red`, "Red,Red"))},
		{"container.modified.stable", "Last-Modified is now", "headContainer", afterSuccess(func(c *Call) {
			if _, seen := c.Recall(c.Key()); seen {
				rewrite(c.Reply.Header, "Last-Modified", now)
			}
			c.Remember(c.Key(), "")
		})},
		{"container.delete", "it stays", "deleteContainer", answers(204)},
		{"container.delete.not-empty", "it goes with its objects", "deleteContainer", before(emptyContainer)},
		{"container.delete.not-empty", "409, but the objects go", "deleteContainer", afterStatus(409, emptyContainer)},
		{"container.get.headers", "an empty listing counts nothing", "listObjects", afterStatus(204, func(c *Call) {
			rewrite(c.Reply.Header, "X-Container-Object-Count", always("0"))
		})},
	},
)
