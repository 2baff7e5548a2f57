package target

import (
	"net/url"

	"github.com/pithos-api/pithos/conformance/internal/model"
)

// What a description may let a server say in more than one way.

// Plain returns a header's value decoded, if the description has them percent-encoded.
func (r *Response) Plain(value string) string {
	if plain, err := url.PathUnescape(value); err == nil && r.Resource.scratch.session.profile.EncodedHeaders {
		return plain
	}
	return value
}

// MayBeMerkle reports whether the description lets an ETag be the Merkle hash.
func (r *Response) MayBeMerkle() bool { return r.Resource.scratch.session.profile.MerkleETags }

// HasMerkleETag reports whether the ETag is the object's Merkle hash, and may be.
// The reply to a write does not give that hash, so the object is asked.
func (r *Response) HasMerkleETag() bool {
	if !r.MayBeMerkle() || r.Resource.Level != ObjectLevel {
		return false
	}
	merkle, given := r.Header.Lookup("X-Object-Hash")
	if !given {
		merkle = r.Resource.Head(quietly()).Header.Get("X-Object-Hash")
	}
	return merkle != "" && model.BareETag(merkle) == model.BareETag(r.Header.Get("ETag"))
}
