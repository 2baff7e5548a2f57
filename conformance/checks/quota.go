package checks

import (
	"slices"
	"strconv"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// mostHashes bounds the hashmap by which a check goes past an account's quota.
const mostHashes = 100_000

// Digits fit a quota of 20, and newData does not, whether it counts bytes or kilobytes.
var _ = Describe("a quota", func() {
	var object Object
	BeforeEach(func() {
		object = scratch.Container(quotaOf(20), Header(versioningPolicy, "none")).Object("object", digits)
	})

	Describe("refuses", Requirement("quota.container"), func() {
		for _, w := range dataWrites {
			It(w.name, w.needs, func() {
				old := versionOf(object)

				Expect(w.send(object)).To(Reply(Outcome(spec.OverQuota)))

				Expect(object.Get()).To(Reply(Reads(digits), Carries(versionHeader, old)))
				Expect(object.Container.Head()).To(Reply(Holds(1, len(digits))))
			})
		}

		It("a move and keeps its source", Needs(Moves), func() {
			from := scratch.Object(newData)

			Expect(byMove.send(from, object.Container.At("new"))).To(Reply(Outcome(spec.OverQuota)))

			Expect(from.Get()).To(Reply(Reads(newData)))
			Expect(object.Container.Get()).To(Reply(Lists(object.Name)))
		})

		It("a writer", Needs(SecondUser, Sharing), func() {
			scratch.Require(object.Post(sharedAs("write=" + visitor())))

			Expect(upload.send(object, scratch.Second().Token())).To(Reply(Outcome(spec.OverQuota)))
		})
	})

	DescribeTable("has room", Requirement("quota.room"),
		func(quota int, data string) {
			scratch.Require(object.Container.Post(merging, quotaOf(quota)))

			Expect(object.Container.At("new").Put(Data(data))).To(Reply(Success()))
		},
		Entry("up to the last byte", 20, digits),
		Entry("once it is raised", 2*len(newData), newData),
		Entry("once it is lifted", 0, newData),
	)

	It("counts bytes", Requirement("quota.bytes"), func() {
		next := object.Container.At("new")
		Expect(next.Put(Data(digits + "a"))).To(Reply(Outcome(spec.OverQuota)))

		scratch.Require(object.Delete())

		Expect(next.Put(Data(digits + digits))).To(Reply(Success()))
	})
})

var _ = Describe("an account's quota", Requirement("quota.account"), Needs(Hashmaps), func() {
	It("refuses a larger object", func() {
		quota, _ := strconv.Atoi(scratch.Account().Head().Header.Get("X-Account-Policy-Quota"))
		container := scratch.Container()
		layout := container.Layout()
		blocks := quota/layout.BlockSize + 1
		if quota <= 0 || blocks > mostHashes {
			scratch.Skip("the account has no quota that a hashmap of one repeated block can pass")
		}
		hashmap := layout.HashmapOf(container.Object("block", scratch.Random(layout.BlockSize)).Data)
		hashmap.Bytes, hashmap.Hashes = blocks*layout.BlockSize, slices.Repeat(hashmap.Hashes, blocks)

		Expect(container.At("large").Put(sentHashmap(hashmap))).To(Reply(Outcome(spec.OverQuota)))

		Expect(container.Get()).To(Reply(Lists("block")))
	})
})
