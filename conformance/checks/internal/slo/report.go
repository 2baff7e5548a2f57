package slo

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("the reply to a static manifest", StaticLarge.Needs, func() {
	var s uploadScene
	BeforeEach(func() { s = newUploadScene() })
	// faulty returns a manifest with three faults, and the expectation that all are reported.
	faulty := func() (Option, Expectation) {
		entries := ManifestEntries(s.a, s.b, s.a.Container.At("<gone> & %41"))
		entries[0].Size++
		entries[1].ETag = model.MD5("other")
		return StaticManifest(entries...), ReportsFailures(
			model.Failure{Name: "/a", Status: "Size Mismatch"},
			model.Failure{Name: "/b é", Status: "Etag Mismatch"},
			model.Failure{Name: "/<gone> & %41", Status: "404"},
		)
	}

	Describe("names every bad segment", Requirement("slo.put.errors"), func() {
		ForEachFormat(AllFormats, func(format model.Format) {
			It("", func() {
				manifest, failures := faulty()

				Expect(s.object.Put(manifest, Accepting(format))).To(Reply(Refusal(), failures))
			})
		})
	})

	Describe("may come at once", Requirement("slo.heartbeat"), func() {
		heartbeat, accepted := Query("heartbeat", "on"), Status(http.StatusAccepted)

		ForEachFormat(AllFormats, func(format model.Format) {
			It("on success", func() {
				Expect(s.object.Put(StaticManifest(s.entries()...), heartbeat, Accepting(format))).To(Reply(
					accepted, HasFormat(format), ReportsStatus(http.StatusCreated), ReportsObject(model.JoinedETag(s.entries()...)), ReportsFailures(),
				))

				Expect(s.object.Get()).To(Reply(Reads(s.a.Data + s.b.Data)))
			})
		})
		It("on failure", func() {
			missing := s.a.Container.At("missing")

			Expect(s.object.Put(StaticManifest(ManifestEntries(missing)...), heartbeat)).To(Reply(
				accepted, ReportsStatus(http.StatusBadRequest), ReportsFailures(model.Failure{Name: "/missing"}),
			))

			Expect(s.object.Head()).To(Reply(Absent()))
		})
		It("for a wrong ETag", func() {
			Expect(s.object.Put(StaticManifest(s.entries()...), heartbeat, Header("ETag", model.MD5("other")), Accepting(model.JSON))).To(Reply(
				accepted, ReportsStatus(http.StatusUnprocessableEntity),
			))

			Expect(s.object.Head()).To(Reply(Absent()))
		})
	})
})
