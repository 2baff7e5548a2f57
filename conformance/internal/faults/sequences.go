package faults

import (
	"encoding/json"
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

	{"model.sequence", "a container's DELETE clears the account's metadata", "deleteContainer", afterSuccess(func(c *Call) {
		var emptied []string
		for _, line := range headerLines(c.Send(http.MethodHead, "", "", "").Header, "X-Account-Meta-*") {
			name, _, _ := strings.Cut(line, ": ")
			emptied = append(emptied, name+": ")
		}
		c.Send(http.MethodPost, "", "", "", emptied...)
	})},
	{"model.sequence", "the account's former key still signs", "*", func(c *Call) {
		if key := c.Header.Get("X-Account-Meta-Temp-Url-Key"); c.Method == http.MethodPost && key != "" {
			c.Header = c.Header.With("X-Account-Meta-Temp-Url-Key-2", c.Current().Header.Get("X-Account-Meta-Temp-Url-Key"))
		}
		c.Forward()
	}},
	{"model.sequence", "a POST of the account's metadata removes its groups", "*", func(c *Call) {
		c.Forward()
		if c.Method == http.MethodPost && c.Container == "" && !c.Query.Has("update") {
			for _, line := range headerLines(c.Current().Header, "X-Account-Group-*") {
				name, _, _ := strings.Cut(line, ": ")
				emptying := c.Clone()
				emptying.Query, emptying.Header = url.Values{"update": {""}}, c.Header.With(name, "")
				emptying.Forward()
			}
		}
	}},
	{"model.sequence", "a move out of a shared directory takes the sharing along", "moveObject", before(func(c *Call) {
		if header := c.Current().Header; header.Has("X-Object-Shared-By") {
			c.Header = c.Header.With("X-Object-Sharing", header.Get("X-Object-Sharing"))
		}
	})},
	{"model.sequence", "a container that is made again has its old quota", "putContainer deleteContainer", before(func(c *Call) {
		const quota = "X-Container-Policy-Quota"
		if c.Op == "deleteContainer" {
			c.Remember(c.Key(), c.Current().Header.Get(quota))
		} else if old, _ := c.Recall(c.Key()); old != "" {
			c.Header = c.Header.With(quota, old)
		}
	})},
	{"model.sequence", "a move over the quota deletes what it would replace", "moveObject", afterStatus(http.StatusRequestEntityTooLarge, func(c *Call) {
		container, object := pathIn(c, "Destination")
		c.Send(http.MethodDelete, container, object, "")
	})},
	{"model.sequence", "until is ignored once a copy has replaced an object", "copyObject listObjects", before(func(c *Call) {
		if c.Op == "copyObject" {
			c.Remember(c.Container, "")
		} else if _, copied := c.Recall(c.Container); copied {
			c.Query.Del("until")
		}
	})},
	{"model.sequence", "an object's purge is one of its container", "deleteObject", when(hasParameter("until"), before(func(c *Call) { c.Object = "" }))},
	{"model.sequence", "a manifest without a segment reads as empty", "getObject", servesBrokenManifest(func(status int) bool { return status == http.StatusNotFound })},
	{"model.sequence", "a manifest with a changed segment reads as empty", "getObject", servesBrokenManifest(func(status int) bool { return status == http.StatusOK })},
	{"model.sequence", "a DELETE of a nested manifest takes the inner one", "deleteObject", func(c *Call) {
		segments := storedSegments(c)
		c.Forward()
		for _, s := range segments {
			if container, object := splitPath(s.Name); s.Nested {
				c.Send(http.MethodDelete, container, object, "")
			}
		}
	}},
	{"model.sequence", "a symlink to another account keeps a right that has ended", "getObject", after(func(c *Call) {
		if c.OK() && c.Reply.Header.Has("Content-Location") && !strings.Contains(c.Reply.Header.Get("Content-Location"), "/"+c.Account+"/") {
			c.Remember(c.Key(), "")
		} else if _, followed := c.Recall(c.Key()); followed && c.Reply.Status == http.StatusForbidden {
			c.Reply.Status = http.StatusOK
		}
	})},
	{"model.sequence", "an upload over an expired object inherits its expiry", "putObject postObject", before(func(c *Call) {
		if after := c.Header.Get("X-Delete-After"); after != "" {
			c.Remember(c.Key(), after)
		} else if old, had := c.Recall(c.Key()); had && c.Current().Status == http.StatusNotFound {
			c.Header = c.Header.With("X-Delete-After", old)
		}
	})},
}

// storedSegment is an entry of a static manifest, as the server gives it.
type storedSegment struct {
	Name   string `json:"name"`
	Nested bool   `json:"sub_slo"`
}

// storedSegments returns the entries of the call's object, if that is a static manifest.
func storedSegments(c *Call) (segments []storedSegment) {
	read := c.Clone()
	read.Method, read.Query = http.MethodGet, url.Values{"multipart-manifest": {"get"}}
	read.Forward()
	_ = json.Unmarshal([]byte(read.Reply.Body), &segments) // Any other object has no segments.
	return segments
}

// servesBrokenManifest answers 200 for a broken static manifest, if a HEAD of its last segment gets such a status.
func servesBrokenManifest(applies func(status int) bool) Behaviour {
	return afterStatus(http.StatusConflict, func(c *Call) {
		if segments := storedSegments(c); len(segments) > 0 {
			if container, object := splitPath(segments[len(segments)-1].Name); applies(c.Send(http.MethodHead, container, object, "").Status) {
				c.Reply = c.Send(http.MethodHead, c.Container, c.Object, "")
			}
		}
	})
}

func deleteSubject(c *Call) { c.Send(http.MethodDelete, c.Container, c.Object, "") }

// pathIn returns the names in a header of the form "/container/object".
func pathIn(c *Call, header string) (container, object string) {
	path, _ := url.PathUnescape(c.Header.Get(header)) // A malformed path names nothing.
	return splitPath(path)
}

func splitPath(path string) (container, object string) {
	container, object, _ = strings.Cut(strings.TrimPrefix(path, "/"), "/")
	return container, object
}
