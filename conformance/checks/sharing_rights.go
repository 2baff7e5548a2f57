package checks

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// clearance is how much a user may do with an object.
type clearance int

const (
	mayNothing clearance = iota
	mayRead
	mayWrite
	mayAll // which only the owner does
)

// deed is a request of the second user's on an object that holds digits.
type deed struct {
	name      string
	needs     Labels
	clearance clearance
	do        func(object Object, as Option) *Response

	// leaves is the object's data if the request is allowed.
	leaves string
}

func readDeed(name string, needs Labels, options ...Option) deed {
	return deed{name, needs, mayRead, func(o Object, as Option) *Response { return o.Get(as, All(options...)) }, digits}
}

func writeDeed(w write) deed {
	return deed{w.name, w.needs, mayWrite, func(o Object, as Option) *Response { return w.send(o, as) }, w.leaves}
}

// withOwn is for a request that also takes an object of the second user's, which
// holds "abc". A refusal must leave that alone, or data has crossed all the same.
func withOwn(ifAllowed Expectation, send func(o, own Object, as Option) *Response) func(Object, Option) *Response {
	return func(o Object, as Option) *Response {
		own := scratch.Second().Container().Object("object", "abc")

		reply := send(o, own, as)

		if reply.Succeeded() {
			Expect(own.Get()).To(Reply(ifAllowed))
		} else {
			Expect(own.Get()).To(Reply(Reads(own.Data)))
		}
		return reply
	}
}

func deeds() []deed {
	all := []deed{
		{"HEAD", Needs(), mayRead, func(o Object, as Option) *Response { return o.Head(as) }, digits},
		readDeed("GET", Needs()),
		readDeed("a range", Needs(), Header("Range", "bytes=0-1")),
		readDeed("the hashmap", Needs(Hashmaps), hashmapIn(model.JSON)),
		readDeed("the versions", Needs(), versionList(model.JSON)),
		{"a version", Needs(), mayRead, func(o Object, as Option) *Response { return o.Get(as, atVersion(versionOf(o))) }, digits},
		{"an update from it", Needs(Updates), mayRead, withOwn(Reads("abc"+digits), func(o, own Object, as Option) *Response {
			return own.Post(as, Header("Content-Range", "bytes */*"), sourcedFrom(o), Header(sourceAccount, o.AccountName()))
		}), digits},
		writeDeed(upload), writeDeed(metadataPost), writeDeed(appending), writeDeed(formUpload),
		{name: "DELETE", clearance: mayAll, do: func(o Object, as Option) *Response { return o.Delete(as) }},
		{name: "a purge", clearance: mayAll, do: func(o Object, as Option) *Response { return o.Delete(as, Query("until", "1")) }},
		{name: "sharing it", clearance: mayAll, do: func(o Object, as Option) *Response { return metadataPost.send(o, as, sharedAs("write="+visitor())) }},
	}
	for _, w := range ways {
		toTake, sourceAfter := mayRead, Reads("abc")
		if w.moves {
			toTake, sourceAfter = mayAll, Absent()
		}
		all = append(all,
			deed{w.name + " out", w.needs(), toTake, withOwn(Reads(digits), func(o, own Object, as Option) *Response { return w.across(o, own, as) }), digits},
			deed{w.name + " in", w.needs(), mayWrite, withOwn(sourceAfter, func(o, own Object, as Option) *Response { return w.across(own, o, as) }), "abc"},
		)
	}
	return all
}

var _ = Describe("a shared object", Needs(Sharing, SecondUser), func() {
	direct := func(right string) func() Object {
		return func() Object { return scratch.Object(digits, sharedAs(right+"="+visitor())) }
	}
	inherited := func(right string) func() Object {
		return func() Object {
			return directory(scratch.Container(), "d", right+"="+visitor()).Container.Object("d/e/object", digits)
		}
	}
	byGroup := func(right string) func() Object {
		return func() Object { return scratch.Object(digits, sharedAs(right+"="+newGroup(visitor()).qualified())) }
	}
	// The second user has a neighbour, so that the container is open to them.
	withAnother := func() Object {
		object := scratch.Object(digits, sharedAs("write="+userOf(scratch.Account())))
		object.Container.Object("object2", digits, sharedAs("write="+visitor()))
		return object
	}

	for _, role := range []struct {
		requirement, name string
		may               clearance
		object            func() Object
		anonymous         bool
		exclusion         []any
	}{
		{requirement: "sharing.reader", may: mayRead, object: direct("read")},
		{requirement: "sharing.writer", may: mayWrite, object: direct("write")},
		{requirement: "sharing.inherit", name: "reader", may: mayRead, object: inherited("read")},
		{requirement: "sharing.inherit", name: "writer", may: mayWrite, object: inherited("write")},
		{requirement: "sharing.member", name: "reader", may: mayRead, object: byGroup("read"), exclusion: writesMetadata(AccountLevel)},
		{requirement: "sharing.member", name: "writer", may: mayWrite, object: byGroup("write"), exclusion: writesMetadata(AccountLevel)},
		{requirement: "sharing.stranger", object: withAnother},
		{requirement: "sharing.anonymous", object: direct("write"), anonymous: true},
	} {
		Describe("meets", Requirement(role.requirement), role.exclusion, func() {
			for _, d := range deeds() {
				It(strings.TrimSpace(role.name+" "+d.name), d.needs, func() {
					object, as, refusal := role.object(), scratch.Second().Token(), spec.Forbidden
					if role.anonymous {
						as, refusal = Anonymous(), spec.Unauthenticated
					}
					before := versionOf(object)

					reply := d.do(object, as)

					if role.may >= d.clearance {
						Expect(reply).To(Reply(Success()))
						Expect(object.Get()).To(Reply(Reads(d.leaves)))
					} else {
						Expect(reply).To(Reply(Outcome(refusal), Withholds(digits)))
						Expect(object.Get()).To(Reply(Reads(digits), Carries(versionHeader, before), HasMetadata(nil)))
					}
				})
			}
		})
	}
})
