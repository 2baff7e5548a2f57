package harness

import (
	"slices"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// These are global because Gomega's fail handler is. The current check is the one whose turn it is.
var (
	currentRun   *Run
	currentCheck *runningCheck
)

// CurrentScratch is the scratch space of the current check. Its address never changes, so
// a package of checks can keep it in a variable.
var CurrentScratch = &struct{ *target.Scratch }{}

// makeCurrent makes a check the one that expectations and [CurrentScratch] refer to.
func (a *runningCheck) makeCurrent() { currentCheck, CurrentScratch.Scratch = a, a.scratch }

// Sleep pauses the current check for at least this long. Another check takes its place meanwhile.
func Sleep(d time.Duration) { currentCheck.sleep(d) }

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
