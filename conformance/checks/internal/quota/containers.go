package quota

import (
	"net/http"
	"strconv"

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

// These checks are of Swift's container quotas, which are metadata.

// expectOverQuota expects an upload of a new object to be refused, and to leave nothing.
func expectOverQuota(c Container, data string, options ...Option) {
	object := c.At("new")

	Expect(object.Put(Data(data), All(options...))).To(Reply(Outcome(spec.OverQuota)))

	Expect(object.Head()).To(Reply(Absent()))
}

func expectRoom(c Container) {
	object := c.At("new")

	Expect(object.Put(Data(Digits))).To(Reply(Success()))

	Expect(object.Get()).To(Reply(Reads(Digits)))
}

// limitedObject returns an object of Digits, alone in a container with this quota.
func limitedObject(quota string, n int) Object {
	object := scratch.Object(Digits)
	LimitContainer(object.Container, quota, n)
	return object
}

var _ = Describe("a container's quota", Needs(ContainerQuotas), func() {
	Describe("of bytes refuses", Requirement("quota.size"), func() {
		It("one byte more than the PUT allowed", func() {
			expectOverQuota(scratch.Container(With(Metadata{QuotaBytes: strconv.Itoa(len(Digits) - 1)})), Digits)
		})
		It("one byte more than is left", func() {
			expectOverQuota(limitedObject(QuotaBytes, 2*len(Digits)-1).Container, Digits)
		})
		It("a byte when it is zero", func() {
			expectOverQuota(scratch.Container(With(Metadata{QuotaBytes: "0"})), "a")
		})
		It("a larger overwrite", func() {
			object := limitedObject(QuotaBytes, len(Digits))

			Expect(object.Put(Data(Digits + "a"))).To(Reply(Outcome(spec.OverQuota)))

			Expect(object.Get()).To(Reply(Reads(Digits)))
		})
		for _, via := range CopyTransfers {
			It("a copy by "+via.Name, func() {
				to := scratch.Container(With(Metadata{QuotaBytes: "1"})).At("copy")

				Expect(via.Send(scratch.Object(Digits), to)).To(Reply(Outcome(spec.OverQuota)))

				Expect(to.Head()).To(Reply(Absent()))
			})
		}
	})

	Describe("of objects refuses", Requirement("quota.count"), func() {
		It("one object more", func() { expectOverQuota(limitedObject(QuotaCount, 1).Container, Digits) })
		It("an empty object", func() { expectOverQuota(limitedObject(QuotaCount, 1).Container, "") })
		It("any when the PUT allowed none", func() { expectOverQuota(scratch.Container(With(Metadata{QuotaCount: "0"})), Digits) })
		DescribeTable("a signed form to", Needs(FormPost), SetsKey(), Given("form.upload"),
			func(prefix string) {
				container := limitedObject(QuotaCount, 1).Container
				action := container.WithTrailingSlash()
				if prefix != "" {
					action = container.At(prefix).Resource
				}
				terms := FormTerms{Path: action.SignedPath(), MaxSize: "100", MaxCount: "1", Expires: FutureExpiry}
				parts := append(NewSigner(KeyHolder(container), "Temp-URL-Key").SignForm(terms), FormPart{Field: "file", File: "new", Type: Octets, Data: Digits})

				Expect(action.Post(Anonymous(), Form(parts...))).To(Reply(Outcome(spec.OverQuota)))

				Expect(container.At(prefix + "new").Head()).To(Reply(Absent()))
			},
			Entry("the container", ""), Entry("a prefix", "d/"),
		)
	})

	Describe("has room", Requirement("quota.fits"), func() {
		for quota, each := range map[string]int{QuotaBytes: len(Digits), QuotaCount: 1} {
			Context("in "+quota, func() {
				It("up to its limit", func() { expectRoom(limitedObject(quota, 2*each).Container) })
				It("after a delete", func() {
					object := limitedObject(quota, each)
					scratch.Require(object.Delete())
					LimitContainer(object.Container, quota, each)

					expectRoom(object.Container)
				})
				It("of another container", func() {
					limitedObject(quota, each)

					expectRoom(scratch.Container())
				})
				DescribeTable("once it is",
					func(change Option) {
						container := limitedObject(quota, each).Container
						scratch.Require(container.Post(change))
						scratch.Settle()

						expectRoom(container)
					},
					Entry("raised past 32 bits", With(Metadata{quota: "4294967297"})),
					Entry("emptied", With(Metadata{quota: ""})),
					Entry("removed", Header("X-Remove-Container-Meta-"+quota, "x")),
				)
			})
		}
	})

	It("refuses chunks once it is exceeded", Requirement("quota.chunked"), Given("object.put.chunked"), func() {
		expectOverQuota(limitedObject(QuotaBytes, 1).Container, Digits, Chunked(4))
	})

	It("binds a writer", Requirement("quota.writer"), Needs(SecondUser), Given("acl.write"), func() {
		container := scratch.Container(WritableBy(scratch.Second().Name))
		LimitContainer(container, QuotaBytes, 1)

		expectOverQuota(container, Digits, scratch.Second().Token())
	})

	DescribeTable("is not disclosed", Requirement("quota.stranger"),
		func(stranger func() Option) {
			Expect(limitedObject(QuotaBytes, 1).Put(Data(Digits), stranger())).To(Reply(Denied))
		},
		Strangers,
	)

	Describe("must be a whole number", Requirement("quota.invalid"), func() {
		for _, quota := range []string{QuotaBytes, QuotaCount} {
			for _, method := range []string{http.MethodPut, http.MethodPost} {
				It(method+" "+quota, func() {
					container := scratch.Container(With(Metadata{quota: "7"}))

					for _, value := range []string{"many", "-2", "1.5", "10G"} {
						Expect(container.Do(method, With(Metadata{quota: value}))).To(Reply(Outcome(spec.Invalid)))
					}

					Expect(container.Head()).To(Reply(Carries(ContainerLevel.MetaPrefix()+quota, "7")))
				})
			}
		}
	})

	It("that is exceeded allows all but uploads", Requirement("quota.exceeded"), func() {
		object := limitedObject(QuotaBytes, 1)
		LimitContainer(object.Container, QuotaCount, 0)

		Expect(object.Post(With(Metadata{Colour: "blue"}))).To(Reply(Success()))
		Expect(object.Get()).To(Reply(Reads(Digits), HasMetadata(Metadata{Colour: "blue"})))
		Expect(object.Delete()).To(Reply(Success()))
	})
})
