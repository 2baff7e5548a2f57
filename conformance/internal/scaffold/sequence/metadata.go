package sequence

import (
	"maps"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// postMetadata replaces an object's metadata. It returns the model of the result, for the caller
// to complete and store.
func (r *replay) postMetadata(s step, expected Expectation, options ...Option) object {
	o := r.objects[s.at].withUnknownExpiry()
	o.meta = r.newMetadata(s)
	r.expect(r.object(s.at).Post(With(o.meta), All(options...)), expected)
	return o
}

var post = &kind{subjectIs(plain), func(r *replay, s step) {
	r.note("post metadata to %s", s.at)
	r.modify(s.at, r.postMetadata(s, Success()))
}}

var postType = &kind{subjectIs(plain), func(r *replay, s step) {
	r.note("post a type to %s", s.at)
	o := r.postMetadata(s, Success(), Header("Content-Type", "video/x-test"))
	o.contentType = "video/x-test"
	r.modify(s.at, o)
}}

var postExpiry = &kind{subjectIs(plain), func(r *replay, s step) {
	r.note("post an expiry to %s", s.at)
	deleteAt := r.farExpiry()
	o := r.postMetadata(s, Success(), Header("X-Delete-At", deleteAt))
	o.deleteAt = deleteAt
	r.modify(s.at, o)
}}

var postMerging = &kind{subjectIs(plain), func(r *replay, s step) {
	r.note("post metadata with update to %s", s.at)
	o := r.postMetadata(s, Success(), Merging)
	o.meta = merged(r.objects[s.at].meta, o.meta)
	r.modify(s.at, o)
}}

// merged returns old with the keys that are sent. The result is unknown if old is.
func merged(old, sent Metadata) Metadata {
	if old == nil {
		return nil
	}
	result := maps.Clone(old)
	maps.Copy(result, sent)
	return result
}
