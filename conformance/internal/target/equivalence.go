package target

import (
	"net/url"

	"github.com/pithos-api/pithos/conformance/internal/model"
)

// Decoded returns a header's value, percent-decoded if the profile has encoded headers.
func (r *Response) Decoded(value string) string {
	if plain, err := url.PathUnescape(value); err == nil && r.Resource.scratch.session.profile.EncodedHeaders {
		return plain
	}
	return value
}

// MayBeMerkle reports whether the description lets an ETag be the Merkle hash.
func (r *Response) MayBeMerkle() bool { return r.Resource.scratch.session.profile.MerkleETags }

// HasMerkleETag reports whether the profile allows Merkle ETags and the reply has one. If the reply
// lacks X-Object-Hash, as the reply to a write does, it gets that header with a HEAD.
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
