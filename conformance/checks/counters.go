package checks

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

const (
	containerCount = "X-Account-Container-Count"
	objectCount    = "X-Account-Object-Count"
	accountBytes   = "X-Account-Bytes-Used"
)

// twoObjects returns what a [change] works on.
func twoObjects() (object, other Object) {
	objects := []Object{scratch.Unused().At("object"), scratch.Unused().At("object")}
	objects[0].Data, objects[1].Data = digits, "abcdefg"
	scratch.SetUp(2, func(i int) *Response { return objects[i].Container.Put() })
	scratch.SetUp(2, func(i int) *Response { return objects[i].Put(Data(objects[i].Data)) })
	return objects[0], objects[1]
}

var _ = Describe("a container's counters follow", Requirement("container.count"), func() {
	for _, c := range changes {
		It(c.name, Needs(c.needs...), func() {
			object, other := twoObjects()

			scratch.Require(c.do(object, other))

			Expect(object.Container.Head()).To(Reply(Holds(c.objects, c.bytes)))
		})
	}

	for _, c := range nonChanges {
		It("not "+c.name, func() {
			object, other := twoObjects()

			c.do(object, other)

			Expect(object.Container.Head()).To(Reply(Holds(1, 10)))
		})
	}

	It("an empty object", func() {
		Expect(scratch.Object("").Container.Head()).To(Reply(Holds(1, 0)))
	})

	It("equal objects of several blocks", func() {
		container := scratch.Container()
		data := scratch.Random(2*container.BlockSize() + 1)

		container.Object("one", data)
		container.Object("two", data)

		Expect(container.Head()).To(Reply(Holds(2, 2*len(data))))
	})
})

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

			Expect(account.Head()).To(Reply(Count(containerCount, before+more)))
		},
		Entry("a new one", func(Container) *Response { return scratch.Unused().Put() }, 1),
		Entry("a delete", func(c Container) *Response { return c.Delete() }, -1),
		Entry("a second PUT", func(c Container) *Response { return c.Put() }, 0),
		Entry("a new object", func(c Container) *Response { return c.At("a/b").Put(Data(digits)) }, 0),
	)

	Describe("count bytes after", Requirement("account.count.bytes"), func() {
		for _, c := range changes {
			It(c.name, Needs(c.needs...), func() {
				scratch.Settle()
				before := account.Head().NeededNumber(accountBytes)
				object, other := twoObjects()
				// Swift's accounts learn of their containers' contents late, or when a container is PUT.
				late := account.Head().NeededNumber(accountBytes) != before+len(object.Data)+len(other.Data)

				scratch.Require(c.do(object, other))

				if late {
					object.Container.Create()
					other.Container.Create()
				}
				Expect(account.Head()).To(Reply(Count(accountBytes, before+c.bytes+len(other.Data)+c.exported)))
			})
		}
	})

	It("count objects", Requirement("account.count.objects"), func() {
		scratch.Settle()
		before := account.Head().NeededNumber(objectCount)
		container := scratch.Container().Objects("a", "b", "c").Objects("a")
		scratch.Require(container.At("b").Delete())

		container.Create() // as for bytes

		Expect(account.Head()).To(Reply(Count(objectCount, before+2)))
	})

	It("count bytes at once", Requirement("account.count.prompt"), func() {
		container := scratch.Container()
		scratch.Settle()
		before := account.Head().NeededNumber(accountBytes)

		container.Object("object", digits)

		Expect(account.Head()).To(Reply(Count(accountBytes, before+10)))
	})
})
