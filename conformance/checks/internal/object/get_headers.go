package object

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a GET has the headers of its HEAD", func() {
	Describe("for an object", Requirement("object.get.headers"), func() {
		// Content-Length is left to object.head.size and object.get.
		DescribeTable("",
			func(ask Option, except ...string) {
				object := scratch.Object(Digits, FullMetadata())
				head := scratch.Require(object.Head())

				Expect(object.Get(ask)).To(Reply(HeadersOf(head, append(except, "Content-Length")...)))
			},
			Entry("data", All()),
			Entry("one range", Header("Range", "bytes=2-5"), "Accept-Ranges"),
			Entry("several ranges", Header("Range", "bytes=0-1,5-6"), "Accept-Ranges", "Content-Type"),
			// The data's encoding would be untrue of the hashmap, so it may be left out.
			Entry("a JSON hashmap", Needs(Hashmaps), HashmapIn(model.JSON), "Content-Type", "Content-Encoding"),
			Entry("an XML hashmap", Needs(Hashmaps), HashmapIn(model.XML), "Content-Type", "Content-Encoding"),
		)

		DescribeTable("a manifest",
			func(ask Option) {
				container := scratch.Container()
				container.Object("segments/1", Digits)
				object := container.Object("large", Digits, ManifestHeader(container).Sent())
				scratch.Settle() // The server finds the segment by a listing.

				Expect(object.Get(ask)).To(Reply(ManifestHeader(container).Stored()))
			},
			Entry("whole", All()),
			Entry("in part", Header("Range", "bytes=2-5")),
		)
	})
})
