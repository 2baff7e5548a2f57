package checks

import (
	"net/url"
	"regexp"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

const (
	sharingHeader      = "X-Object-Sharing"
	sourceAccount      = "X-Source-Account"
	destinationAccount = "Destination-Account"
)

func sharedAs(lists string) Option { return Header(sharingHeader, lists) }

// userOf names the owner of a resource.
func userOf(r Resource) string {
	name, _ := url.PathUnescape(r.AccountName()) // it was escaped from a parsed URL
	return name
}

// visitor names the second user.
func visitor() string { return userOf(scratch.Second().Account) }

func directory(c Container, name, lists string) Object {
	return c.Object(name, "", Header("Content-Type", "application/directory"), sharedAs(lists))
}

// grant is a regular expression for a list of one name.
func grant(right, name string) string {
	return `(?i)\b` + right + "=" + regexp.QuoteMeta(name) + " *(;|$)"
}

func showsGrant(right, name string) Expectation {
	return CarriesLike(sharingHeader, grant(right, name), "to have "+right+"="+name)
}

// visit expects the second user to read an object, or to be forbidden to.
func visit(o Object, allowed bool) {
	GinkgoHelper()
	expected := Outcome(spec.Forbidden)
	if allowed {
		expected = Success()
	}
	Expect(o.Get(scratch.Second().Token())).To(Reply(expected))
}

var _ = Describe("sharing", Needs(Sharing, SecondUser), func() {
	var asVisitor, reading Option
	BeforeEach(func() { asVisitor, reading = scratch.Second().Token(), sharedAs("read="+visitor()) })

	Describe("is set", Requirement("sharing.set"), func() {
		for _, w := range settingWrites() {
			It("by "+w.name, w.needs, func() {
				object := scratch.Object(digits)

				Expect(w.send(object, reading)).To(Reply(Success()))

				Expect(object.Head()).To(Reply(showsGrant("read", visitor())))
				visit(object, true)
			})
		}

		It("with both lists", func() {
			owner := userOf(scratch.Account())
			object := scratch.Object(digits, sharedAs("read="+owner+";write="+visitor()))

			Expect(object.Get()).To(Reply(showsGrant("read", owner), showsGrant("write", visitor())))
		})

		It("with several names", func() { visit(scratch.Object(digits, sharedAs("read="+userOf(scratch.Account())+","+visitor())), true) })

		It("in place of the old lists", func() {
			object := scratch.Object(digits, sharedAs("write="+visitor()))

			Expect(object.Post(merging, reading)).To(Reply(Success()))

			Expect(upload.send(object, asVisitor)).To(Reply(Outcome(spec.Forbidden)))
		})

		inFormats(extendedFormats, func(format model.Format) {
			It("in listings", func() {
				container := scratch.Container().Objects("d/inherits", "private")
				directory(container, "d", "read="+visitor())

				Expect(container.Get(In(format))).To(Reply(
					DescribesLike("d", "x_object_sharing", grant("read", visitor())), Omits("d/inherits", "x_object_sharing"), Omits("private", "x_object_sharing"),
				))
			})
		})
	})

	Describe("outlasts", Requirement("sharing.kept"), Needs(Publishing), func() {
		for _, w := range []write{upload, metadataPost, appending} {
			It(w.name, w.needs, func() {
				object := scratch.Object(digits, reading, published)
				public := object.PublicURL()

				scratch.Require(w.send(object))

				Expect(object.Head()).To(Reply(showsGrant("read", visitor())))
				Expect(public.Get()).To(Reply(Success()))
			})
		}
	})

	DescribeTable("ends", Requirement("sharing.end"),
		func(end func(Object) *Response) {
			object := scratch.Object(digits, reading)
			visit(object, true)

			scratch.Require(end(object))

			visit(object, false)
			Expect(object.Head()).To(Reply(Success(), Lacks(sharingHeader)))
		},
		Entry("with an empty value", func(o Object) *Response { return o.Post(sharedAs("")) }),
		Entry("with an empty value and update", func(o Object) *Response { return o.Post(merging, sharedAs("")) }),
		Entry("with a delete", func(o Object) *Response {
			scratch.Require(o.Delete())
			return o.Put(Data(digits))
		}),
	)

	Describe("is refused", Requirement("sharing.invalid"), func() {
		for _, w := range []write{upload, metadataPost} {
			DescribeTable(w.name,
				func(start string) {
					object := scratch.Object(digits)

					Expect(w.send(object, sharedAs(start+visitor()))).To(Reply(Outcome(spec.Invalid)))

					Expect(object.Get()).To(Reply(Reads(digits), HasMetadata(nil), Lacks(sharingHeader)))
				},
				Entry("without a right", ""),
				Entry("with an unknown right", "own="),
			)
		}
	})

	Describe("stays behind in", Requirement("sharing.not-copied"), Needs(Publishing), func() {
		for _, w := range ways {
			It(w.name, w.needs(), func() {
				from := scratch.Object(digits, reading, published)
				to := from.Container.At("other")

				scratch.Require(w.send(from, to))

				Expect(to.Head()).To(Reply(Success(), Lacks(sharingHeader, publicHeader)))
				visit(to, false)
			})
		}
	})

	It("is not shown for a version", Requirement("sharing.not-versioned"), func() {
		object := directory(scratch.Container(), "d", "read="+visitor()).Container.Object("d/object", digits)

		Expect(object.Get(asVisitor, atVersion(versionOf(object)))).To(Reply(Success(), Lacks(sharingHeader, "X-Object-Shared-By", "X-Object-Allowed-To")))
	})

	Describe("tells a user their rights", Requirement("sharing.allowed-to"), func() {
		DescribeTable("",
			func(right, pattern string) {
				object := scratch.Object(digits, sharedAs(right+"="+visitor()))

				inEveryRead(object, asVisitor, CarriesLike("X-Object-Allowed-To", pattern, right))
				Expect(object.Container.Get(asVisitor, In(model.JSON))).To(Reply(DescribesLike(object.Name, "x_object_allowed_to", pattern)))
				Expect(object.Head()).To(Reply(Lacks("X-Object-Allowed-To")))
			},
			Entry("read", "read", "^read$"),
			Entry("write", "write", `\bwrite\b`),
		)
	})

	It("gives no private segments", Requirement("sharing.segments"), func() {
		l := dynamic.make(reading)

		withholds(l.Get(asVisitor, Doomed()), l.segments[0].Data)
	})

	Describe("lets data cross accounts", Requirement("sharing.transfer"), func() {
		for _, w := range ways {
			It("by "+w.name, w.needs(), func() {
				from, to := scratch.Second().Container().Object("object", digits), scratch.Container().At("d/object")
				directory(to.Container, "d", "write="+visitor())

				Expect(w.across(from, to, asVisitor)).To(Reply(Outcome(spec.OK)))

				w.arrives(from, to)
			})
		}

		It("to the caller's own by default", func() {
			from, to := scratch.Object(digits, reading), scratch.Second().Container().At("copy")

			Expect(byCopy.send(from, to, asVisitor)).To(Reply(Success()))

			byCopy.arrives(from, to)
		})
	})
})
