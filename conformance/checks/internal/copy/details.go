package copy

import (
	"fmt"
	"net/http"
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
)

var _ = Describe("a copy", func() {
	for _, via := range CopyTransfers {
		var from, to Object
		describe := func(text, requirement string, checks func()) {
			via.Describe(text, requirement, func() {
				BeforeEach(func() {
					from = scratch.Container().Object("é b%41", Digits, FullMetadata(), Header("Content-Type", "text/plain; charset=utf-16"))
					to = from.Container.At("page.html")
				})
				checks()
			})
		}

		describe("is refused", "status", func() {
			DescribeTable("",
				func(status int, option func() Option) {
					Expect(via.Send(from, to, option())).To(Reply(Status(status)))

					Expect(from.Container.Get()).To(Reply(Lists(from.Name)))
				},
				Entry("for a container", http.StatusPreconditionFailed, func() Option { return Header(via.Header, from.Container.Name) }),
				Entry("for a container and a slash", http.StatusPreconditionFailed, func() Option { return Header(via.Header, from.Container.Path()+"/") }),
				Entry("for no container", http.StatusPreconditionFailed, func() Option { return Header(via.Header, "//object") }),
				Entry("for a slash in the account", http.StatusPreconditionFailed, func() Option { return Header(via.Header+"-Account", "a/b") }),
				Entry("for a range past the end", http.StatusRequestedRangeNotSatisfiable, func() Option { return Header("Range", "bytes=10-") }),
			)
			It("for too much metadata in all", func() {
				keys := Metadata{}
				for i := range scratch.Feasible(scratch.Stated(scratch.Info().Core.Count, "max_meta_count"), KeyCeiling) - 1 {
					keys[fmt.Sprint("K", i)] = "v"
				}

				Expect(via.Send(from, to, With(keys))).To(Reply(Status(http.StatusBadRequest)))
			})
			It("for too long a name", func() {
				most := scratch.Feasible(scratch.Stated(scratch.Info().Core.ObjectName, "max_object_name_length"), LengthCeiling)

				Expect(via.Send(from, from.Container.At(strings.Repeat("n", most+1)))).To(Reply(Status(http.StatusBadRequest)))
			})
			if via == ByCopy {
				It("for no destination", func() { Expect(from.Do(via.Name)).To(Reply(Status(http.StatusPreconditionFailed))) })
			} else {
				It("for a body", func() { Expect(via.Send(from, to, Data("abc"))).To(Reply(Status(http.StatusBadRequest))) })
			}
		})

		describe("is made", "options", func() {
			DescribeTable("",
				func(option func() Option, expected Expectation) {
					Expect(via.Send(from, to, option())).To(Reply(Success()))

					Expect(to.Get()).To(Reply(expected))
				},
				Entry("with its own account named", func() Option { return Header(via.Header+"-Account", from.AccountName()) }, Reads(Digits)),
				Entry("with every slash escaped", func() Option {
					_, other := via.Operands(from, to)
					return Header(via.Header, strings.ReplaceAll(other.Path(), "/", "%2F"))
				}, Reads(Digits)),
				Entry("with the source's charset", func() Option { return Header("Content-Type", "") }, ContentType("text/plain; charset=utf-16")),
				Entry("with a type to detect", func() Option { return Header("X-Detect-Content-Type", "true") }, MediaType("text/html")),
				Entry("afresh but for the type", func() Option { return Header("X-Fresh-Metadata", "true") },
					Both(ContentType("text/plain; charset=utf-16"), Lacks(Encoding.Name, Disposition.Name))),
				Entry("of an open range", func() Option { return Header("Range", "bytes=7-") },
					Both(Reads("789"), ETag(model.MD5("789")), HasMetadata(Metadata{Colour: "red", Shape: "round"}))),
				Entry("whole for a malformed range", func() Option { return Header("Range", "bytes=5-2") }, Reads(Digits)),
			)
			It("with the source's expiry or its own", Given("expiry.at"), func() {
				scratch.Require(from.Post(Header("X-Delete-At", "4102444800")))

				Expect(via.Send(from, to)).To(Reply(Success()))
				Expect(to.Head()).To(Reply(Carries("X-Delete-At", "4102444800")))
				Expect(via.Send(from, to, Header("X-Delete-At", "4102444801"))).To(Reply(Success()))
				Expect(to.Head()).To(Reply(Carries("X-Delete-At", "4102444801")))
				Expect(via.Send(from, to, Header("X-Fresh-Metadata", "true"))).To(Reply(Success()))
				Expect(to.Head()).To(Reply(Success(), Lacks("X-Delete-At")))
			})
		})

		describe("is answered", "reply.details", func() {
			It("with its metadata", func() {
				Expect(via.Send(from, to, With(Metadata{Colour: "blue"}))).To(Reply(HasMetadata(Metadata{Colour: "blue", Shape: "round"})))
			})
			It("with its source escaped", func() {
				Expect(via.Send(from, to)).To(Reply(Carries("X-Copied-From", from.Relative())))

				Expect(to.Head()).To(Reply(Success(), LacksPrefix("X-Copied-From", "X-Copy-From")))
			})
			It("with its source's account", Given("acl.read"), Needs(SecondUser), func() {
				second := scratch.Second()
				scratch.Require(from.Container.Post(ReadableBy(second.Name)))
				to = second.Container().At("copy")
				_, other := via.Operands(from, to)

				Expect(via.Send(from, to, Header(via.Header+"-Account", other.AccountName()), second.Token())).To(Reply(
					Carries("X-Copied-From-Account", from.AccountName()),
				))
			})
		})
	}
})
