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

var _ = Describe("a sharing list", Needs(Sharing, SecondUser), func() {
	// grants expects the second user to have exactly this permission.
	grants := func(object Object, may permission) {
		ExpectSharedRead(object, may >= mayRead)
		expected := Outcome(spec.Forbidden)
		if may >= mayWrite {
			expected = Success()
		}
		Expect(Upload.Send(object, scratch.Second().Token())).To(Reply(expected))
	}
	sharedAs := func(lists string) Option {
		return SharedAs(strings.NewReplacer("OWNER", OwnerOf(scratch.Account()), "USER", SecondUserName()).Replace(lists))
	}
	expectGrant := func(lists string, may permission) {
		object := scratch.Container().At("object")
		object.Data = Digits

		Expect(object.Put(Data(Digits), sharedAs(lists))).To(Reply(Success()))

		grants(object, may)
	}

	DescribeTable("may be spelled", Requirement("sharing.spelling"), expectGrant,
		Entry("with a space after the semicolon", "read=OWNER; write=USER", mayWrite),
		Entry("with a space after a comma", "read=OWNER, USER", mayRead),
		Entry("with the writers first", "write=OWNER;read=USER", mayRead),
		Entry("with a name twice", "read=USER,USER", mayRead),
		Entry("with a name in both lists", "read=USER;write=USER", mayWrite),
	)

	Describe("may name everyone", Requirement("sharing.everyone"), func() {
		DescribeTable("", expectGrant,
			Entry("as readers", "read=*", mayRead),
			Entry("as writers", "write=*", mayWrite),
			Entry("beside a name", "read=OWNER,*", mayRead),
			Entry("as readers beside a writer", "read=*;write=USER", mayWrite),
		)

		It("in listings", func() {
			container := scratch.Container().Objects("d/a", "private")
			SharedDirectory(container, "d", "read=*")

			Expect(ListOwnContainers(scratch.Second().Token())).To(Reply(Lists(container.Name)))
			Expect(container.Get(scratch.Second().Token(), In(model.JSON))).To(Reply(Lists("d", "d/a"), EntryMatches("d", "x_object_sharing", grantPattern("read", "*"))))
		})

		It("who has a token", func() {
			Expect(scratch.Object(Digits, SharedAs("read=*")).Get(Anonymous())).To(Reply(Outcome(spec.Unauthenticated)))
		})
	})

	DescribeTable("is inherited from a directory", Requirement("sharing.inherit.directory"),
		func(name, contentType string) {
			container := scratch.Container()
			container.Object(name, "", Header("Content-Type", contentType), sharedAs("read=USER"))

			grants(container.Object("d/a", Digits), mayRead)
			Expect(container.Get(scratch.Second().Token())).To(Reply(Lists(name, "d/a")))
		},
		Entry("of the type application/folder", "d", "application/folder"),
		Entry("whose type has a parameter", "d", "application/directory; charset=UTF-8"),
		Entry("whose name ends in a slash", "d/", "application/directory"),
	)

	Describe("is inherited", Requirement("sharing.inherit"), func() {
		var directory, object Object
		BeforeEach(func() {
			directory = SharedDirectory(scratch.Container(), "d", "write="+SecondUserName())
			object = directory.Container.Object("d/e/a", Digits)
		})

		It("through a directory without lists", func() {
			directory.Container.Object("d/e", "", Header("Content-Type", "application/directory"))

			grants(object, mayWrite)
		})

		It("past a shared object that is no directory", func() {
			directory.Container.Object("d/e", Digits, sharedAs("read=OWNER"))

			grants(object, mayWrite)
		})

		It("again once an object's own lists end", func() {
			scratch.Require(object.Post(sharedAs("read=OWNER")))
			scratch.Require(object.Post(SharedAs("")))

			grants(object, mayWrite)
		})

		It("no more once the directory has another type", func() {
			scratch.Require(directory.Put(Data(Digits)))

			grants(object, mayNothing)
		})

		It("not in another container", func() { grants(scratch.Container().Object(object.Name, Digits), mayNothing) })
	})

	DescribeTable("is reported", Requirement("sharing.allowed-to"),
		func(on, lists, pattern string) {
			container := scratch.Container().Objects("d/a")
			SharedDirectory(container, "d", "read="+OwnerOf(container.Resource))
			scratch.Require(container.At(on).Post(Merging, sharedAs(lists)))

			ExpectInEveryRead(container.At("d/a"), scratch.Second().Token(), CarriesLike("X-Object-Allowed-To", pattern, "to match "+pattern))
			Expect(container.Get(scratch.Second().Token(), In(model.JSON))).To(Reply(EntryMatches(on, "x_object_allowed_to", pattern)))
		},
		Entry("read by inheritance", "d", "read=USER", "^read$"),
		Entry("write by inheritance", "d", "write=USER", `\bwrite\b`),
		Entry("read while another may write", "d/a", "read=USER;write=OWNER", "^read$"),
		Entry("write while another may read", "d/a", "read=OWNER;write=USER", `\bwrite\b`),
	)
})
