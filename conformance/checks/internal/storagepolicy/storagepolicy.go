package storagepolicy

import (
	"net/http"
	"strings"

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

var scratch = CurrentScratch

func hasPolicy(policy StoragePolicy) Expectation { return Carries(StoragePolicyHeader, policy.Name) }

// anAlias returns a policy that has an alias besides its name, and that alias. It skips the check
// if no policy has one.
func anAlias() (StoragePolicy, string) {
	for _, policy := range scratch.Info().Core.Policies {
		for alias := range strings.SplitSeq(policy.Aliases, ",") {
			alias = strings.TrimSpace(alias)
			if alias != "" && !strings.EqualFold(alias, policy.Name) {
				return policy, alias
			}
		}
	}
	scratch.Skip("the server's /info gives no storage policy an alias")
	return StoragePolicy{}, ""
}

var _ = Describe("a storage policy", Needs(StoragePolicies), func() {
	var standard, other StoragePolicy
	BeforeEach(func() { standard, other = TwoPolicies() })

	DescribeTable("is chosen by", Requirement("storagepolicy.create"),
		func(choose func() (StoragePolicy, string)) {
			policy, name := choose()
			container := scratch.Unused()

			Expect(container.Put(UnderPolicy(name))).To(Reply(Success()))

			Expect(container.Head()).To(Reply(hasPolicy(policy)))
			Expect(container.Get()).To(Reply(hasPolicy(policy)))
		},
		Entry("its name", func() (StoragePolicy, string) { return other, other.Name }),
		Entry("its name in capitals", func() (StoragePolicy, string) { return other, strings.ToUpper(other.Name) }),
		Entry("an alias", anAlias),
	)

	DescribeTable("cannot be changed", Requirement("storagepolicy.conflict"),
		func(fromDefault bool) {
			from, to := other, standard
			if fromDefault {
				from, to = standard, other
			}
			container := scratch.Container(UnderPolicy(from.Name))

			Expect(container.Put(UnderPolicy(to.Name), With(Metadata{Colour: "blue"}))).To(Reply(Status(http.StatusConflict)))

			Expect(container.Head()).To(Reply(hasPolicy(from), HasMetadata(nil)))
		},
		Entry("from the default", true), Entry("to the default", false),
	)

	DescribeTable("stays after", Requirement("storagepolicy.kept"),
		func(send func(Container) *Response, expected Expectation) {
			object := scratch.Container(UnderPolicy(other.Name)).Object("object", Digits)

			Expect(send(object.Container)).To(Reply(expected))

			Expect(object.Container.Head()).To(Reply(hasPolicy(other)))
			Expect(object.Get()).To(Reply(Reads(Digits)))
		},
		Entry("a PUT that names none", func(c Container) *Response { return c.Put() }, Success()),
		Entry("a PUT that names the same", func(c Container) *Response { return c.Put(UnderPolicy(other.Name)) }, Success()),
		Entry("a POST that names another", func(c Container) *Response { return c.Post(UnderPolicy(standard.Name), Unspecified()) }, NoServerError()),
	)

	Describe("must exist", Requirement("storagepolicy.unknown"), func() {
		It("for a new container", func() {
			container := scratch.Unused()

			Expect(container.Put(UnderPolicy(other.Name + "-unknown"))).To(Reply(Outcome(spec.Invalid)))

			Expect(container.Head()).To(Reply(Absent()))
		})
		It("for an existing container", func() {
			container := scratch.Container(UnderPolicy(other.Name))

			Expect(container.Put(UnderPolicy("no-such-policy"), With(Metadata{Colour: "blue"}))).To(Reply(Refusal()))

			Expect(container.Head()).To(Reply(hasPolicy(other), HasMetadata(nil)))
		})
	})

	It("ends with its container", Requirement("storagepolicy.afresh"), func() {
		container := scratch.Container(UnderPolicy(other.Name))
		scratch.Require(container.Delete())
		scratch.Settle()

		Expect(container.Put(UnderPolicy(standard.Name))).To(Reply(Success()))

		Expect(container.Head()).To(Reply(hasPolicy(standard)))
	})

	It("has counters in the account", Requirement("storagepolicy.counters"), Serial, func() {
		container := scratch.Container(UnderPolicy(other.Name))
		container.Object("object", Digits)
		// The counters may lag for minutes. They must have what the account's listing has.
		listing := ListOwnContainers(In(model.JSON))
		Expect(listing).To(Reply(Includes(container.Name)))
		objects, bytes := 0, 0
		if counted := EntryHas(container.Name, model.Fields{"count": "1"}); len(counted(listing)) == 0 {
			objects, bytes = 1, len(Digits)
		}

		for _, reply := range []*Response{scratch.Account().Head(), ListOwnContainers()} {
			for counter, least := range map[string]int{"Container-Count": 1, "Object-Count": objects, "Bytes-Used": bytes} {
				Expect(reply).To(Reply(PolicyCountsAtLeast(other.Name, counter, least), PoliciesAddUp(counter)))
			}
		}
	})

	Describe("is in the account's listing", Requirement("storagepolicy.listing"), func() {
		ForEachFormat(ExtendedFormats, func(format model.Format) {
			It("of each container", func() {
				first, second := scratch.Container(), scratch.Container(UnderPolicy(other.Name))
				scratch.Settle()
				listing := ListOwnContainers(In(format))
				if len(EntryLacks(second.Name, "storage_policy")(listing)) == 0 {
					scratch.Skip("the listing has no storage_policy, which only newer servers give")
				}

				Expect(listing).To(Reply(
					EntryHas(first.Name, model.Fields{"storage_policy": standard.Name}),
					EntryHas(second.Name, model.Fields{"storage_policy": other.Name}),
				))
			})
		})
	})

	Describe("does not keep apart", Requirement("storagepolicy.between"), func() {
		for _, m := range []Maker{CopyMaker, CopyFromMaker, DynamicMaker, StaticMaker, SymlinkMaker} {
			DescribeTable(m.Name, m.Labels,
				func(toDefault bool) {
					from, to := standard, other
					if toDefault {
						from, to = other, standard
					}
					d := NewDraft(UnderPolicy(to.Name))
					d.PartsIn = scratch.Container(UnderPolicy(from.Name))

					m.Expect(d)

					Expect(d.Container.Head()).To(Reply(hasPolicy(to)))
				},
				Entry("under the default", true), Entry("under another", false),
			)
		}
	})
})
