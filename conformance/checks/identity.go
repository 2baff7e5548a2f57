package checks

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

const (
	merkleHeader = "X-Object-Hash"
	uuidHeader   = "X-Object-UUID"
)

var _ = Describe("an object's Merkle hash", Requirement("object.merkle"), Needs(Hashmaps), func() {
	var container Container
	var layout model.Layout
	BeforeEach(func() {
		container = scratch.Container()
		layout = container.Layout()
	})
	rooted := func(object Object, data string) {
		root := CarriesLike(merkleHeader, "^(?i)"+layout.Merkle(data)+"$", layout.Merkle(data))
		Expect(object.Head()).To(Reply(root))
		Expect(object.Get()).To(Reply(root))
	}

	DescribeTable("",
		func(size extent) {
			object := container.Object("object", scratch.Random(size.in(layout.BlockSize)))
			rooted(object, object.Data)
		},
		Entry("no block", extent{}),
		Entry("one block", extent{0, 10}),
		Entry("two blocks", extent{2, 0}),
		Entry("three blocks", extent{2, 1}),
		Entry("four blocks", extent{3, 1}),
		Entry("five blocks", extent{4, 1}),
	)

	It("a block of NULs", func() {
		object := container.Object("object", nuls(layout.BlockSize)+digits)
		rooted(object, object.Data)
	})

	It("after an update", Needs(Updates), func() {
		object := container.Object("object", scratch.Random(2*layout.BlockSize))
		updated(object.Update("bytes */*", "abc"))
		rooted(object, object.Data+"abc")
	})
})

var _ = Describe("an object's UUID", func() {
	var object Object
	var uuid string
	BeforeEach(func() {
		object = scratch.Object(digits)
		uuid = object.Head().Needed(uuidHeader)
	})

	Describe("outlasts", Requirement("object.uuid.kept"), func() {
		for _, w := range append([]write{metadataPost}, dataWrites...) {
			if w.inPlace {
				It(w.name, w.needs, func() {
					scratch.Require(w.send(object))

					Expect(object.Head()).To(Reply(Carries(uuidHeader, uuid)))
				})
			}
		}
	})

	for _, w := range ways {
		requirement, expected := "object.uuid.new", CarriesOther
		if w.moves {
			requirement, expected = "object.uuid.kept", Carries
		}
		It("after "+w.name, Requirement(requirement), w.needs(), func() {
			to := scratch.Container().At("other")

			scratch.Require(w.send(object, to))

			Expect(to.Head()).To(Reply(expected(uuidHeader, uuid)))
		})
	}

	Describe("is not that of", Requirement("object.uuid.new"), func() {
		It("an equal object", func() {
			Expect(object.Container.Object("twin", digits).Head()).To(Reply(CarriesOther(uuidHeader, uuid)))
		})
		It("a deleted object of its name", func() {
			scratch.Require(object.Delete())

			Expect(object.Container.Object(object.Name, digits).Head()).To(Reply(CarriesOther(uuidHeader, uuid)))
		})
	})
})
