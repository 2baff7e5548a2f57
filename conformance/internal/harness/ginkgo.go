package harness

import (
	"slices"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"
)

// UnderGinkgo has Ginkgo run the checks, one at a time, which a process can do only once. The checks must
// come from [Preview].
func (r *Run) UnderGinkgo(t ginkgo.GinkgoTestingT) {
	r.makeCurrent()
	stopped := false
	ginkgo.BeforeSuite(func() {
		ginkgo.DeferCleanup(func() { r.Emit(r.closeSession()) })
		r.prepare()
	})
	ginkgo.BeforeEach(func() {
		// The id is not enough to select a spec, because a check of another profile may have the same id.
		check, applies := describe(ginkgo.CurrentSpecReport())
		if _, selected := slices.BinarySearchFunc(r.Checks, check, byID); stopped || !selected || !applies {
			ginkgo.Skip("not selected")
		}
		r.Session.KeepLease()
		a := r.open(check)
		a.inSpec = true
		a.makeCurrent()
		ginkgo.DeferCleanup(func() {
			a.noteEnd(ginkgo.CurrentSpecReport()) // The report must be read before Ginkgo moves on.
			a.scratch.Close()
			event := a.event()
			stopped = !r.Emit(event) || event.Stopped != ""
		})
		a.skipUnlessOffered()
	})
	ginkgo.RunSpecs(t, "Conformance to the "+profile.Name+" profile")
}

func (a *runningCheck) noteEnd(report types.SpecReport) {
	a.interrupted = report.State == types.SpecStateInterrupted
	if report.State == types.SpecStatePanicked {
		a.notePanic(report.Failure.Location, report.Failure.ForwardedPanic)
	}
}
