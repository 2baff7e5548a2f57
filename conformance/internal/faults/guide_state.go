package faults

import (
	"net/http"
	"strings"
)

// These faults leave a derived value stale after one kind of write.
var guideStateFaults = []Fault{
	{"container.count", "a container's bytes miss a data update", "*", staleAfter(dataPost, writtenContainer, "X-Container-Bytes-Used")},
	{"container.count", "a container's bytes miss a copy onto an object", "*", staleAfter(both(anyCopy, ontoExisting), writtenContainer, "X-Container-Bytes-Used")},
	{"container.count", "a container's count misses a move out of it", "*", staleAfter(both(anyMove, betweenContainers), sourceContainer, "X-Container-Object-Count")},
	{"container.count", "a container's count misses a move onto an object", "*", staleAfter(both(anyMove, ontoExisting), sourceContainer, "X-Container-Object-Count")},
	{"container.object-meta", "the list of metadata keys misses an overwrite", "*", staleAfter(both(plainUpload, ontoExisting), writtenContainer, "X-Container-Object-Meta")},
	{"container.object-meta", "the list of metadata keys misses a move out", "*", staleAfter(both(anyMove, betweenContainers), sourceContainer, "X-Container-Object-Meta")},
	{"container.modified", "a container's date misses a data update", "*", staleAfter(dataPost, writtenContainer, "Last-Modified")},
	{"container.modified", "a container's date misses a move out of it", "*", staleAfter(both(anyMove, betweenContainers), sourceContainer, "Last-Modified")},
	{"account.count.bytes", "the account's bytes miss a data update", "*", staleAfter(dataPost, wholeAccount, "X-Account-Bytes-Used")},
	{"object.modified", "an object's date misses an append", "*", staleAfter(appendPost, writtenLocation, "Last-Modified")},

	{"update.etag", "if-none-match still takes the etag from before an update", "*", withStaleValue(dataPost, writtenLocation, "ETag", func(c *Call, old string) {
		if c.Op == "getObject" && old != "" && strings.Contains(c.Header.Get("If-None-Match"), old) {
			c.Header = c.Header.With("If-None-Match", "*")
		}
		c.Forward()
	})},
	{"update.append", "content-range gives the size from before an append", "*", withStaleValue(appendPost, writtenLocation, "Content-Length", func(c *Call, old string) {
		editsReplyHeader("Content-Range", replace(`/\d+$`, "/"+old))(c)
	})},
	{"hashmap.current", "a hashmap gives the size from before an append", "*", withStaleValue(appendPost, writtenLocation, "Content-Length", func(c *Call, old string) {
		when(wantsFormat, editsReplyBody(replace(`("bytes":| bytes=")\d+`, "${1}"+old)))(c)
	})},
}

func wholeAccount(*Call) location       { return location{} }
func writtenContainer(c *Call) location { return location{container: writtenLocation(c).container} }
func sourceContainer(c *Call) location  { return location{container: sourceLocation(c).container} }

// withStaleValue remembers a header's value before one kind of write. It passes the value to read
// for each read of that location, until another kind of write touches the location.
func withStaleValue(write condition, place func(*Call) location, header string, read func(c *Call, old string)) Behaviour {
	return func(c *Call) {
		key := func(at location) string { return c.Account + "/" + at.container + "/" + at.object }
		noted := func(at location) (string, bool) {
			value, _ := c.Recall(key(at))
			return strings.CutPrefix(value, "=")
		}
		switch {
		case c.Method == http.MethodGet || c.Method == http.MethodHead:
			if old, stale := noted(location{c.Container, c.Object}); stale {
				read(c, old)
			} else {
				c.Forward()
			}
		case write(c):
			at := place(c)
			old := headAt(c, at).Header.Get(header)
			c.Forward()
			if _, stale := noted(at); c.OK() && !stale {
				c.Remember(key(at), "="+old)
			}
		default:
			c.Forward()
			if c.OK() {
				for _, at := range []location{wholeAccount(c), writtenContainer(c), sourceContainer(c), writtenLocation(c), sourceLocation(c)} {
					c.Remember(key(at), "")
				}
			}
		}
	}
}

// staleAfter keeps reporting the value that a header had before a write. A stale date is also used
// for If-Modified-Since.
func staleAfter(write condition, place func(*Call) location, header string) Behaviour {
	return withStaleValue(write, place, header, func(c *Call, old string) {
		c.Forward()
		if !c.OK() {
			return
		}
		c.Reply.Header = c.Reply.Header.With(header, old)
		date, notDate := http.ParseTime(old)
		since, noCondition := http.ParseTime(c.Header.Get("If-Modified-Since"))
		if notDate == nil && noCondition == nil && !date.After(since) {
			c.Answer(http.StatusNotModified)
		}
	})
}
