package sequence

import (
	"strconv"
	"time"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// upload stores an object by a PUT of its data.
func (r *replay) upload(verb string, p place, o object, options ...Option) {
	r.note("%s %s of %d bytes", verb, p, len(o.data))
	reply := r.object(p).Put(o.description(), Data(o.data), All(options...))
	r.expectViews(reply, view{Uploads, Success()}, view{etagView, ETag(o.etag)})
	r.store(p, o)
}

var put = &kind{apply: func(r *replay, s step) { r.upload("put", s.at, r.newObject(s)) }}

var putNULs = &kind{apply: func(r *replay, s step) {
	o := r.newObject(s)
	half := len(o.data) / 2
	r.upload("put NULs", s.at, o.withData(o.data[:half]+NULs(len(o.data)-half)))
}}

var putEmpty = &kind{apply: func(r *replay, s step) { r.upload("put", s.at, r.newObject(s.of(Bytes(0)))) }}

var putChunked = &kind{apply: func(r *replay, s step) {
	o := r.newObject(s)
	r.upload("put in chunks", s.at, o, Chunked(len(o.data)/3+1))
}}

// Swift archives an object before it finds that the upload must be refused.
var putWithWrongETag = &kind{unversioned, func(r *replay, s step) {
	o := r.newObject(s)
	r.note("put %s with a wrong ETag", s.at)
	r.expect(r.object(s.at).Put(o.description(), Data(o.data), Header("ETag", model.MD5("other data"))), Outcome(spec.ChecksumMismatch))
}}

var putIfAbsent = &kind{unversioned, func(r *replay, s step) {
	o, ifAbsent := r.newObject(s), Header("If-None-Match", "*")
	if !exists(r, s) {
		r.upload("put if absent", s.at, o, ifAbsent)
		return
	}
	r.note("put if absent %s", s.at)
	r.expect(r.object(s.at).Put(o.description(), Data(o.data), ifAbsent), Outcome(spec.PreconditionFailed))
}}

// putHashmap stores the data of another object by its hashmap.
var putHashmap = &kind{
	func(r *replay, s step) bool {
		return r.objects[s.other].shape == plain && r.objects[s.other].data != ""
	},
	func(r *replay, s step) {
		o := r.newObject(s.of(Bytes(0))).withData(r.objects[s.other].data)
		r.note("put the hashmap of %s as %s", s.other, s.at)
		r.expect(r.object(s.at).Put(o.description(), SendHashmapOf(r.blockLayout(), o.data)), Success())
		r.store(s.at, o)
	},
}

// putBlocks uploads blocks to the container, and then a hashmap that names them.
var putBlocks = &kind{apply: func(r *replay, s step) {
	o := r.newObject(s)
	r.note("post blocks of %d bytes, and put their hashmap as %s", len(o.data), s.at)
	r.expect(r.container(s.at.container).Post(Merging, Data(o.data)), Success())
	r.expect(r.object(s.at).Put(o.description(), SendHashmapOf(r.blockLayout(), o.data)), Success())
	r.store(s.at, o)
}}

var postForm = &kind{apply: func(r *replay, s step) {
	o := r.newObject(s)
	o.contentType, o.meta = "audio/x-test", Metadata{}
	r.note("post a form to %s of %d bytes", s.at, len(o.data))
	r.expect(r.object(s.at).Post(FileForm(FormField, o.data), TokenInQuery(scratch.Token())), Success())
	r.store(s.at, o)
}}

const expiryTopic TopicName = "expiry"

// farExpiry returns a time that no run reaches, and that no other step of the sequence sends.
func (r *replay) farExpiry() string {
	return strconv.FormatInt(time.Now().Add(30*Day).Unix()+int64(len(r.taken)), 10)
}

var putExpiring = &kind{apply: func(r *replay, s step) {
	o := r.newObject(s)
	o.deleteAt = r.farExpiry()
	r.upload("put with an expiry", s.at, o, Header("X-Delete-At", o.deleteAt))
}}
