package checks

import (
	"net/http"
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a listing of what is shared", Needs(Sharing, SecondUser), func() {
	var container, private Container
	var asVisitor Option
	BeforeEach(func() {
		container, private, asVisitor = scratch.Container(tags("Red")).Objects("d/a", "dd", "private"), scratch.Container(), scratch.Second().Token()
		directory(container, "d", "read="+visitor())
		container.Object("written", digits, sharedAs("write="+visitor()))
		private.Objects("private")
	})

	Describe("in a container", Requirement("sharing.list.container"), func() {
		limited := LacksFamily("X-Container-Object-Count", "X-Container-Bytes-Used", "X-Container-Policy-", "X-Container-Meta-")
		inFormats(allFormats, func(format model.Format) {
			It("", func() {
				container.Object("others", digits, sharedAs("read="+userOf(container.Resource)))

				Expect(container.Get(asVisitor, In(format))).To(Reply(Lists("d", "d/a", "written"), limited))
			})
		})

		It("by pages", func() {
			Expect(container.Get(asVisitor, After("d/a"), Query("limit", "1"))).To(Reply(Lists("written")))
		})
		It("HEAD", func() { Expect(container.Head(asVisitor)).To(Reply(ModifiedLately(), limited)) })
		It("with nothing shared", func() { Expect(private.Get(asVisitor)).To(Reply(Outcome(spec.Forbidden))) })

		It("with its blocks", func() {
			head := container.Head()

			Expect(container.Get(asVisitor)).To(Reply(
				Carries("X-Container-Block-Size", head.Needed("X-Container-Block-Size")), Carries("X-Container-Block-Hash", head.Needed("X-Container-Block-Hash")),
			))
		})
	})

	Describe("in an account", Requirement("sharing.list.account"), func() {
		limited := LacksFamily("X-Account-Container-Count", "X-Account-Bytes-Used", "X-Account-Policy-", "X-Account-Meta-", GroupPrefix)
		inFormats(allFormats, func(format model.Format) {
			It("", func() {
				Expect(ownContainers(asVisitor, In(format))).To(Reply(Lists(container.Name), Omits(container.Name, "count", "bytes", "x_container_policy"), limited))
			})
		})

		It("HEAD", writesMetadata(AccountLevel), func() {
			newGroup(visitor())
			scratch.Require(scratch.Account().Post(merging, With(Metadata{colour: "red"})))

			Expect(scratch.Account().Head(asVisitor)).To(Reply(ModifiedLately(), limited))
		})
	})

	Describe("keeps for the owner", Requirement("sharing.list.owner-only"), func() {
		for _, level := range []Level{AccountLevel, ContainerLevel} {
			DescribeTable(string(level),
				func(method, query string) {
					subject := map[Level]Resource{AccountLevel: scratch.Account(), ContainerLevel: container.Resource}[level]

					Expect(subject.Do(method, asVisitor, RawQuery(query))).To(Reply(Outcome(spec.Forbidden)))
				},
				Entry("HEAD until", http.MethodHead, "until=2000000000"),
				Entry("GET until", http.MethodGet, "until=2000000000"),
				Entry("GET public", Needs(Publishing), http.MethodGet, "public"),
			)
		}
	})

	Describe("for the owner", Requirement("sharing.list.shared"), func() {
		inFormats(allFormats, func(format model.Format) {
			It("objects", func() {
				Expect(container.Get(RawQuery("shared"), In(format))).To(Reply(ListsBetween([]string{"d", "written"}, []string{"d/a"})))
				Expect(private.Get(RawQuery("shared"), In(format))).To(Reply(Lists()))
			})
			It("containers", func() { Expect(ownContainers(RawQuery("shared"), In(format))).To(Reply(Lists(container.Name))) })
		})
	})
})

var _ = Describe("the list of accounts", Requirement("sharing.accounts"), Needs(Sharing, SecondUser, SignIn), func() {
	accounts := func(options ...Option) *Response { return scratch.Top().Get(scratch.Second().Token(), All(options...)) }
	share := func() Object { return scratch.Object(digits, sharedAs("read="+visitor())) }

	inFormats(allFormats, func(format model.Format) {
		It("", func() {
			owner := userOf(share().Resource)

			Expect(accounts(In(format))).To(Reply(Outcome(spec.Listed), Includes(owner)))
		})
	})

	It("after a marker", func() {
		owner := userOf(share().Resource)

		Expect(accounts(After(owner))).To(Reply(Outcome(spec.Listed, spec.Empty), Excludes(owner)))
	})

	It("once nothing is shared", Serial, func() {
		owner := userOf(scratch.Account())
		if before, _ := scratch.Require(accounts()).Listing(); slices.Contains(before.Names(), owner) {
			scratch.Skip("the account shares something of its own with the second user")
		}

		scratch.Require(share().Post(sharedAs("")))

		Expect(accounts()).To(Reply(Excludes(owner)))
		Expect(scratch.Account().Get(scratch.Second().Token())).To(Reply(Outcome(spec.Forbidden)))
	})

	It("not for a made-up token", func() { Expect(accounts(Token(scratch.Random(32)))).To(Reply(Outcome(spec.Unauthenticated))) })
})
