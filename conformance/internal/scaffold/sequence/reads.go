package sequence

import (
	"fmt"
	"net/url"
	"strconv"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

func hasData(r *replay, s step) bool { return r.read(s.at).data != "" }

// span returns the step's offset and length as a range within data, which is not empty.
func (r *replay) span(s step, data string) Span {
	first := min(r.bytes(s.offset), len(data)/2)
	return Span{First: first, Last: min(first+r.bytes(s.length), len(data)) - 1}
}

func rangeOf(span Span) Option {
	return Header("Range", fmt.Sprintf("bytes=%d-%d", span.First, span.Last))
}

// readRangeOf reads a range of an object of this shape, perhaps by way of a symlink.
func readRangeOf(wanted shape) *kind {
	return &kind{
		allOf(hasData, func(r *replay, s step) bool { return r.read(s.at).shape == wanted }),
		func(r *replay, s step) {
			o := r.read(s.at)
			span := r.span(s, o.data)
			r.note("read %d-%d of %s", span.First, span.Last, s.at)
			awaitSegments(o)
			r.expect(r.object(s.at).Get(rangeOf(span)), ServesRange(o.data, span))
			clear(r.changed)
		},
	}
}

var readRange, readStaticRange = readRangeOf(plain), readRangeOf(staticManifest)

var readDynamicRange = readRangeOf(dynamicManifest)

// readIfChanged sends the ETag that a HEAD gives, and then an ETag that no object has.
var readIfChanged = &kind{subjectIs(plain), func(r *replay, s step) {
	r.note("read %s with If-None-Match", s.at)
	subject := r.object(s.at)
	reply := subject.Head()
	if r.expect(reply, Success(), CarriesOther("ETag", "")) {
		r.expect(subject.Get(Header("If-None-Match", reply.Header.Get("ETag"))), Outcome(spec.NotModified))
		r.expect(subject.Get(Header("If-None-Match", strconv.Quote(model.MD5("other data")))), Reads(r.objects[s.at].data))
	}
	clear(r.changed)
}}

var readHashmap = &kind{subjectIs(plain), func(r *replay, s step) {
	r.note("read the hashmap of %s", s.at)
	layout, data := r.blockLayout(), r.objects[s.at].data
	reply := r.object(s.at).Get(HashmapIn(choose(s, ExtendedFormats...)))
	r.expect(reply, HashmapOf(layout, data))
	if isMust("object.merkle") {
		r.expect(r.object(s.at).Head(), Carries(MerkleHeader, layout.Merkle(data)))
	}
	clear(r.changed)
}}

// list reads a listing of those of the container's objects that the filter accepts.
func (r *replay) list(s step, rawQuery string, filter func(object) bool) {
	var names []string
	for _, p := range r.under(s.at.container, "") {
		if filter(r.objects[p]) {
			names = append(names, p.name)
		}
	}
	query, _ := url.ParseQuery(rawQuery) // The queries are constants.
	r.note("list %s?%s", s.at.container, rawQuery)
	r.expect(r.container(s.at.container).Get(RawQuery(rawQuery)), Lists(model.List(names, query)...))
	clear(r.changed)
}

func listBy(queries ...string) *kind {
	return &kind{apply: func(r *replay, s step) { r.list(s, choose(s, queries...), func(object) bool { return true }) }}
}

var (
	listPage    = listBy("", "limit=2", "marker=a", "marker=c&limit=1")
	listFolders = listBy("prefix=d", "delimiter=/", "delimiter=/&marker=b", "delimiter=/&prefix=d/")
	listPath    = listBy("path=d")
	listUpTo    = listBy("end_marker=d/2", "marker=a&end_marker=d/", "prefix=d/&end_marker=d/2")
	listReverse = listBy("reverse=true", "reverse=true&marker=d/2&limit=2", "reverse=true&prefix=d/")
)

var listByKey = &kind{apply: func(r *replay, s step) {
	key := choose(s, metadataKeys...)
	r.list(s, "meta="+key, func(o object) bool { return o.meta[key] != "" })
}}
