package harness

import (
	"slices"

	"github.com/pithos-api/pithos/spec"
)

// currentRun is global because a process has only one run, as Ginkgo requires.
var currentRun *Run

// Stopping reports whether the run has been told to stop. A check that takes long should then end.
func Stopping() bool {
	select {
	case <-currentRun.Stop:
		return true
	default:
		return false
	}
}

// CanRun reports whether the server and the run have the features of a check, and --skip does not
// name it. It is for a check that includes the requests of other checks.
func CanRun(check Check) bool {
	session := currentRun.Session
	lacked := func(f spec.Feature) bool { return check.Has(Feature(f.Name)) && !session.Offers(f) }
	return !slices.ContainsFunc(session.Config().Skip, check.matches) && !slices.ContainsFunc(profile.Optional(), lacked) &&
		(!check.Has(SecondUser) || CurrentScratch.HasSecond())
}
