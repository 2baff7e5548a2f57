package expiry

import (
	"net/http"
	"slices"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// inASecond is the shortest expiry. It has passed after [soon], however the server rounds.
var inASecond = deleteAfter(time.Second)

// awaitExpiry waits for objects that expire [inASecond]. It blocks the check if the last one stays.
func awaitExpiry(last Object) {
	Sleep(soon)
	if reply := last.Head(); reply.Succeeded() {
		scratch.Block(reply, "the object did not expire, which expiry.gone reports")
	}
}

// expectUntilReclaimed judges replies to requests for one expired object, in the order in which
// they were sent. The server may reclaim the object at any time, but for good: every request before
// one that found it must have found it too.
func expectUntilReclaimed(replies []*Response, expected ...Expectation) {
	GinkgoHelper()
	found := len(replies)
	for found > 0 && len(Absent()(replies[found-1])) == 0 {
		found--
	}
	if found == 0 {
		scratch.Skip("the server has already reclaimed the expired object")
	}
	for i, reply := range replies[:found] {
		Expect(reply).To(Reply(expected[i]))
	}
}

var _ = Describe("X-Open-Expired", Needs(OpenExpired), Given("expiry.gone"), func() {
	Describe("reaches an expired object", Requirement("expiry.open"), func() {
		It("to read it", Sleeping(func() {
			object := scratch.Object(Digits, inASecond, With(Metadata{Colour: "red"}))
			described := Both(HasMetadata(Metadata{Colour: "red"}), CarriesLike("X-Delete-At", ".", "the expiry"))
			awaitExpiry(object)

			expectUntilReclaimed(
				[]*Response{object.Get(OpeningExpired), object.Head(OpeningExpired), object.Get(OpeningExpired, Header("Range", "bytes=2-5"))},
				Both(Reads(Digits), described), described, ServesRange(Digits, Span{First: 2, Last: 5}),
			)

			Expect(object.Get()).To(Reply(Absent()))
		}))

		It("to put its expiry off", Sleeping(func() {
			object := scratch.Object(Digits, inASecond)
			awaitExpiry(object)

			post := object.Post(OpeningExpired, deleteAfter(Day))

			expectUntilReclaimed([]*Response{post, object.Get(OpeningExpired)}, Success(), Reads(Digits))
			Expect(object.Get()).To(Reply(Reads(Digits), ExpiresIn(Day, post.ServerTime())))
		}))

		It("that is a static large object", StaticLarge.Needs, Given("slo.get"), Sleeping(func() {
			l := StaticLarge.Create(inASecond)
			awaitExpiry(l.Object)

			expectUntilReclaimed(
				[]*Response{l.Get(OpeningExpired), l.Head(OpeningExpired), l.Head(OpeningExpired, GetManifest)},
				Reads(l.Data), Both(Success(), CarriesNumber("Content-Length", len(l.Data))), Success(),
			)
		}))
	})

	// Only the first segment expires. If it is reclaimed, the server can still refuse the read before it begins.
	It("reaches an expired segment", Requirement("expiry.open.segment"), StaticLarge.Needs, Given("slo.get"), Sleeping(func() {
		l := StaticLarge.Create()
		first := l.Segments[0]
		scratch.Require(first.Post(inASecond))
		awaitExpiry(first)

		whole := l.Get(OpeningExpired)

		expectUntilReclaimed([]*Response{first.Get(OpeningExpired)}, Reads(first.Data))
		Expect(whole).To(Reply(Reads(l.Data)))
	}))

	Describe("opens nothing", Requirement("expiry.open.closed"), func() {
		It("if it is false or from a stranger", Sleeping(func() {
			object := scratch.Object(Digits, inASecond)
			awaitExpiry(object)

			Expect(object.Get(Header("X-Open-Expired", "false"))).To(Reply(Absent()))
			Expect(object.Get(OpeningExpired, Anonymous())).To(Reply(Denied))
		}))

		It("at a temporary URL", Needs(TemporaryURLs), Given("tempurl.keys"), Sleeping(func() {
			RequireContainerKeys()
			ignored := scratch.Info().TempURLs.Ignored
			if ignored != nil && !slices.ContainsFunc(ignored, func(name string) bool { return strings.EqualFold(name, "X-Open-Expired") }) {
				scratch.Skip("the server's /info says that temporary URLs pass X-Open-Expired on")
			}
			container, signer := ContainerWithKey()
			object := container.Object("object", Digits, inASecond)
			awaitExpiry(object)

			Expect(object.Get(OpeningExpired, signer.Allows(http.MethodGet, object))).To(Reply(Absent()))
		}))

		It("that was deleted", func() {
			object := scratch.Object(Digits, deleteAfter(Day))
			scratch.Require(object.Delete())

			Expect(object.Get(OpeningExpired)).To(Reply(Absent()))
		})
	})
})
