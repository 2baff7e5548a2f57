package cross

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
)

var _ = Describe("any object", func() {
	// Only Swift's documents say what a copy of a dynamic manifest is.
	var uncopied []Kind
	if !Specifies("dlo.copy") {
		uncopied = []Kind{DynamicManifested}
	}
	column{
		requirement: "cross.copy", text: "is copied", labels: labels(Given("copy.data")), except: uncopied,
		use: func(_ Maker, s Stored) {
			for _, via := range CopyTransfers {
				to := s.Container.At(via.Name)

				Expect(via.Send(s.Object, to, s.InCopies)).To(Reply(Success()))

				Expect(to.Get()).To(Reply(Reads(s.Data), s.HasType()))
			}
			Expect(s.Read()).To(Reply(Reads(s.Data)))
		},
	}.define()

	column{
		requirement: "cross.move", text: "is moved",
		labels: labels(Needs(Moves), Given("move.data")), except: []Kind{DynamicManifested, Superseded},
		use: func(_ Maker, s Stored) {
			to := scratch.Container().At("moved")

			Expect(ByMove.Send(s.Object, to)).To(Reply(Success()))

			Expect(to.Get()).To(Reply(Reads(s.Data)))
			Expect(s.Read()).To(Reply(Absent()))
		},
	}.define()

	column{
		requirement: "cross.symlink", text: "is the target of a symlink", labels: labels(Needs(Symlinks), Given("symlink.get"), Given("symlink.chain")),
		except: []Kind{Superseded},
		use: func(m Maker, s Stored) {
			if m.Is(Linked) && scratch.Info().Symlinks.Chain < 2 {
				scratch.Skip("the server's /info allows no symlink to a symlink")
			}
			link := s.Container.Object("link", "", SymlinkTo(s.Object))

			Expect(link.Get()).To(Reply(Reads(s.Data), s.HasType(), s.HasETag()))
		},
	}.define()

	column{
		requirement: "cross.segment", text: "is a segment",
		labels: labels(StaticLarge.Needs, Given("slo.get"), Given("slo.nested")), except: []Kind{DynamicManifested, Linked, Superseded},
		use: func(_ Maker, s Stored) {
			first, manifest := s.Container.Object("first", scratch.Random(SegmentSize())), s.Container.At("manifest")

			Expect(manifest.Put(StaticManifest(model.Segment{Path: first.Path()}, model.Segment{Path: s.Path()}))).To(Reply(Success()))

			Expect(manifest.Get()).To(Reply(Reads(first.Data + s.Data)))
		},
	}.define()
})
