package sharing

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("a writer of a directory", Needs(Sharing, SecondUser), func() {
	var container Container
	var object Object
	var asSecondUser Option
	slash := Query("delimiter", "/")
	BeforeEach(func() {
		container, asSecondUser = scratch.Container(With(Metadata{Colour: "red"})), scratch.Second().Token()
		SharedDirectory(container, "d", "write="+SecondUserName())
		object = container.Object("d/object", Digits)
	})

	DescribeTable("cannot change the container", Requirement("sharing.container"),
		func(method string, option Option) {
			Expect(container.Do(method, asSecondUser, option)).To(Reply(Outcome(spec.Forbidden)))

			Expect(container.Get()).To(Reply(Lists("d", object.Name), HasMetadata(Metadata{Colour: "red"}), CarriesNumber(QuotaPolicy, 0)))
		},
		Entry("by PUT", http.MethodPut, With(Metadata{Colour: "blue"})),
		Entry("by POST", http.MethodPost, With(Metadata{Colour: "blue"})),
		Entry("by a policy", http.MethodPost, All(Merging, QuotaOf(1))),
		Entry("by posting blocks", Needs(Hashmaps), http.MethodPost, All(Merging, Data(Digits))),
		Entry("by DELETE", http.MethodDelete, All()),
		Entry("by emptying it", http.MethodDelete, slash),
		Entry("by a purge", http.MethodDelete, Query("until", "2000000000")),
	)

	Describe("cannot take the folder away", Requirement("sharing.writer"), func() {
		It("deleting a folder", func() {
			Expect(container.At("d").Delete(asSecondUser, slash)).To(Reply(Outcome(spec.Forbidden)))

			Expect(container.Get()).To(Reply(Lists("d", object.Name)))
		})

		It("sharing an upload", func() {
			Expect(container.At("d/new").Put(asSecondUser, Data(Digits), SharedAs("read="+SecondUserName()))).To(Reply(Outcome(spec.Forbidden)))

			Expect(container.Get()).To(Reply(Lists("d", object.Name)))
		})
	})

	Describe("reaches across accounts", Requirement("sharing.transfer"), func() {
		for _, via := range CopyTransfers {
			It("a folder by "+via.Name, func() {
				own := scratch.Second().Container()

				Expect(via.SendAcross(container.At("d"), own.At("x"), asSecondUser, slash)).To(Reply(Success()))

				Expect(own.Get()).To(Reply(Lists("x", "x/object")))
				Expect(own.At("x/object").Get()).To(Reply(Reads(Digits), Carries("X-Object-Modified-By", SecondUserName())))
			})
		}

		It("a folder by MOVE", Needs(Moves), func() {
			own := scratch.Second().Container().Objects("x", "x/a")

			Expect(ByMove.SendAcross(own.At("x"), container.At("d/x"), asSecondUser, slash)).To(Reply(Success()))

			Expect(own.Get()).To(Reply(Lists(), HasCounters(0, 0)))
			Expect(container.Get()).To(Reply(Lists("d", object.Name, "d/x", "d/x/a"), HasCounters(4, len(Digits+"x"+"x/a"))))
		})

		It("from the caller's own by default", func() {
			own := scratch.Second().Container().Object("object", "abc")

			Expect(ByCopyFrom.Send(own, object, asSecondUser)).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads("abc")))
		})

		It("an update from the caller's own by default", Needs(Updates), func() {
			own := scratch.Second().Container().Object("object", "abc")

			Expect(object.Post(asSecondUser, Header("Content-Range", "bytes */*"), SourcedFrom(own))).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(Digits + "abc")))
		})
	})
})
