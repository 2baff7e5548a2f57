package tempurl

import (
	"net/http"
	"slices"
	"strconv"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = DescribeSigned("a temporary URL", TemporaryURLs, func() {
	const get, head = http.MethodGet, http.MethodHead
	var container Container
	var s Signer
	BeforeEach(func() { container, s = ContainerWithKey() })

	DescribeTable("names its download", Requirement("tempurl.disposition"),
		func(name, stored string, query Option, expected Expectation) {
			disposition := All()
			if stored != "" {
				disposition = Header("Content-Disposition", stored)
			}
			object := container.Object(name, Digits, disposition)

			Expect(object.Get(s.Allows(get, object), query)).To(Reply(expected))
			Expect(object.Head(s.Allows(head, object), query)).To(Reply(expected))
		},
		Entry("as the object does", "a", `inline; filename="own.txt"`, All(), HasDisposition("inline", "own.txt")),
		Entry("as asked over the object's own", "a", `inline; filename="own.txt"`, Query("filename", "b.txt"), HasDisposition("attachment", "b.txt")),
		Entry("inline over the object's own", "a", "attachment", RawQuery("inline"), HasDisposition("inline", "")),
		Entry("after an object in a folder", "d/file.txt", "", All(), HasDisposition("attachment", "file.txt")),
		Entry("after an object with odd characters", "d/é \"b\";%41\r\n", "", All(), HasDisposition("attachment", "é \"b\";%41\r\n")),
		Entry("after an object that ends in a slash", "d/e/", "", All(), HasDisposition("attachment", "e")),
		Entry("after the object if filename is empty", "a.txt", "", Query("filename", ""), HasDisposition("attachment", "a.txt")),
		Entry("with spaces for a browser that reads only filename", "a", "", Query("filename", "My File.pdf"),
			CarriesLike("Content-Disposition", `filename="My File\.pdf"`, "the name in quotes, with its space")),
	)

	It("names no download where there is none", Requirement("tempurl.disposition"), func() {
		object, named := container.At("a"), Query("filename", "b.txt")

		Expect(object.Get(s.Allows(get, object), named)).To(Reply(Absent(), Lacks("Content-Disposition", "Expires")))
		Expect(object.Put(s.Allows(http.MethodPut, object), named, Data(Digits))).To(Reply(Success(), Lacks("Content-Disposition")))
		Expect(object.Get(named)).To(Reply(Success(), Lacks("Content-Disposition")))
	})

	It("lets no cache outlast it", Requirement("tempurl.expires"), func() {
		object := container.Object("a", Digits)
		seconds, _ := strconv.ParseInt(FutureExpiry, 10, 64)
		ends := Carries("Expires", HTTPDate(time.Unix(seconds, 0)))

		Expect(object.Get(s.Allows(get, object))).To(Reply(ends))
		Expect(object.Head(s.Allows(head, object))).To(Reply(ends))
	})

	It("shows only public metadata", Requirement("tempurl.metadata"), func() {
		info := scratch.Info().TempURLs
		if !slices.Contains(info.Hidden, "x-object-meta-*") || !slices.Equal(info.Shown, []string{"x-object-meta-public-*"}) {
			scratch.Skip("the server's /info does not have the usual outgoing_remove_headers and outgoing_allow_headers")
		}
		object, both := container.At("a"), Metadata{Colour: "blue", "Public-Shape": "round"}
		scratch.Require(object.Put(s.Allows(http.MethodPut, object), Data(Digits), With(both)))
		public := HasMetadata(Metadata{"Public-Shape": "round"})

		Expect(object.Get(s.Allows(get, object))).To(Reply(public))
		Expect(object.Head(s.Allows(head, object))).To(Reply(public))
		Expect(object.Get(s.Allows(get, object), Header("If-None-Match", "*"))).To(Reply(Outcome(spec.NotModified), Lacks(ObjectLevel.MetaPrefix()+Colour)))
		Expect(object.Head()).To(Reply(HasMetadata(both)))
	})
})
