package request

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a trailer is not a header", Requirement("request.trailer"), func() {
	for _, c := range []struct {
		name string
		body func() Option
	}{
		{"after an upload", func() Option { return Data(Digits) }},
		{"after an empty copy", func() Option { return Header("X-Copy-From", scratch.Object(Digits).Path()) }},
	} {
		DescribeTable(c.name,
			func(name, value string) {
				object := scratch.Container().At("object")

				reply := object.Put(c.body(), Chunked(4), Trailer(name, value), Unspecified())

				Expect(reply).To(Reply(Either(Success(), Refusal())))
				if reply.Succeeded() {
					Expect(object.Get()).To(Reply(Reads(Digits), HasMetadata(nil), Lacks("X-Delete-At")))
				} else {
					Expect(object.Head()).To(Reply(Absent()))
				}
			},
			Entry("metadata", ObjectLevel.MetaPrefix()+Colour, "blue"),
			Entry("an expiry", Given("expiry.after"), "X-Delete-After", "500"),
		)
	}
})
