package sequence

import (
	"slices"
	"strings"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// putDynamic stores a manifest of the folder in the other object's container.
var putDynamic = &kind{mayRefer, func(r *replay, s step) {
	o := r.newObject(s.of(Bytes(0)))
	o.shape, o.target = dynamicManifest, place{s.other.container, folder}
	r.note("put %s as a dynamic manifest of %s", s.at, o.target)
	r.expect(r.object(s.at).Put(o.description(), Data(""), DynamicManifest(r.container(o.target.container), folder)), Success())
	r.store(s.at, o)
}}

// postToDynamic leaves an empty object, because the POST does not send X-Object-Manifest.
var postToDynamic = &kind{subjectIs(dynamicManifest), func(r *replay, s step) {
	r.note("post metadata to the dynamic manifest %s", s.at)
	o := r.postMetadata(s, Success())
	o.shape = plain
	r.modify(s.at, o)
}}

// awaitSegments waits for --settle before a read of a dynamic large object, because the server
// finds its segments by a listing.
func awaitSegments(o object) {
	if o.shape == dynamicManifest {
		scratch.Settle()
	}
}

// usableSegments returns the objects in a container's folder that a static manifest may name.
func (r *replay) usableSegments(id containerID) (segments []segment) {
	for _, p := range r.under(id, folder) {
		if data := r.objects[p].data; len(data) >= max(scratch.Info().Manifests.SegmentSize, 1) {
			segments = append(segments, segment{place: p, data: data, etag: model.MD5(data)})
		}
	}
	return segments
}

// storeStatic uploads a static manifest.
func (r *replay) storeStatic(s step, segments []segment) {
	o := r.newObject(s.of(Bytes(0)))
	o.shape, o.segments = staticManifest, segments
	var entries []model.Segment
	var names []string
	for _, part := range segments {
		entries = append(entries, model.Segment{Path: r.object(part.place).Path(), ETag: part.etag, Size: len(part.data)})
		names = append(names, part.place.String())
	}
	r.note("put %s as a static manifest of %s", s.at, strings.Join(names, " and "))
	r.expect(r.object(s.at).Put(o.description(), StaticManifest(entries...)), Success())
	r.store(s.at, o)
}

// putStatic stores a manifest of the folder in the other object's container, in reverse order.
var putStatic = &kind{
	allOf(mayRefer, func(r *replay, s step) bool { return len(r.usableSegments(s.other.container)) > 0 }),
	func(r *replay, s step) {
		segments := r.usableSegments(s.other.container)
		slices.Reverse(segments)
		r.storeStatic(s, segments)
	},
}

// intact holds if the object is a large object that can be read.
func intact(r *replay, s step) bool {
	read := r.read(s.at).shape
	return read == staticManifest || read == dynamicManifest
}

// flat holds for an intact static manifest whose segments are ordinary objects.
var flat = allOf(subjectIs(staticManifest), intact, func(r *replay, s step) bool {
	return !slices.ContainsFunc(r.objects[s.at].segments, func(part segment) bool { return part.nested })
})

// putNested stores a manifest of the folder in its own container, followed by the other object.
var putNested = &kind{
	allOf(mayRefer, distinct, func(r *replay, s step) bool { return flat(r, step{at: s.other}) }),
	func(r *replay, s step) {
		inner := r.read(s.other)
		r.storeStatic(s, append(r.usableSegments(s.at.container), segment{s.other, inner.data, inner.etag, true}))
	},
}

// observeBroken reads a static manifest that must not be served whole. The server may refuse the
// read, or break off its reply.
func (r *replay) observeBroken(p place, topic TopicName) {
	if !r.shows(topic) {
		return
	}
	r.exercised[topic] = true
	if reply := r.object(p).Get(MayFail()); reply.Err == nil {
		r.check("read "+p.String(), func() *Response { return reply }, view{topic, Failure()})
	}
}

var postToStatic = &kind{subjectIs(staticManifest), func(r *replay, s step) {
	r.note("post metadata to the static manifest %s", s.at)
	r.modify(s.at, r.postMetadata(s, Success()))
}}

var deleteWithSegments = &kind{
	allOf(flat, func(r *replay, s step) bool { return unversioned(r, step{at: r.objects[s.at].segments[0].place}) }),
	func(r *replay, s step) {
		segments := r.objects[s.at].segments
		r.note("delete %s with its segments", s.at)
		r.expect(r.object(s.at).Delete(Query("multipart-manifest", "delete"), Accepting(model.JSON)), Deletes(len(segments)+1, 0), ReportsSuccess())
		r.remove(s.at)
		for _, part := range segments {
			r.remove(part.place)
		}
	},
}

// copyJoined copies a large object as an ordinary object.
func copyJoined(large shape) *kind {
	return &kind{allOf(subjectIs(large), intact, distinct), func(r *replay, s step) {
		joined := r.read(s.at)
		awaitSegments(joined)
		joined.shape, joined.segments = plain, nil
		r.transfer("copy the data of", s, choose(s, CopyTransfers...), joined.withData(joined.data))
	}}
}

// copyManifest copies a large object as a manifest of the same segments.
func copyManifest(large shape) *kind {
	return &kind{allOf(subjectIs(large), intact, distinct, otherMayRefer), func(r *replay, s step) {
		r.transfer("copy the manifest", s, choose(s, CopyTransfers...), r.objects[s.at], GetManifest)
	}}
}

var (
	copyDynamicData, copyDynamicManifest = copyJoined(dynamicManifest), copyManifest(dynamicManifest)
	copyStaticData, copyStaticManifest   = copyJoined(staticManifest), copyManifest(staticManifest)
)
