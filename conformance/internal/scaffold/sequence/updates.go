package sequence

import (
	"strconv"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// update sends a partial update whose result is data. It always sends metadata, because a server
// may either keep or clear the metadata otherwise.
func (r *replay) update(s step, data string, options ...Option) {
	o := r.objects[s.at]
	o.data, o.etag, o.meta = data, "", r.newMetadata(s)
	reply := r.object(s.at).Post(With(o.meta), All(options...))
	r.expect(reply, Outcome(spec.Updated))
	if isMust("update.etag") { // The ETag need not be the MD5, but every view must give the same.
		o.etag = model.BareETag(reply.Header.Get("ETag"))
	}
	r.modify(s.at, o)
}

func contentRange(value string) Option { return Header("Content-Range", value) }

var atEnd = contentRange("bytes */*")

var overwrite = &kind{subjectIs(plain), func(r *replay, s step) {
	old, patch := r.objects[s.at].data, scratch.Random(r.bytes(s.length))
	offset := min(r.bytes(s.offset), len(old))
	r.note("update %s with %d bytes at %d", s.at, len(patch), offset)
	r.update(s, model.Overwrite(old, offset, patch), contentRange(ClosedRange(offset, patch)), Data(patch))
}}

var appendData = &kind{subjectIs(plain), func(r *replay, s step) {
	patch := scratch.Random(r.bytes(s.length))
	r.note("append %d bytes to %s", len(patch), s.at)
	r.update(s, r.objects[s.at].data+patch, atEnd, Data(patch))
}}

var updatePastEnd = &kind{subjectIs(plain), func(r *replay, s step) {
	r.note("update %s past its end", s.at)
	r.expect(r.object(s.at).Update(ClosedRange(len(r.objects[s.at].data)+1, Digits), Digits), Outcome(spec.Unsatisfiable))
}}

var appendObject = &kind{
	allOf(subjectIs(plain), func(r *replay, s step) bool {
		return r.objects[s.other].shape == plain && r.objects[s.other].data != ""
	}),
	func(r *replay, s step) {
		r.note("append %s to %s", s.other, s.at)
		r.changed[s.other] = true
		r.update(s, r.objects[s.at].data+r.objects[s.other].data, atEnd, SourcedFrom(r.object(s.other)))
	},
}

// truncate also writes the first byte, since X-Object-Bytes applies only to an update.
var truncate = &kind{allOf(subjectIs(plain), hasData), func(r *replay, s step) {
	old := r.objects[s.at].data
	size := min(r.bytes(s.offset), len(old))
	r.note("truncate %s to %d bytes", s.at, size)
	r.update(s, "!"+old[1:size], contentRange(ClosedRange(0, "!")), Data("!"), Header("X-Object-Bytes", strconv.Itoa(size)))
}}
