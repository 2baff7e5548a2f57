package api

import (
	"bytes"
	"fmt"
	"slices"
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
		key, value := c.keyOf(c.decoded(string(name[len(prefix):]))), c.decoded(string(sent))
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

// requireText refuses a value that a header, or a JSON or XML listing, could not carry.
func requireText(name, value string) error {
	if !utf8.ValidString(value) {
		return fmt.Errorf("%w: the value of %s is not UTF-8", errBadRequest, name)
	}
	if strings.ContainsFunc(value, func(r rune) bool { return r < ' ' && r != '\t' || r == 0x7f }) {
		return fmt.Errorf("%w: the value of %s has a control character", errBadRequest, name)
	}
	return nil
}

// requireHeader is requireText for a value that came in a body, and will leave in a header.
func requireHeader(name, value string) error {
	if len(value) > swiftLimits.header {
		return fmt.Errorf("%w: the value of %s has over %d bytes", errBadRequest, name, swiftLimits.header)
	}
	return requireText(name, value)
}

func (c *call) setMetadata(prefix string, meta store.Metadata) {
	for _, f := range meta {
		c.http.Response.Header.Add(prefix+f.Key, c.encoded(f.Value))
	}
}

// merging reports whether a POST keeps what it does not mention.
func (c *call) merging() bool { return c.dialect.merges || c.dialect.updates && c.hasParam("update") }

// metaEdit returns what the request does to the metadata of an account or a
// container.
func (c *call) metaEdit(prefix string, merge bool) (func(*store.Metadata) error, error) {
	sent, err := c.metadata(prefix)
	if err != nil {
		return nil, err
	}
	var removed store.Metadata
	if c.dialect.merges {
		if removed, err = c.metadata(removal(prefix)); err != nil {
			return nil, err
		}
	}
	if err := c.checkMetadata(sent); err != nil {
		return nil, err
	}
	sent, removed = c.withoutSecrets(sent), c.withoutSecrets(removed)

	return func(meta *store.Metadata) error {
		if !merge { // all but what the caller cannot see
			removed = slices.Clone(c.withoutSecrets(*meta))
		}
		for _, f := range removed {
			meta.Delete(f.Key)
		}
		adds := false
		for _, f := range sent {
			if f.Value == "" && (c.dialect.merges || c.dialect.updates) {
				meta.Delete(f.Key)
			} else {
				meta.Set(f.Key, f.Value)
				adds = true
			}
		}
		if !adds { // another dialect may have left it over the limits
			return nil
		}
		return c.checkMetadataTotal(*meta)
	}, nil
}

// removal returns the header that removes what the named one sets.
func removal(header string) string { return "X-Remove-" + strings.TrimPrefix(header, "X-") }

// setting returns what a header sets, and whether it or its removal was sent.
func (c *call) setting(header string) (value string, changed bool) {
	return c.header(header), c.sent(header) || c.sent(removal(header))
}
