package sharing

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// permission is how much a user may do with an object.
type permission int

const (
	mayNothing permission = iota
	mayRead
	mayWrite
	mayAll // Only the owner has this permission.
)

// attempt is a request by the second user to an object whose data is Digits.
type attempt struct {
	name       string
	needs      Labels
	permission permission
	do         func(object Object, as Option) *Response

	// dataAfter is the object's data if the request is allowed.
	dataAfter string
}

func readAttempt(name string, needs Labels, options ...Option) attempt {
	return attempt{name, needs, mayRead, func(o Object, as Option) *Response { return o.Get(as, All(options...)) }, Digits}
}

func writeAttempt(w Write) attempt {
	return attempt{w.Name, w.Needs, mayWrite, func(o Object, as Option) *Response { return w.Send(o, as) }, w.DataAfter}
}

// withOwnObject wraps a request that also involves an object of the second user's, whose data is
// "abc". A refused request must leave that object unchanged, or data has leaked despite the
// refusal.
func withOwnObject(ifAllowed Expectation, send func(o, own Object, as Option) *Response) func(Object, Option) *Response {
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

func attempts() []attempt {
	all := []attempt{
		{"HEAD", Needs(), mayRead, func(o Object, as Option) *Response { return o.Head(as) }, Digits},
		readAttempt("GET", Needs()),
		readAttempt("a range", Needs(), Header("Range", "bytes=0-1")),
		readAttempt("the hashmap", Needs(Hashmaps), HashmapIn(model.JSON)),
		readAttempt("the versions", Needs(), VersionList(model.JSON)),
		{"a version", Needs(), mayRead, func(o Object, as Option) *Response { return o.Get(as, AtVersion(VersionOf(o))) }, Digits},
		{"an update from it", Needs(Updates), mayRead, withOwnObject(Reads("abc"+Digits), func(o, own Object, as Option) *Response {
			return own.Post(as, Header("Content-Range", "bytes */*"), SourcedFrom(o), Header(SourceAccountHeader, o.AccountName()))
		}), Digits},
		writeAttempt(Upload), writeAttempt(MetadataPost), writeAttempt(Append), writeAttempt(FormUpload),
		{name: "DELETE", permission: mayAll, do: func(o Object, as Option) *Response { return o.Delete(as) }},
		{name: "a purge", permission: mayAll, do: func(o Object, as Option) *Response { return o.Delete(as, Query("until", "1")) }},
		{name: "sharing it", permission: mayAll, do: func(o Object, as Option) *Response {
			return MetadataPost.Send(o, as, SharedAs("write="+SecondUserName()))
		}},
	}
	for _, via := range Transfers {
		needed, sourceAfter := mayRead, Reads("abc")
		if via.Moves {
			needed, sourceAfter = mayAll, Absent()
		}
		all = append(all,
			attempt{via.Name + " out", via.Needs(), needed, withOwnObject(Reads(Digits), func(o, own Object, as Option) *Response { return via.SendAcross(o, own, as) }), Digits},
			attempt{via.Name + " in", via.Needs(), mayWrite, withOwnObject(sourceAfter, func(o, own Object, as Option) *Response { return via.SendAcross(own, o, as) }), "abc"},
		)
	}
	return all
}

var _ = Describe("a shared object", Needs(Sharing, SecondUser), func() {
	direct := func(right string) func() Object {
		return func() Object { return scratch.Object(Digits, SharedAs(right+"="+SecondUserName())) }
	}
	inherited := func(right string) func() Object {
		return func() Object {
			return SharedDirectory(scratch.Container(), "d", right+"="+SecondUserName()).Container.Object("d/e/object", Digits)
		}
	}
	byGroup := func(right string) func() Object {
		return func() Object {
			return scratch.Object(Digits, SharedAs(right+"="+NewGroup(SecondUserName()).Qualified()))
		}
	}
	// Another object is shared with the second user, who therefore has access to the container.
	withAnother := func() Object {
		object := scratch.Object(Digits, SharedAs("write="+OwnerOf(scratch.Account())))
		object.Container.Object("object2", Digits, SharedAs("write="+SecondUserName()))
		return object
	}

	for _, role := range []struct {
		requirement, name string
		may               permission
		object            func() Object
		anonymous         bool
		exclusion         []any
	}{
		{requirement: "sharing.reader", may: mayRead, object: direct("read")},
		{requirement: "sharing.writer", may: mayWrite, object: direct("write")},
		{requirement: "sharing.inherit", name: "reader", may: mayRead, object: inherited("read")},
		{requirement: "sharing.inherit", name: "writer", may: mayWrite, object: inherited("write")},
		{requirement: "sharing.member", name: "reader", may: mayRead, object: byGroup("read"), exclusion: WritesMetadataAt(AccountLevel)},
		{requirement: "sharing.member", name: "writer", may: mayWrite, object: byGroup("write"), exclusion: WritesMetadataAt(AccountLevel)},
		{requirement: "sharing.stranger", object: withAnother},
		{requirement: "sharing.anonymous", object: direct("write"), anonymous: true},
	} {
		Describe("meets", Requirement(role.requirement), role.exclusion, func() {
			for _, d := range attempts() {
				It(strings.TrimSpace(role.name+" "+d.name), d.needs, func() {
					object, as, refusal := role.object(), scratch.Second().Token(), spec.Forbidden
					if role.anonymous {
						as, refusal = Anonymous(), spec.Unauthenticated
					}
					before := VersionOf(object)

					reply := d.do(object, as)

					if role.may >= d.permission {
						Expect(reply).To(Reply(Success()))
						Expect(object.Get()).To(Reply(Reads(d.dataAfter)))
					} else {
						Expect(reply).To(Reply(Outcome(refusal), Withholds(Digits)))
						Expect(object.Get()).To(Reply(Reads(Digits), Carries(VersionHeader, before), HasMetadata(nil)))
					}
				})
			}
		})
	}
})
