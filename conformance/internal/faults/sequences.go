package faults

import (
	"net/http"
	"net/url"
	"strings"
)

// sequenceFaults answer each request correctly, but leave a wrong state or show a stale one. Only a
// later request, often to another URL, can tell.
var sequenceFaults = []Fault{
	{"model.sequence", "a COPY deletes its source", "copyObject", afterSuccess(deleteSubject)},
	{"model.sequence", "X-Copy-From gives its metadata to the source too", "putObject", when(viaCopyFrom, afterSuccess(func(c *Call) {
		container, object := pathIn(c, "X-Copy-From")
		c.Send(http.MethodPost, container, object, "", headerLines(c.Header, "X-Object-Meta-*")...)
	}))},
	{"model.sequence", "a COPY to another container stays in its own", "copyObject", before(func(c *Call) {
		_, object := pathIn(c, "Destination")
		c.Header = c.Header.With("Destination", "/"+c.Container+"/"+object)
	})},
	{"model.sequence", "a DELETE also takes the names beneath", "deleteObject", afterSuccess(func(c *Call) {
		for name := range strings.Lines(c.Send(http.MethodGet, c.Container, "", "").Body) {
			if strings.HasPrefix(name, c.Object+"/") {
				c.Send(http.MethodDelete, c.Container, strings.TrimSuffix(name, "\n"), "")
			}
		}
	})},
	{"model.sequence", "a name that was deleted gets its old metadata back", "putObject deleteObject", func(c *Call) {
		if c.Op == "deleteObject" {
			c.Remember(c.Key(), strings.Join(headerLines(c.Current().Header, "X-Object-Meta-*"), "\n"))
		} else if lines, _ := c.Recall(c.Key()); lines != "" {
			name, value, _ := strings.Cut(strings.Split(lines, "\n")[0], ": ")
			c.Header = c.Header.With(name, value)
		}
		c.Forward()
	}},
	{"model.sequence", "a HEAD keeps the first length of a name", "headObject", freezesReplyHeader("Content-Length")},
	{"model.sequence", "an upload with a wrong ETag deletes the old object", "putObject", afterStatus(http.StatusUnprocessableEntity, deleteSubject)},
	{"model.sequence", "a listing keeps the hash that a copy replaced", "copyObject listObjects", func(c *Call) {
		if c.Op == "copyObject" {
			container, object := pathIn(c, "Destination")
			if old := c.Send(http.MethodHead, container, object, "").Header.Get("ETag"); old != "" {
				c.Remember(container, c.Current().Header.Get("ETag")+" "+old)
			}
		}
		c.Forward()
		if hashes, replaced := c.Recall(c.Container); replaced && c.Op == "listObjects" {
			copied, old, _ := strings.Cut(hashes, " ")
			c.Reply.Body = strings.ReplaceAll(c.Reply.Body, copied, old)
		}
	}},

	{"model.sequence", "a MOVE over an object leaves its source", "moveObject", before(func(c *Call) {
		if container, object := pathIn(c, "Destination"); c.Send(http.MethodHead, container, object, "").Status/100 == 2 {
			c.Method = "COPY"
		}
	})},
	{"model.sequence", "an update from an object deletes that object", "postObject", when(hasHeader("X-Source-Object"), afterSuccess(func(c *Call) {
		container, object := pathIn(c, "X-Source-Object")
		c.Send(http.MethodDelete, container, object, "")
	}))},
	{"model.sequence", "a recursive COPY moves", "copyObject", when(hasParameter("delimiter"), before(func(c *Call) { c.Method = "MOVE" }))},
	{"model.sequence", "a copy of a symlink deletes the symlink", "copyObject", when(hasParameter("symlink"), afterSuccess(deleteSubject))},
	{"model.sequence", "a copy of a manifest deletes the manifest", "copyObject", when(hasParameter("multipart-manifest"), afterSuccess(deleteSubject))},
	{"model.sequence", "a read by a temporary URL clears the metadata", "*", func(c *Call) {
		if !anonymous(c) {
			c.Remember(c.Account, c.Header.Get("X-Auth-Token"))
		}
		c.Forward()
		if token, _ := c.Recall(c.Account); c.Op == "getObject" && c.Query.Has("temp_url_sig") && c.OK() {
			c.Send(http.MethodPost, c.Container, c.Object, "", "X-Auth-Token: "+token)
		}
	}},
}

func deleteSubject(c *Call) { c.Send(http.MethodDelete, c.Container, c.Object, "") }

// pathIn returns the names in a header of the form "/container/object".
func pathIn(c *Call, header string) (container, object string) {
	path, _ := url.PathUnescape(c.Header.Get(header)) // A malformed path names nothing.
	container, object, _ = strings.Cut(strings.TrimPrefix(path, "/"), "/")
	return container, object
}
