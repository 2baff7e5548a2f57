package account

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

const (
	containerCount = "X-Account-Container-Count"
	objectCount    = "X-Account-Object-Count"
	accountBytes   = "X-Account-Bytes-Used"
)

var _ = Describe("the account's counters", Serial, func() {
	var account Resource
	BeforeEach(func() { account = scratch.Account() })

	It("come with its HEAD", Requirement("account.head"), func() {
		Expect(account.Head()).To(Reply(
			Outcome(spec.OK), CarriesLike(containerCount, `^\d+$`, "a number"), CarriesLike(accountBytes, `^\d+$`, "a number"),
		))
	})

	DescribeTable("count containers after", Requirement("account.count.containers"),
		func(do func(Container) *Response, more int) {
			container := scratch.Container()
			scratch.Settle()
			before := account.Head().NeededNumber(containerCount)

			scratch.Require(do(container))

			Expect(account.Head()).To(Reply(CarriesNumber(containerCount, before+more)))
		},
		Entry("a new one", func(Container) *Response { return scratch.Unused().Put() }, 1),
		Entry("a delete", func(c Container) *Response { return c.Delete() }, -1),
		Entry("a second PUT", func(c Container) *Response { return c.Put() }, 0),
		Entry("a new object", func(c Container) *Response { return c.At("a/b").Put(Data(Digits)) }, 0),
	)

	Describe("count bytes after", Requirement("account.count.bytes"), func() {
		for _, c := range Changes {
			It(c.Name, Needs(c.Needs...), func() {
				scratch.Settle()
				before := account.Head().NeededNumber(accountBytes)
				object, other := TwoObjects()
				// Swift updates an account's counters after a delay, or when a container is PUT.
				late := account.Head().NeededNumber(accountBytes) != before+len(object.Data)+len(other.Data)

				scratch.Require(c.Do(object, other))

				if late {
					object.Container.Create()
					other.Container.Create()
				}
				Expect(account.Head()).To(Reply(CarriesNumber(accountBytes, before+c.Bytes+len(other.Data)+c.OtherBytes)))
			})
		}
	})

	It("count objects", Requirement("account.count.objects"), func() {
		scratch.Settle()
		before := account.Head().NeededNumber(objectCount)
		container := scratch.Container().Objects("a", "b", "c").Objects("a")
		scratch.Require(container.At("b").Delete())

		container.Create() // This makes Swift update the account's counters.

		Expect(account.Head()).To(Reply(CarriesNumber(objectCount, before+2)))
	})

	It("count bytes at once", Requirement("account.count.prompt"), func() {
		container := scratch.Container()
		scratch.Settle()
		before := account.Head().NeededNumber(accountBytes)

		container.Object("object", Digits)

		Expect(account.Head()).To(Reply(CarriesNumber(accountBytes, before+10)))
	})
})
