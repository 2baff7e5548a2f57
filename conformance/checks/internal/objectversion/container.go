package objectversion

import (
	"fmt"
	"net/http"
	"strconv"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

func enabledIs(on bool) Expectation {
	return Both(Success(), CarriesLike(VersionsEnabledHeader, fmt.Sprintf("(?i)^%t$", on), strconv.FormatBool(on)))
}

var _ = Describe("a container's object versioning", versioning, func() {
	Describe("is given back", Requirement("objectversion.setting"), func() {
		for _, method := range []string{http.MethodPut, http.MethodPost} {
			It("after a "+method, func() {
				container := scratch.Container()
				for _, on := range []bool{true, false, true} {
					Expect(container.Do(method, VersionsEnabled(on))).To(Reply(Success()))

					Expect(container.Head()).To(Reply(enabledIs(on)))
					Expect(container.Get()).To(Reply(enabledIs(on)))
					Expect(container.Get(In(model.JSON))).To(Reply(enabledIs(on)))
				}
			})

			It("after a "+method+" without it", func() {
				container := VersionedContainer()

				Expect(container.Do(method, With(Metadata{Colour: "blue"}))).To(Reply(Success()))

				Expect(container.Head()).To(Reply(Carries(ContainerLevel.MetaPrefix()+Colour, "blue"), enabledIs(true)))
			})
		}
	})

	DescribeTable("is refused beside", Requirement("objectversion.exclusive"),
		func(header string) {
			container := scratch.Container(Header(header, scratch.Container().Relative()))
			scratch.Settle()

			Expect(container.Post(VersionsEnabled(true))).To(Reply(Outcome(spec.Invalid)))

			Expect(container.Head()).To(Reply(Success(), Lacks(VersionsEnabledHeader)))
		},
		Entry("X-Versions-Location", Needs(Versioning), "X-Versions-Location"),
		Entry("X-History-Location", Needs(History), "X-History-Location"),
	)

	Describe("excludes a sync", Requirement("objectversion.sync"), Needs(ContainerSync), func() {
		It("that came first", func() {
			container := scratch.Container(syncWithinCluster())
			scratch.Settle()

			Expect(container.Post(VersionsEnabled(true))).To(Reply(Outcome(spec.Invalid)))

			Expect(container.Head()).To(Reply(Success(), Lacks(VersionsEnabledHeader)))
		})

		It("that comes later", func() {
			container := VersionedContainer()

			Expect(container.Post(syncWithinCluster())).To(Reply(Outcome(spec.Invalid)))

			Expect(container.Head()).To(Reply(Success(), Lacks("X-Container-Sync-To")))
		})
	})

	Describe("keeps it from being deleted", Requirement("objectversion.container"), func() {
		It("until the last marker is gone", func() {
			v := PutVersion(VersionedContainer().At("object"), Digits)
			container, marker := v.Container, hide(v.Object)
			EnableVersions(container, false)

			Expect(container.Delete()).To(Reply(Outcome(spec.NotEmpty)))
			Expect(v.Read()).To(Reply(Reads(Digits)))

			scratch.Require(v.Remove())
			Expect(container.Delete()).To(Reply(Outcome(spec.NotEmpty)))

			scratch.Require(marker.Remove())
			scratch.Settle()
			Expect(container.Delete()).To(Reply(Success()))
			Expect(container.Head()).To(Reply(Absent()))
		})
	})

	Describe("counts", Requirement("objectversion.count"), func() {
		It("the bytes of every version", func() {
			h := newHistory()
			Expect(h.Container.Head()).To(Reply(HasCounters(1, 13)))

			scratch.Require(h.Delete())
			Expect(h.Container.Head()).To(Reply(HasCounters(0, 13)))

			scratch.Require(h.earlier.Remove())
			Expect(h.Container.Get(In(model.JSON))).To(Reply(HasCounters(0, 3)))
		})

		It("earlier versions against the quota", Needs(ContainerQuotas), func() {
			h := newHistory()
			// Swift applies a quota to the counters that it last read.
			Expect(h.Container.Head()).To(Reply(HasCounters(1, 13)))
			scratch.Require(h.Container.Post(With(Metadata{"Quota-Bytes": "14"})))
			scratch.Settle()

			Expect(h.Put(Data("ab"))).To(Reply(Status(http.StatusRequestEntityTooLarge)))

			h.expectUnchanged()
		})
	})
})

// syncWithinCluster names a new container of this cluster as the destination of a sync. It sets no
// key, so nothing is sent there.
func syncWithinCluster() Option {
	for realmName, realm := range scratch.Info().Sync.Realms {
		for name, cluster := range realm.Clusters {
			if cluster.Current {
				to := scratch.Container()
				return Header("X-Container-Sync-To", "//"+realmName+"/"+name+"/"+to.AccountName()+to.Path())
			}
		}
	}
	scratch.Skip("the server's /info does not say which cluster it is")
	return nil
}
