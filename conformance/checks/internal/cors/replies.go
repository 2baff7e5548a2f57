package cors

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a page of another origin", func() {
	fromPage := Header("Origin", pageOrigin)
	preflight := All(Anonymous(), fromPage, Header("Access-Control-Request-Method", "GET"))
	objectFor := func(origins string) Object {
		object := scratch.Container(allowing(origins)).Object("object", Digits)
		scratch.Settle()
		return object
	}

	Describe("is named, and caches are told", Requirement("cors.vary"), func() {
		named := Both(Carries("Access-Control-Allow-Origin", pageOrigin), CarriesAmong("Vary", "Origin"))

		It("in a reply", func() {
			object := objectFor(pageOrigin)

			Expect(object.Get(fromPage)).To(Reply(named))
			Expect(object.Container.Get(fromPage)).To(Reply(named))
		})
		It("in a preflight", func() {
			object := objectFor("https://example.org " + pageOrigin)

			Expect(object.Do(http.MethodOptions, preflight)).To(Reply(named))
			Expect(object.Do(http.MethodOptions, preflight, Header("Access-Control-Request-Headers", "x-auth-token"))).To(Reply(
				named, CarriesAmong("Vary", "Access-Control-Request-Headers"),
			))
		})
		It("unless any origin is allowed", func() {
			object, anyone := objectFor("*"), Carries("Access-Control-Allow-Origin", "*")

			Expect(object.Get(fromPage)).To(Reply(anyone))
			Expect(object.Get(Header("Origin", "null"))).To(Reply(anyone))
			Expect(object.Do(http.MethodOptions, preflight)).To(Reply(anyone))
		})
	})

	Describe("may read any reply", Requirement("cors.every-reply"), func() {
		readable := Both(allowsPage, CarriesAmong("Access-Control-Expose-Headers",
			"Cache-Control", "Content-Language", "Content-Type", "Expires", "Last-Modified", "Pragma", "ETag", "X-Trans-Id",
		))

		It("to each method", func() {
			object := objectFor(pageOrigin)

			for _, subject := range []Resource{object.Resource, object.Container.Resource} {
				for _, method := range []string{http.MethodHead, http.MethodPost, http.MethodPut, http.MethodDelete} {
					Expect(subject.Do(method, fromPage)).To(Reply(readable))
				}
				scratch.Settle() // The container can be deleted only once it no longer lists the object.
			}
		})
		It("of each status", func() {
			object := objectFor(pageOrigin)

			for _, option := range []Option{
				Header("Range", "bytes=1-2"), Header("Range", "bytes=20-"), Header("If-None-Match", "*"), Header("If-Match", `"other"`), Anonymous(),
			} {
				Expect(object.Get(fromPage, option)).To(Reply(readable))
			}
			Expect(object.Container.At("missing").Get(fromPage)).To(Reply(Absent(), readable))
			Expect(object.Container.Delete(fromPage)).To(Reply(Outcome(spec.NotEmpty), readable))
		})
		It("by a temporary URL", Needs(TemporaryURLs), SetsKey(), func() {
			object := objectFor(pageOrigin)
			signed := NewSigner(KeyHolder(object.Container), "Temp-URL-Key").Allows(http.MethodGet, object)

			Expect(object.Do(http.MethodOptions, signed, preflight, Unspecified())).To(Reply(Outcome(spec.OK), allowsPage))
			Expect(object.Get(signed, fromPage)).To(Reply(Reads(Digits), readable))
		})
	})

	Describe("is granted no more than was set and asked for", Requirement("cors.unasked"), func() {
		It("without an Origin", func() {
			object := objectFor("*")

			Expect(object.Get()).To(Reply(Success(), LacksPrefix("Access-Control-")))
			Expect(object.Do(http.MethodOptions, Anonymous())).To(Reply(Success(), LacksPrefix("Access-Control-")))
		})
		It("in a plain preflight", func() {
			Expect(objectFor(pageOrigin).Do(http.MethodOptions, preflight)).To(Reply(
				Success(), Lacks("Access-Control-Max-Age", "Access-Control-Allow-Headers", "Access-Control-Allow-Credentials"),
			))
		})
		It("once its origin is removed", func() {
			object := objectFor(pageOrigin)
			scratch.Require(object.Do(http.MethodOptions, preflight))

			scratch.Require(object.Container.Post(allowing("")))

			scratch.Settle()
			Expect(object.Do(http.MethodOptions, preflight)).To(Reply(Outcome(spec.Unauthenticated), LacksPrefix("Access-Control-")))
		})
	})

	Describe("may ask about what does not exist", Requirement("cors.missing"), func() {
		It("an object", func() {
			Expect(objectFor(pageOrigin).Container.At("missing").Do(http.MethodOptions, preflight)).To(Reply(Outcome(spec.OK), allowsPage))
		})
		It("a container", func() {
			container := scratch.Unused()

			Expect(container.Do(http.MethodOptions, preflight)).To(Reply(Outcome(spec.Unauthenticated)))
			Expect(container.Do(http.MethodOptions, Anonymous())).To(Reply(Outcome(spec.OK), CarriesAmong("Allow", "PUT", "DELETE", "OPTIONS")))
		})
		It("the account's rules", func() {
			Expect(scratch.Account().Do(http.MethodOptions, preflight)).To(Reply(Outcome(spec.OK), CarriesAmong("Allow", "GET")))
		})
	})
})
