// Package sharing checks the requirements sharing.*: objects that Pithos shares with other users.
package sharing

import (
	"regexp"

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

var scratch = CurrentScratch

// grantPattern returns a regular expression for an X-Object-Sharing that gives a right to exactly
// one name.
func grantPattern(right, name string) string {
	return `(?i)\b` + right + "=" + regexp.QuoteMeta(name) + " *(;|$)"
}

func showsGrant(right, name string) Expectation {
	return CarriesLike(SharingHeader, grantPattern(right, name), "to have "+right+"="+name)
}

var _ = Describe("sharing", Needs(Sharing, SecondUser), func() {
	var asSecondUser, reading Option
	BeforeEach(func() { asSecondUser, reading = scratch.Second().Token(), SharedAs("read="+SecondUserName()) })

	Describe("is set", Requirement("sharing.set"), func() {
		for _, w := range SharingWrites() {
			It("by "+w.Name, w.Needs, func() {
				object := scratch.Object(Digits)

				Expect(w.Send(object, reading)).To(Reply(Success()))

				Expect(object.Head()).To(Reply(showsGrant("read", SecondUserName())))
				ExpectSharedRead(object, true)
			})
		}

		It("with both lists", func() {
			owner := OwnerOf(scratch.Account())
			object := scratch.Object(Digits, SharedAs("read="+owner+";write="+SecondUserName()))

			Expect(object.Get()).To(Reply(showsGrant("read", owner), showsGrant("write", SecondUserName())))
		})

		It("with several names", func() {
			ExpectSharedRead(scratch.Object(Digits, SharedAs("read="+OwnerOf(scratch.Account())+","+SecondUserName())), true)
		})

		It("in place of the old lists", func() {
			object := scratch.Object(Digits, SharedAs("write="+SecondUserName()))

			Expect(object.Post(Merging, reading)).To(Reply(Success()))

			Expect(Upload.Send(object, asSecondUser)).To(Reply(Outcome(spec.Forbidden)))
		})

		ForEachFormat(ExtendedFormats, func(format model.Format) {
			It("in listings", func() {
				container := scratch.Container().Objects("d/inherits", "private")
				SharedDirectory(container, "d", "read="+SecondUserName())

				Expect(container.Get(In(format))).To(Reply(
					EntryMatches("d", "x_object_sharing", grantPattern("read", SecondUserName())), EntryLacks("d/inherits", "x_object_sharing"), EntryLacks("private", "x_object_sharing"),
				))
			})
		})
	})

	Describe("outlasts", Requirement("sharing.kept"), Needs(Publishing), func() {
		for _, w := range []Write{Upload, MetadataPost, Append} {
			It(w.Name, w.Needs, func() {
				object := scratch.Object(Digits, reading, Published)
				public := object.PublicURL()

				scratch.Require(w.Send(object))

				Expect(object.Head()).To(Reply(showsGrant("read", SecondUserName())))
				Expect(public.Get()).To(Reply(Success()))
			})
		}
	})

	DescribeTable("ends", Requirement("sharing.end"),
		func(end func(Object) *Response) {
			object := scratch.Object(Digits, reading)
			ExpectSharedRead(object, true)

			scratch.Require(end(object))

			ExpectSharedRead(object, false)
			Expect(object.Head()).To(Reply(Success(), Lacks(SharingHeader)))
		},
		Entry("with an empty value", func(o Object) *Response { return o.Post(SharedAs("")) }),
		Entry("with an empty value and update", func(o Object) *Response { return o.Post(Merging, SharedAs("")) }),
		Entry("with a delete", func(o Object) *Response {
			scratch.Require(o.Delete())
			return o.Put(Data(Digits))
		}),
	)

	Describe("is refused", Requirement("sharing.invalid"), func() {
		for _, w := range []Write{Upload, MetadataPost} {
			DescribeTable(w.Name,
				func(start string) {
					object := scratch.Object(Digits)

					Expect(w.Send(object, SharedAs(start+SecondUserName()))).To(Reply(Outcome(spec.Invalid)))

					Expect(object.Get()).To(Reply(Reads(Digits), HasMetadata(nil), Lacks(SharingHeader)))
				},
				Entry("without a right", ""),
				Entry("with an unknown right", "own="),
			)
		}
	})

	Describe("stays behind in", Requirement("sharing.not-copied"), Needs(Publishing), func() {
		for _, via := range Transfers {
			It(via.Name, via.Needs(), func() {
				from := scratch.Object(Digits, reading, Published)
				to := from.Container.At("other")

				scratch.Require(via.Send(from, to))

				Expect(to.Head()).To(Reply(Success(), Lacks(SharingHeader, PublicHeader)))
				ExpectSharedRead(to, false)
			})
		}
	})

	It("is not shown for a version", Requirement("sharing.not-versioned"), func() {
		object := SharedDirectory(scratch.Container(), "d", "read="+SecondUserName()).Container.Object("d/object", Digits)

		Expect(object.Get(asSecondUser, AtVersion(VersionOf(object)))).To(Reply(Success(), Lacks(SharingHeader, "X-Object-Shared-By", "X-Object-Allowed-To")))
	})

	Describe("tells a user their rights", Requirement("sharing.allowed-to"), func() {
		DescribeTable("",
			func(right, pattern string) {
				object := scratch.Object(Digits, SharedAs(right+"="+SecondUserName()))

				ExpectInEveryRead(object, asSecondUser, CarriesLike("X-Object-Allowed-To", pattern, right))
				Expect(object.Container.Get(asSecondUser, In(model.JSON))).To(Reply(EntryMatches(object.Name, "x_object_allowed_to", pattern)))
				Expect(object.Head()).To(Reply(Lacks("X-Object-Allowed-To")))
			},
			Entry("read", "read", "^read$"),
			Entry("write", "write", `\bwrite\b`),
		)
	})

	It("gives no private segments", Requirement("sharing.segments"), func() {
		l := DynamicLarge.Create(reading)

		ExpectWithheld(l.Get(asSecondUser, MayFail()), l.Segments[0].Data)
	})

	Describe("lets data cross accounts", Requirement("sharing.transfer"), func() {
		for _, via := range Transfers {
			It("by "+via.Name, via.Needs(), func() {
				from, to := scratch.Second().Container().Object("object", Digits), scratch.Container().At("d/object")
				SharedDirectory(to.Container, "d", "write="+SecondUserName())

				Expect(via.SendAcross(from, to, asSecondUser)).To(Reply(Outcome(spec.OK)))

				via.ExpectTransferred(from, to)
			})
		}

		It("to the caller's own by default", func() {
			from, to := scratch.Object(Digits, reading), scratch.Second().Container().At("copy")

			Expect(ByCopy.Send(from, to, asSecondUser)).To(Reply(Success()))

			ByCopy.ExpectTransferred(from, to)
		})
	})
})
