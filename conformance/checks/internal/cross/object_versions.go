package cross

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
)

var _ = Describe("any object", func() {
	// Swift's documents say nothing of manifests and symlinks, which objectversion.whole has.
	column{
		requirement: "cross.objectversion", text: "is kept once versioning is on",
		labels: labels(Needs(ObjectVersioning), Given("objectversion.null")), except: []Kind{DynamicManifested, StaticManifested, Linked},
		use: func(_ Maker, s Stored) {
			EnableVersions(s.Container, true)

			Expect(s.Put(Data("abc"))).To(Reply(Success()))

			kept := ExpectKeptLike(s.Object, model.Fields{"bytes": strconv.Itoa(len(s.Data))})
			Expect(kept.Read()).To(Reply(Reads(s.Data), s.HasType(), HasMetadata(s.Metadata)))
		},
	}.define()
})

var _ = Describe("any write makes one version", Requirement("cross.write.objectversion"), Needs(ObjectVersioning), Given("objectversion.read"), func() {
	forEachWrite([]Maker{PlainMaker}, func(m Maker) {
		d := NewDraft(VersionsEnabled(true))
		scratch.Settle()
		earlier := PutVersion(d.Object, Digits)

		expectMade(m, d)

		Expect(earlier.Read()).To(Reply(Reads(Digits)))
		Expect(d.Container.Get(EveryVersion, Query("prefix", d.Name))).To(Reply(Lists(d.Name, d.Name)))
	})
})
