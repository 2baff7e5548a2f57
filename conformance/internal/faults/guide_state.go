package faults

import (
	"net/http"
	"strings"
)

// What a server derives from its objects, and forgets to renew after one kind of write.
var guideStateFaults = []Fault{
	{"container.count", "a container's bytes miss a data update", "*", overlooks(dataPost, writtenContainer, "X-Container-Bytes-Used")},
	{"container.count", "a container's bytes miss a copy onto an object", "*", overlooks(both(anyCopy, ontoExisting), writtenContainer, "X-Container-Bytes-Used")},
	{"container.count", "a container's count misses a move out of it", "*", overlooks(both(anyMove, betweenContainers), sourceContainer, "X-Container-Object-Count")},
	{"container.count", "a container's count misses a move onto an object", "*", overlooks(both(anyMove, ontoExisting), sourceContainer, "X-Container-Object-Count")},
	{"container.object-meta", "the list of metadata keys misses an overwrite", "*", overlooks(both(plainUpload, ontoExisting), writtenContainer, "X-Container-Object-Meta")},
	{"container.object-meta", "the list of metadata keys misses a move out", "*", overlooks(both(anyMove, betweenContainers), sourceContainer, "X-Container-Object-Meta")},
	{"container.modified", "a container's date misses a data update", "*", overlooks(dataPost, writtenContainer, "Last-Modified")},
	{"container.modified", "a container's date misses a move out of it", "*", overlooks(both(anyMove, betweenContainers), sourceContainer, "Last-Modified")},
	{"account.count.bytes", "the account's bytes miss a data update", "*", overlooks(dataPost, wholeAccount, "X-Account-Bytes-Used")},
	{"object.modified", "an object's date misses an append", "*", overlooks(appendPost, writtenSpot, "Last-Modified")},

	{"update.etag", "if-none-match still takes the etag from before an update", "*", recalls(dataPost, writtenSpot, "ETag", func(c *Call, old string) {
		if c.Op == "getObject" && old != "" && strings.Contains(c.Header.Get("If-None-Match"), old) {
			c.Header = c.Header.With("If-None-Match", "*")
		}
		c.Forward()
	})},
	{"update.append", "content-range gives the size from before an append", "*", recalls(appendPost, writtenSpot, "Content-Length", func(c *Call, old string) {
		misreports("Content-Range", replace(`/\d+$`, "/"+old))(c)
	})},
	{"hashmap.current", "a hashmap gives the size from before an append", "*", recalls(appendPost, writtenSpot, "Content-Length", func(c *Call, old string) {
		when(wantsFormat, miswrites(replace(`("bytes":| bytes=")\d+`, "${1}"+old)))(c)
	})},
}

func wholeAccount(*Call) spot       { return spot{} }
func writtenContainer(c *Call) spot { return spot{container: writtenSpot(c).container} }
func sourceContainer(c *Call) spot  { return spot{container: sourceSpot(c).container} }

// recalls notes a header's value before one kind of write, and hands it to the
// reads of that place until a write of another kind touches the place.
func recalls(write condition, place func(*Call) spot, header string, read func(c *Call, old string)) Behaviour {
	return func(c *Call) {
		key := func(at spot) string { return c.Account + "/" + at.container + "/" + at.object }
		noted := func(at spot) (string, bool) {
			value, _ := c.Recall(key(at))
			return strings.CutPrefix(value, "=")
		}
		switch {
		case c.Method == http.MethodGet || c.Method == http.MethodHead:
			if old, stale := noted(spot{c.Container, c.Object}); stale {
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
			if c.Forward(); c.OK() {
				for _, at := range []spot{wholeAccount(c), writtenContainer(c), sourceContainer(c), writtenSpot(c), sourceSpot(c)} {
					c.Remember(key(at), "")
				}
			}
		}
	}
}

// overlooks goes on reporting the old value. An old date also answers conditions.
func overlooks(write condition, place func(*Call) spot, header string) Behaviour {
	return recalls(write, place, header, func(c *Call, old string) {
		if c.Forward(); !c.OK() {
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
