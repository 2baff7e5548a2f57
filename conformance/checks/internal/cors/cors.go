// Package cors checks the requirements cors.*: cross-origin requests.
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

var scratch = CurrentScratch

const pageOrigin = "https://www.example.com"

func allowing(origins string) Option { return With(Metadata{"Access-Control-Allow-Origin": origins}) }

var allowsPage = Either(Carries("Access-Control-Allow-Origin", pageOrigin), Carries("Access-Control-Allow-Origin", "*"))

var _ = Describe("OPTIONS lists the methods", Requirement("cors.options"), func() {
	for _, level := range []Level{AccountLevel, ContainerLevel, ObjectLevel} {
		It(string(level), func() {
			Expect(Existing(level).Do(http.MethodOptions, Anonymous())).To(Reply(Outcome(spec.OK), CarriesAmong("Allow", "GET", "HEAD", "POST")))
		})
	}
})

var _ = Describe("a page of another origin", func() {
	for _, level := range []Level{ContainerLevel, ObjectLevel} {
		subject := func(settings ...Option) Resource {
			object := scratch.Container(With(Metadata{Colour: "red"}), All(settings...)).Object("object", Digits, With(Metadata{Colour: "red"}))
			scratch.Settle()
			if level == ContainerLevel {
				return object.Container.Resource
			}
			return object.Resource
		}
		describe := func(text, requirement string, checks func()) {
			Describe(text, Requirement(requirement), func() { Context(string(level), checks) })
		}
		preflight := All(Anonymous(), Header("Origin", pageOrigin), Header("Access-Control-Request-Method", "PUT"))
		allowed := []TableEntry{Entry("alone", pageOrigin), Entry("among others", "https://example.org "+pageOrigin), Entry("an asterisk", "*")}
		others := []TableEntry{Entry("another origin", "https://example.org"), Entry("a longer origin", pageOrigin+".example.org"), Entry("another scheme", "http://www.example.com")}

		describe("passes a preflight", "cors.preflight", func() {
			DescribeTable("",
				func(origins string) {
					Expect(subject(allowing(origins)).Do(http.MethodOptions, preflight)).To(Reply(
						Outcome(spec.OK), allowsPage, CarriesAmong("Access-Control-Allow-Methods", "PUT"),
					))
				},
				allowed,
			)
			It("with headers and an age", func() {
				reply := subject(allowing(pageOrigin), With(Metadata{"Access-Control-Max-Age": "600"})).Do(
					http.MethodOptions, preflight, Header("Access-Control-Request-Headers", "x-auth-token, content-type"),
				)

				Expect(reply).To(Reply(CarriesAmong("Access-Control-Allow-Headers", "x-auth-token", "content-type"), CarriesNumber("Access-Control-Max-Age", 600)))
			})
		})

		describe("fails a preflight", "cors.preflight.refused", func() {
			DescribeTable("",
				func(origins string) {
					Expect(subject(allowing(origins)).Do(http.MethodOptions, preflight)).To(Reply(Outcome(spec.Unauthenticated)))
				},
				others,
			)
			It("no origin is allowed", func() {
				Expect(subject().Do(http.MethodOptions, preflight)).To(Reply(Outcome(spec.Unauthenticated)))
			})
		})

		describe("may read a reply", "cors.request", func() {
			DescribeTable("",
				func(origins string) {
					Expect(subject(allowing(origins)).Get(Header("Origin", pageOrigin))).To(Reply(Success(), allowsPage))
				},
				allowed,
			)
			It("and its headers", func() {
				reply := subject(allowing(pageOrigin), With(Metadata{"Access-Control-Expose-Headers": "Content-Length Date"})).Get(Header("Origin", pageOrigin))

				Expect(reply).To(Reply(CarriesAmong("Access-Control-Expose-Headers",
					"ETag", "X-Timestamp", "X-Trans-Id", "X-Openstack-Request-Id", level.MetaPrefix()+Colour, "Content-Length", "Date",
				)))
			})
		})

		describe("may not read a reply", "cors.request.refused", func() {
			DescribeTable("",
				func(origins string) {
					if !scratch.Info().Core.StrictCORS {
						scratch.Skip("the server's /info says that strict_cors_mode is off")
					}

					Expect(subject(allowing(origins)).Get(Header("Origin", pageOrigin))).To(Reply(Lacks("Access-Control-Allow-Origin")))
				},
				others,
			)
		})
	}

	It("may read the reply to an upload", Requirement("cors.request"), func() {
		object := scratch.Container(allowing(pageOrigin)).At("object")
		scratch.Settle()

		Expect(object.Put(Data(Digits), Header("Origin", pageOrigin))).To(Reply(Success(), allowsPage))
	})
})
