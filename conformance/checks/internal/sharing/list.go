package sharing

import (
	"net/http"
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a listing of what is shared", Needs(Sharing, SecondUser), func() {
	var container, private Container
	var asSecondUser Option
	BeforeEach(func() {
		container, private, asSecondUser = scratch.Container(Tags("Red")).Objects("d/a", "dd", "private"), scratch.Container(), scratch.Second().Token()
		SharedDirectory(container, "d", "read="+SecondUserName())
		container.Object("written", Digits, SharedAs("write="+SecondUserName()))
		private.Objects("private")
	})

	Describe("in a container", Requirement("sharing.list.container"), func() {
		limited := LacksPrefix("X-Container-Object-Count", "X-Container-Bytes-Used", "X-Container-Policy-", "X-Container-Meta-")
		ForEachFormat(AllFormats, func(format model.Format) {
			It("", func() {
				container.Object("others", Digits, SharedAs("read="+OwnerOf(container.Resource)))

				Expect(container.Get(asSecondUser, In(format))).To(Reply(Lists("d", "d/a", "written"), limited))
			})
		})

		It("by pages", func() {
			Expect(container.Get(asSecondUser, After("d/a"), Query("limit", "1"))).To(Reply(Lists("written")))
		})
		It("HEAD", func() { Expect(container.Head(asSecondUser)).To(Reply(ModifiedLately(), limited)) })
		It("with nothing shared", func() { Expect(private.Get(asSecondUser)).To(Reply(Outcome(spec.Forbidden))) })

		It("with its blocks", func() {
			head := container.Head()

			Expect(container.Get(asSecondUser)).To(Reply(
				Carries("X-Container-Block-Size", head.Needed("X-Container-Block-Size")), Carries("X-Container-Block-Hash", head.Needed("X-Container-Block-Hash")),
			))
		})
	})

	Describe("in an account", Requirement("sharing.list.account"), func() {
		limited := LacksPrefix("X-Account-Container-Count", "X-Account-Bytes-Used", "X-Account-Policy-", "X-Account-Meta-", GroupPrefix)
		ForEachFormat(AllFormats, func(format model.Format) {
			It("", func() {
				Expect(ListOwnContainers(asSecondUser, In(format))).To(Reply(Lists(container.Name), EntryLacks(container.Name, "count", "bytes", "x_container_policy"), limited))
			})
		})

		It("HEAD", WritesMetadataAt(AccountLevel), func() {
			NewGroup(SecondUserName())
			scratch.Require(scratch.Account().Post(Merging, With(Metadata{Colour: "red"})))

			Expect(scratch.Account().Head(asSecondUser)).To(Reply(ModifiedLately(), limited))
		})
	})

	Describe("keeps for the owner", Requirement("sharing.list.owner-only"), func() {
		for _, level := range []Level{AccountLevel, ContainerLevel} {
			DescribeTable(string(level),
				func(method, query string) {
					subject := map[Level]Resource{AccountLevel: scratch.Account(), ContainerLevel: container.Resource}[level]

					Expect(subject.Do(method, asSecondUser, RawQuery(query))).To(Reply(Outcome(spec.Forbidden)))
				},
				Entry("HEAD until", http.MethodHead, "until=2000000000"),
				Entry("GET until", http.MethodGet, "until=2000000000"),
				Entry("GET public", Needs(Publishing), http.MethodGet, "public"),
			)
		}
	})

	Describe("for the owner", Requirement("sharing.list.shared"), func() {
		ForEachFormat(AllFormats, func(format model.Format) {
			It("objects", func() {
				Expect(container.Get(RawQuery("shared"), In(format))).To(Reply(ListsBetween([]string{"d", "written"}, []string{"d/a"})))
				Expect(private.Get(RawQuery("shared"), In(format))).To(Reply(Lists()))
			})
			It("containers", func() { Expect(ListOwnContainers(RawQuery("shared"), In(format))).To(Reply(Lists(container.Name))) })
		})
	})
})

var _ = Describe("the list of accounts", Requirement("sharing.accounts"), Needs(Sharing, SecondUser, SignIn), func() {
	accounts := func(options ...Option) *Response { return scratch.Top().Get(scratch.Second().Token(), All(options...)) }
	share := func() Object { return scratch.Object(Digits, SharedAs("read="+SecondUserName())) }

	ForEachFormat(AllFormats, func(format model.Format) {
		It("", func() {
			owner := OwnerOf(share().Resource)

			Expect(accounts(In(format))).To(Reply(Outcome(spec.Listed), Includes(owner)))
		})
	})

	It("after a marker", func() {
		owner := OwnerOf(share().Resource)

		Expect(accounts(After(owner))).To(Reply(Outcome(spec.Listed, spec.Empty), Excludes(owner)))
	})

	It("once nothing is shared", Serial, func() {
		owner := OwnerOf(scratch.Account())
		if before, _ := scratch.Require(accounts()).Listing(); slices.Contains(before.Names(), owner) {
			scratch.Skip("the account shares something of its own with the second user")
		}

		scratch.Require(share().Post(SharedAs("")))

		Expect(accounts()).To(Reply(Excludes(owner)))
		Expect(scratch.Account().Get(scratch.Second().Token())).To(Reply(Outcome(spec.Forbidden)))
	})

	It("not for a made-up token", func() { Expect(accounts(Token(scratch.Random(32)))).To(Reply(Outcome(spec.Unauthenticated))) })
})
