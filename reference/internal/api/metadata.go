package api

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// The prefixes of user metadata headers.
const (
	accountMeta   = "X-Account-Meta-"
	containerMeta = "X-Container-Meta-"
	objectMeta    = "X-Object-Meta-"
)

// normalKey turns underscores into hyphens and capitalises each word.
func normalKey(key string) string {
	normal := []byte(strings.ReplaceAll(key, "_", "-"))
	for i, b := range normal {
		switch startsWord := i == 0 || normal[i-1] == '-'; {
		case startsWord && 'a' <= b && b <= 'z':
			normal[i] -= 'a' - 'A'
		case !startsWord && 'A' <= b && b <= 'Z':
			normal[i] += 'a' - 'A'
		}
	}
	return string(normal)
}

// metadata returns the request's headers under prefix. Values of one key are
// joined, as HTTP joins repeated headers.
func (c *call) metadata(prefix string) (meta store.Metadata, err error) {
	for name, sent := range c.http.Request.Header.All() {
		if len(name) < len(prefix) || !bytes.EqualFold(name[:len(prefix)], []byte(prefix)) {
			continue
		}
		key, value := normalKey(string(name[len(prefix):])), string(sent)
		if key == "" || strings.Contains(key, " ") {
			return nil, fmt.Errorf("%w: the header %q needs a key, without spaces, after %s", errBadRequest, name, prefix)
		}
		if err := requireText(prefix+key, value); err != nil {
			return nil, err
		}
		if earlier, repeated := meta.Get(key); repeated {
			value = earlier + "," + value
		}
		meta.Set(key, value)
	}
	return meta, nil
}

// requireText refuses a value that a JSON or XML listing could not carry.
func requireText(name, value string) error {
	if !utf8.ValidString(value) {
		return fmt.Errorf("%w: the value of %s is not UTF-8", errBadRequest, name)
	}
	return nil
}

func (c *call) setMetadata(prefix string, meta store.Metadata) {
	for _, f := range meta {
		c.http.Response.Header.Add(prefix+f.Key, f.Value)
	}
}

// details returns what the request says of the object that it writes.
func (c *call) details() (d store.Details, err error) {
	for _, h := range []struct {
		name string
		into *string
	}{
		{"Content-Type", &d.ContentType},
		{"Content-Encoding", &d.Encoding},
		{"Content-Disposition", &d.Disposition},
		{"X-Object-Manifest", &d.Manifest},
	} {
		*h.into = c.header(h.name)
		if err := requireText(h.name, *h.into); err != nil {
			return d, err
		}
	}
	d.ETag = strings.Trim(c.header("ETag"), `"`)
	d.Meta, err = c.metadata(objectMeta)
	return d, err
}

func (c *call) describeObject(o store.Object) {
	c.set("ETag", o.ETag)
	c.set("Last-Modified", httpDate(o.Modified))
	c.set("Content-Type", o.ContentType)
	c.set("Accept-Ranges", "bytes")
	c.setIfAny("Content-Encoding", o.Encoding)
	c.setIfAny("Content-Disposition", o.Disposition)
	c.setIfAny("X-Object-Manifest", o.Manifest)
	c.setMetadata(objectMeta, o.Meta)
}
