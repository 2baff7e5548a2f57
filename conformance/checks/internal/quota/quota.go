// Package quota checks the requirements quota.*: the quotas of containers and accounts.
package quota

import (
	"slices"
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

var scratch = CurrentScratch

// maxHashes limits the hashmap that a check sends to exceed an account's quota.
const maxHashes = 100_000

// Digits fits a quota of 20 and NewData does not, whether the server counts bytes or kilobytes.
var _ = Describe("a quota", func() {
	var object Object
	BeforeEach(func() {
		object = scratch.Container(QuotaOf(20), Header(VersioningPolicy, "none")).Object("object", Digits)
	})

	Describe("refuses", Requirement("quota.container"), func() {
		for _, w := range DataWrites {
			It(w.Name, w.Needs, func() {
				old := VersionOf(object)

				Expect(w.Send(object)).To(Reply(Outcome(spec.OverQuota)))

				Expect(object.Get()).To(Reply(Reads(Digits), Carries(VersionHeader, old)))
				Expect(object.Container.Head()).To(Reply(HasCounters(1, len(Digits))))
			})
		}

		It("a move and keeps its source", Needs(Moves), func() {
			from := scratch.Object(NewData)

			Expect(ByMove.Send(from, object.Container.At("new"))).To(Reply(Outcome(spec.OverQuota)))

			Expect(from.Get()).To(Reply(Reads(NewData)))
			Expect(object.Container.Get()).To(Reply(Lists(object.Name)))
		})

		It("a writer", Needs(SecondUser, Sharing), func() {
			scratch.Require(object.Post(SharedAs("write=" + SecondUserName())))

			Expect(Upload.Send(object, scratch.Second().Token())).To(Reply(Outcome(spec.OverQuota)))
		})
	})

	DescribeTable("has room", Requirement("quota.room"),
		func(quota int, data string) {
			scratch.Require(object.Container.Post(Merging, QuotaOf(quota)))

			Expect(object.Container.At("new").Put(Data(data))).To(Reply(Success()))
		},
		Entry("up to the last byte", 20, Digits),
		Entry("once it is raised", 2*len(NewData), NewData),
		Entry("once it is lifted", 0, NewData),
	)

	It("counts bytes", Requirement("quota.bytes"), func() {
		next := object.Container.At("new")
		Expect(next.Put(Data(Digits + "a"))).To(Reply(Outcome(spec.OverQuota)))

		scratch.Require(object.Delete())

		Expect(next.Put(Data(Digits + Digits))).To(Reply(Success()))
	})
})

var _ = Describe("an account's quota", Requirement("quota.account"), Needs(Hashmaps), func() {
	It("refuses a larger object", func() {
		quota, _ := strconv.Atoi(scratch.Account().Head().Header.Get("X-Account-Policy-Quota"))
		container := scratch.Container()
		layout := container.Layout()
		blocks := quota/layout.BlockSize + 1
		if quota <= 0 || blocks > maxHashes {
			scratch.Skip("the account has no quota that a hashmap of one repeated block can pass")
		}
		hashmap := layout.HashmapOf(container.Object("block", scratch.Random(layout.BlockSize)).Data)
		hashmap.Bytes, hashmap.Hashes = blocks*layout.BlockSize, slices.Repeat(hashmap.Hashes, blocks)

		Expect(container.At("large").Put(SendHashmap(hashmap))).To(Reply(Outcome(spec.OverQuota)))

		Expect(container.Get()).To(Reply(Lists("block")))
	})
})
