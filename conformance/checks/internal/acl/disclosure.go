package acl

import (
	"fmt"
	"net/http"
	"strconv"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// probe is a request that might leak information about an object that its sender may not read.
type probe struct {
	name  string
	needs Labels

	// send makes the request with the sender's guess at the object's data.
	send func(object Object, guess string, as Option) *Response
}

// conditionalProbe sends the MD5 of the guess in a conditional header.
func conditionalProbe(method, header string) probe {
	return probe{method + " with " + header, Needs(), func(o Object, guess string, as Option) *Response {
		if method == http.MethodPut {
			as = All(as, Data("abc"))
		}
		return o.Do(method, as, Header(header, strconv.Quote(model.MD5(guess))))
	}}
}

// manifestProbe uploads a static large object that has the object as its segment.
func manifestProbe(name string, segment func(guess string) model.Segment) probe {
	return probe{"a manifest with " + name, StaticLarge.Needs, func(o Object, guess string, as Option) *Response {
		entry := segment(guess)
		entry.Path = o.Path()
		return o.Container.At("manifest").Put(as, StaticManifest(entry))
	}}
}

func writerProbes() []probe {
	probes := []probe{
		conditionalProbe(http.MethodHead, "If-None-Match"),
		conditionalProbe(http.MethodGet, "If-Match"),
		conditionalProbe(http.MethodPut, "If-Match"),
		conditionalProbe(http.MethodPut, "If-None-Match"),
		conditionalProbe(http.MethodPost, "If-Match"),
		conditionalProbe(http.MethodDelete, "If-Match"),
		{"GET of a range", Needs(), func(o Object, guess string, as Option) *Response {
			return o.Get(as, Header("Range", fmt.Sprintf("bytes=%d-", len(guess))))
		}},
		{"PUT if new", Needs(), func(o Object, _ string, as Option) *Response {
			return o.Put(as, Data("abc"), Header("If-None-Match", "*"))
		}},
		{"POST", Needs(), func(o Object, _ string, as Option) *Response { return MetadataPost.Send(o, as) }},
		{"POST of data", Needs(), func(o Object, _ string, as Option) *Response { return o.Update("bytes */*", "abc", as) }},
		manifestProbe("its path alone", func(string) model.Segment { return model.Segment{} }),
		manifestProbe("an ETag", func(guess string) model.Segment { return model.Segment{ETag: model.MD5(guess)} }),
		manifestProbe("a size", func(guess string) model.Segment { return model.Segment{Size: len(guess)} }),
		{"a symlink with an ETag", Needs(Symlinks), func(o Object, guess string, as Option) *Response {
			return o.Container.At("link").Put(as, SymlinkTo(o), Header("X-Symlink-Target-Etag", model.MD5(guess)))
		}},
	}
	for _, via := range CopyTransfers {
		probes = append(probes,
			probe{via.Name, Needs(), func(o Object, _ string, as Option) *Response { return via.Send(o, o.Container.At("copy"), as) }},
			probe{via.Name + " onto itself", Needs(), func(o Object, _ string, as Option) *Response { return via.Send(o, o, as) }},
			probe{via.Name + " with If-Match", Needs(), func(o Object, guess string, as Option) *Response {
				return via.Send(o, o.Container.At("copy"), as, Header("If-Match", strconv.Quote(model.MD5(guess))))
			}},
		)
	}
	return probes
}

// unusualSize is the size of an object that no reply would mention by chance: it
// is not a status, a port or a round limit.
const unusualSize = 70001

var _ = Describe("a user who may only write", Needs(SecondUser), func() {
	// ask stores the data, and has the writer send the probe. Whether the server
	// allows the request is left to other checks.
	ask := func(p probe, data, guess string) *Response {
		second := scratch.Second()
		object := scratch.Container(WritableBy(second.Name)).Object("object", data)
		return p.send(object, guess, All(second.Token(), Unspecified()))
	}

	Describe("is told neither the data nor its MD5", Requirement("acl.write.private"), func() {
		for _, p := range writerProbes() {
			It(p.name, p.needs, func() {
				data := scratch.Random(max(SegmentSize(), 32))
				manifestETag := model.JoinedETag(model.Segment{ETag: model.MD5(data)})

				Expect(ask(p, data, "a wrong guess")).To(Reply(ConcealsContent(data), Conceals("an ETag made of the object's MD5", manifestETag)))
			})
		}
	})

	Describe("cannot tell a right guess from a wrong one", Requirement("acl.write.alike"), func() {
		for _, p := range writerProbes() {
			It(p.name, p.needs, func() {
				guess := scratch.Random(32)

				right, wrong := ask(p, guess, guess), ask(p, scratch.Random(unusualSize), guess)

				Expect(wrong).To(Reply(AnswersLike(right), ConcealsNumber("the object's size", unusualSize)))
			})
		}
	})
})
