package harness

import (
	"fmt"
	"sync"

	"github.com/onsi/ginkgo/v2/types"
)

// Rehearse runs independent parts of the current check at once, each in a scratch space of its own, and
// reports which of them passed. A part that fails, is skipped, or would write the account's metadata has no
// effect on the check, which must then run it in turn. So does every part unless the server is distant.
func Rehearse(n int, part func(i int) (passed bool)) (passed []bool) {
	whole := currentCheck
	passed = make([]bool, n)
	own, overlaps := whole.Turns.(turn)
	if !overlaps || n < 2 || !whole.scratch.MayHurry() {
		return passed
	}
	var parts sync.WaitGroup
	for i := range n {
		a := &runningCheck{run: whole.run, check: whole.check}
		a.Turns, a.scratch = turn{own.turns, a}, whole.scratch.Part(a)
		a.sleep = a.scratch.Sleep
		parts.Go(func() {
			a.play(func() { passed[i] = part(i) })
			passed[i] = passed[i] && whole.scratch.Absorb(a.scratch)
		})
	}
	whole.scratch.Wait(parts.Wait)
	return passed
}

// play runs a body with the check's turns, and cleans up after it.
func (a *runningCheck) play(body func()) {
	var running sync.WaitGroup // A check leaves its body by ending its goroutine.
	running.Go(func() {
		defer func() {
			if cause := recover(); cause != nil {
				a.notePanic(types.NewCodeLocation(2), fmt.Sprint(cause))
			}
		}()
		a.Take(body)
	})
	running.Wait()
	a.Take(a.scratch.Close)
}
