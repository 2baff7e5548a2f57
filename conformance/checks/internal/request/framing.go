package request

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// framedAs sends a chunked body that the check has framed itself. It asks for the connection to be
// closed, since a server that refuses the body may leave some of it unread.
func framedAs(body string) Option {
	return All(Data(body), Without("Content-Length"), Header("Transfer-Encoding", "chunked"), Header("Connection", "close"))
}

var _ = Describe("a body", func() {
	DescribeTable("is read", Requirement("request.framing"),
		func(framing Option) {
			object := scratch.Container().At("object")

			Expect(object.Put(framing)).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(Digits)))
		},
		Entry("with a chunk extension", framedAs("4;a=b\r\n0123\r\n6\r\n456789\r\n0\r\n\r\n")),
		Entry("with a chunk size in capitals and zeros", framedAs("00A\r\n"+Digits+"\r\n0\r\n\r\n")),
		Entry("with a length that starts with zeros", All(Data(Digits), Header("Content-Length", "010"))),
	)

	It("of no bytes may expect 100 Continue", Requirement("request.framing"), func() {
		// Swift closes the connection after such a request without saying so.
		object, expecting := scratch.Unused().At("object"), All(Header("Expect", "100-continue"), Header("Connection", "close"))

		Expect(object.Container.Put(expecting)).To(Reply(Success()))
		Expect(object.Put(Data(""), expecting)).To(Reply(Success()))

		Expect(object.Get(Header("Content-Length", "0"))).To(Reply(Reads("")))
		Expect(object.Delete(Header("Content-Length", "0"))).To(Reply(Success()))
	})

	DescribeTable("is refused", Requirement("request.framing.invalid"),
		func(framing Option, refused Expectation) {
			object := scratch.Object(Digits)

			Expect(object.Put(framing, Header("Connection", "close"), MayFail())).To(Reply(refused))

			Expect(object.Get()).To(Reply(Reads(Digits)))
		},
		Entry("with a chunk size that is no number", framedAs("3\r\nabc\r\nzz\r\n"), Refusal()),
		Entry("with a negative length", Header("Content-Length", "-1"), Refusal()),
		Entry("with a length that is no number", Header("Content-Length", "X"), Refusal()),
		Entry("in an unknown coding", All(framedAs("0\r\n\r\n"), Header("Transfer-Encoding", "gzip,chunked")), Either(Status(http.StatusNotImplemented), Refusal())),
	)
})
