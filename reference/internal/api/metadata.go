package api

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// The prefixes of the headers that hold user metadata.
const (
	AccountMeta   = "X-Account-Meta-"
	ContainerMeta = "X-Container-Meta-"
	ObjectMeta    = "X-Object-Meta-"
)

// NormalKey turns the underscores of a metadata key into hyphens, and capitalises each word.
func NormalKey(key string) string {
	normal := []byte(strings.ReplaceAll(key, "_", "-"))
	for i, b := range normal {
		startsWord := i == 0 || normal[i-1] == '-'
		if startsWord && 'a' <= b && b <= 'z' {
			normal[i] -= 'a' - 'A'
		} else if !startsWord && 'A' <= b && b <= 'Z' {
			normal[i] += 'a' - 'A'
		}
	}
	return string(normal)
}

// StoredKey returns the one spelling under which a decoded metadata key is stored. It is
// percent-encoded where the dialect allows, since it must fit in a header's name in every dialect.
func (r *Request) StoredKey(key string) string {
	if r.dialect.PercentEncodedHeaders {
		decoded := key
		key = percentEncode(decoded, func(i int) bool { return IsToken(decoded[i : i+1]) })
	}
	return NormalKey(key)
}

// Metadata returns the request's headers that start with prefix. Several values of one key are joined with commas.
func (r *Request) Metadata(prefix string) (meta store.Metadata, _ error) {
	for name, sent := range r.Headers() {
		if len(name) < len(prefix) || !bytes.EqualFold(name[:len(prefix)], []byte(prefix)) {
			continue
		}
		key, value := r.StoredKey(r.DecodeText(string(name[len(prefix):]))), r.DecodeText(string(sent))
		if key == "" || strings.Contains(key, " ") {
			return nil, SayingPlainly(BadRequest("the header %q needs a key, without spaces, after %s", name, prefix), "Metadata name cannot be empty")
		}
		if err := r.checkMetadataText(prefix, key, value); err != nil {
			return nil, SayingPlainly(err, "Metadata must be valid UTF-8")
		}
		if earlier, repeated := meta.Get(key); repeated {
			value = earlier + "," + value
		}
		meta.Set(key, value)
	}
	return meta, nil
}

func (r *Request) checkMetadataText(prefix, key, value string) error {
	if !utf8.ValidString(key) {
		return BadRequest("the key %q is not UTF-8", key)
	}
	if r.dialect.RawMetadata && prefix == ObjectMeta {
		value = strings.ToValidUTF8(value, "")
	}
	return CheckText(prefix+key, value)
}

// SetMetadata adds a reply header for each key, after prefix.
func (r *Request) SetMetadata(prefix string, meta store.Metadata) {
	for _, f := range meta {
		r.Add(prefix+r.KeyForReply(f.Key), r.encodeText(f.Value))
	}
}

// KeyForReply percent-encodes a metadata key that another dialect has stored, if this one's clients could not read it.
func (r *Request) KeyForReply(key string) string {
	if r.dialect.RawMetadata || IsToken(key) {
		return key
	}
	return percentEncode(key, func(i int) bool { return IsToken(key[i : i+1]) })
}

// Merges reports whether this POST keeps the metadata that it does not mention.
func (r *Request) Merges() bool { return r.dialect.MetadataPost.merges() || r.mergesByUpdate() }

func (r *Request) mergesByUpdate() bool {
	return r.dialect.MetadataPost == ReplaceUnlessUpdate && r.HasParam("update")
}

// metadataEdit returns what the request does to the metadata of an account or a container.
func (r *Request) metadataEdit(prefix string, merge bool) (func(*store.Metadata) error, error) {
	sent, err := r.Metadata(prefix)
	if err != nil {
		return nil, err
	}
	var removed store.Metadata
	if r.dialect.MetadataPost.merges() {
		removed, err = r.Metadata(removalOf(prefix))
	}
	if err := cmp.Or(err, r.CheckMetadata(prefix, sent)); err != nil {
		return nil, err
	}
	sent, removed = r.Caller.WithoutSecrets(sent), r.Caller.WithoutSecrets(removed)

	return func(meta *store.Metadata) error {
		if !merge { // Every stored key is removed, except the secrets that are hidden from this caller.
			removed = slices.Clone(r.Caller.WithoutSecrets(*meta))
		}
		for _, f := range removed {
			meta.Delete(f.Key)
		}
		adds := false
		for _, f := range sent {
			if f.Value == "" && r.dialect.MetadataPost != Replace {
				meta.Delete(f.Key)
			} else {
				meta.Set(f.Key, f.Value)
				adds = true
			}
		}
		// A request that only removes keys is not refused for size, even if another dialect has
		// stored more than this dialect allows.
		if !adds {
			return nil
		}
		return r.checkMetadataTotal(*meta)
	}, nil
}

// removalOf returns the header that removes what the given header sets.
func removalOf(header string) string { return "X-Remove-" + strings.TrimPrefix(header, "X-") }

// Setting returns the value of a header, and whether it or its X-Remove- form was sent.
func (r *Request) Setting(header string) (value string, changed bool) {
	return r.Header(header), r.Sent(header) || r.Sent(removalOf(header))
}
