package object

import (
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

var _ = Describe("an object's Merkle hash", Requirement("object.merkle"), Needs(Hashmaps), func() {
	var container Container
	var layout model.Layout
	BeforeEach(func() {
		container = scratch.Container()
		layout = container.Layout()
	})
	expectMerkle := func(object Object, data string) {
		root := CarriesLike(MerkleHeader, "^(?i)"+layout.Merkle(data)+"$", layout.Merkle(data))
		Expect(object.Head()).To(Reply(root))
		Expect(object.Get()).To(Reply(root))
	}

	DescribeTable("",
		func(size Size) {
			object := container.Object("object", scratch.Random(size.In(layout.BlockSize)))
			expectMerkle(object, object.Data)
		},
		Entry("no block", Bytes(0)),
		Entry("one block", Bytes(10)),
		Entry("two blocks", Blocks(2)),
		Entry("three blocks", Blocks(2).Plus(1)),
		Entry("four blocks", Blocks(3).Plus(1)),
		Entry("five blocks", Blocks(4).Plus(1)),
	)

	It("a block of NULs", func() {
		object := container.Object("object", NULs(layout.BlockSize)+Digits)
		expectMerkle(object, object.Data)
	})

	It("after an update", Needs(Updates), func() {
		object := container.Object("object", scratch.Random(2*layout.BlockSize))
		RequireUpdated(object.Update("bytes */*", "abc"))
		expectMerkle(object, object.Data+"abc")
	})
})

var _ = Describe("an object's UUID", func() {
	var object Object
	var uuid string
	BeforeEach(func() {
		object = scratch.Object(Digits)
		uuid = object.Head().Needed(UUIDHeader)
	})

	Describe("outlasts", Requirement("object.uuid.kept"), func() {
		for _, w := range append([]Write{MetadataPost}, DataWrites...) {
			if w.InPlace {
				It(w.Name, w.Needs, func() {
					scratch.Require(w.Send(object))

					Expect(object.Head()).To(Reply(Carries(UUIDHeader, uuid)))
				})
			}
		}
	})

	for _, via := range Transfers {
		requirement, expected := "object.uuid.new", CarriesOther
		if via.Moves {
			requirement, expected = "object.uuid.kept", Carries
		}
		It("after "+via.Name, Requirement(requirement), via.Needs(), func() {
			to := scratch.Container().At("other")

			scratch.Require(via.Send(object, to))

			Expect(to.Head()).To(Reply(expected(UUIDHeader, uuid)))
		})
	}

	Describe("is not that of", Requirement("object.uuid.new"), func() {
		It("an equal object", func() {
			Expect(object.Container.Object("twin", Digits).Head()).To(Reply(CarriesOther(UUIDHeader, uuid)))
		})
		It("a deleted object of its name", func() {
			scratch.Require(object.Delete())

			Expect(object.Container.Object(object.Name, Digits).Head()).To(Reply(CarriesOther(UUIDHeader, uuid)))
		})
	})
})
