package quota

import (
	"strconv"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// These checks are of Swift's account quotas. An account's counters may lag by minutes, so a quota
// here is either smaller than the write, or far larger than the account.

const (
	metaQuota   = "X-Account-Meta-Quota-Bytes"
	modernQuota = "X-Account-Quota-"

	ample = "9000000000000000"
)

// limitAccount has the administrator set one of the account's quotas, as set-up.
func limitAccount(header, value string) {
	scratch.Require(scratch.PostQuota(scratch.AsAdmin(), Header(header, value)))
	scratch.Settle()
}

// limitAccountIfAble is limitAccount for a quota that older servers lack, and so do not show.
func limitAccountIfAble(header, value string) {
	limitAccount(header, value)
	if !scratch.Require(scratch.Account().Head()).Header.Has(header) {
		scratch.Skip("the server does not show " + header + ", which only newer ones have")
	}
}

// showsQuota expects the account's quota of bytes, in either spelling.
func showsQuota(value string) Expectation {
	return Either(Carries(metaQuota, value), Carries(modernQuota+"Bytes", value))
}

var showsNoQuota = Both(Success(), Lacks(metaQuota, modernQuota+"Bytes"))

// quotaRemovals are the ways of removing an account's quota.
var quotaRemovals = []TableEntry{
	Entry("removal by an empty value", Header(metaQuota, "")),
	Entry("removal by X-Remove", Header("X-Remove-Account-Meta-Quota-Bytes", "x")),
}

// awaitCounted skips the check unless the account's counters include the object, which is alone in
// its container.
func awaitCounted(object Object) {
	counted := EntryHas(object.Container.Name, model.Fields{"bytes": strconv.Itoa(len(object.Data))})
	isCounted := func(r *Response) bool { return len(counted(r)) == 0 }
	if !isCounted(ListOwnContainers(In(model.JSON)).Until(isCounted)) {
		scratch.Skip("the account's counters have not caught up with an upload: give a longer --settle")
	}
}

var _ = Describe("an account's quota", Serial, Needs(AccountQuotas, AdminUser, AccountMetadata), func() {
	DescribeTable("is the administrator's to set, until", Requirement("quota.total.set"),
		func(removal Option) {
			Expect(scratch.PostQuota(scratch.AsAdmin(), Header(metaQuota, ample))).To(Reply(Success()))
			Expect(scratch.Account().Head()).To(Reply(showsQuota(ample)))

			Expect(scratch.PostQuota(scratch.AsAdmin(), removal)).To(Reply(Success()))
			Expect(scratch.Account().Head()).To(Reply(showsNoQuota))
		},
		quotaRemovals,
	)

	Describe("is closed to its owner's", Requirement("quota.total.owner"), func() {
		It("first value", func() {
			Expect(scratch.PostQuota(Header(metaQuota, ample))).To(Reply(Outcome(spec.Forbidden)))

			Expect(scratch.Account().Head()).To(Reply(showsNoQuota))
		})
		DescribeTable("",
			func(change Option) {
				limitAccount(metaQuota, ample)

				Expect(scratch.PostQuota(change)).To(Reply(Outcome(spec.Forbidden)))

				Expect(scratch.Account().Head()).To(Reply(showsQuota(ample)))
			},
			Entry("higher value", Header(metaQuota, "9100000000000000")), quotaRemovals,
		)
	})

	It("must be a whole number", Requirement("quota.total.invalid"), func() {
		Expect(scratch.PostQuota(scratch.AsAdmin(), Header(metaQuota, "many"))).To(Reply(Outcome(spec.Invalid)))

		Expect(scratch.Account().Head()).To(Reply(showsNoQuota))
	})

	Describe("of bytes refuses", Requirement("quota.total.size"), func() {
		It("a larger upload", func() {
			container := scratch.Container()
			limitAccount(metaQuota, strconv.Itoa(len(Digits)-1))

			expectOverQuota(container, Digits)
		})
		It("a larger copy", func() {
			source := scratch.Object(Digits)
			to := source.Container.At("copy")
			limitAccount(metaQuota, strconv.Itoa(len(Digits)-1))

			Expect(ByCopy.Send(source, to)).To(Reply(Outcome(spec.OverQuota)))

			Expect(to.Head()).To(Reply(Absent()))
		})
		It("more than other containers have left", func() {
			scratch.AsAdmin() // This skips the check before it waits.
			container := scratch.Container()
			awaitCounted(scratch.Object(Digits))
			limitAccount(metaQuota, strconv.Itoa(2*len(Digits)-1))

			expectOverQuota(container, Digits)
		})
	})

	DescribeTable("has room after", Requirement("quota.total.fits"),
		func(change Option) {
			container := scratch.Container()
			limitAccount(metaQuota, "1")
			scratch.Require(scratch.PostQuota(scratch.AsAdmin(), change))
			scratch.Settle()

			expectRoom(container)
		},
		Entry("a rise", Header(metaQuota, ample)), quotaRemovals,
	)

	It("that is exceeded allows reads and deletes", Requirement("quota.total.exceeded"), func() {
		object := scratch.Object(Digits)
		limitAccount(metaQuota, "1")

		Expect(object.Get()).To(Reply(Reads(Digits)))
		Expect(object.Delete()).To(Reply(Success()))
		scratch.Settle()
		Expect(object.Container.Delete()).To(Reply(Success()))
	})

	It("of objects refuses one more", Requirement("quota.total.count"), func() {
		container := scratch.Container()
		limitAccountIfAble(modernQuota+"Count", "0")

		expectOverQuota(container, Digits)
	})

	DescribeTable("for a policy limits its", Requirement("quota.total.policy"), Needs(StoragePolicies),
		func(kind string) {
			_, other := TwoPolicies()
			limited, free := scratch.Container(UnderPolicy(other.Name)), scratch.Container()
			limitAccountIfAble(modernQuota+kind+"-Policy-"+other.Name, "0")

			expectOverQuota(limited, Digits)
			expectRoom(free)
		},
		Entry("bytes", "Bytes"), Entry("objects", "Count"),
	)

	It("does not bind the administrator", Requirement("quota.admin.exempt"), func() {
		object := scratch.Container().At("new")
		limitAccount(metaQuota, "1")

		Expect(object.Put(Data(Digits), scratch.AsAdmin())).To(Reply(Success()))

		Expect(object.Get()).To(Reply(Reads(Digits)))
	})
})

var _ = Describe("an administrator", Needs(AccountQuotas, AdminUser), func() {
	It("reaches another account", Requirement("quota.admin.reach"), Needs(SecondUser), func() {
		asAdmin, second := scratch.AsAdmin(), scratch.Second()
		theirs := second.Container().Object("theirs", Digits)
		given := theirs.Container.At("given")

		Expect(second.Account.Head(asAdmin)).To(Reply(Success()))
		Expect(theirs.Get(asAdmin)).To(Reply(Reads(Digits)))
		Expect(given.Put(Data(NewData), asAdmin)).To(Reply(Success()))

		Expect(given.Get()).To(Reply(Reads(NewData)))
	})
})
