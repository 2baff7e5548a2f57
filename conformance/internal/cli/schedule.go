package cli

import (
	"sync"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/evidence"
	"github.com/pithos-api/pithos/conformance/internal/harness"
)

// overlap runs the checks until they have been undone. After the Ctrl-C that stops the run, a further one gives up
// on the undoing.
func overlap(run *harness.Run) {
	var mu sync.Mutex
	emit, tick, abandoned := run.Emit, run.Tick, false
	run.Emit = func(event harness.Event) bool {
		mu.Lock()
		defer mu.Unlock()
		return !abandoned && emit(event)
	}
	run.Tick = func(left time.Duration) {
		mu.Lock()
		defer mu.Unlock()
		if !abandoned {
			tick(left)
		}
	}
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		run.Overlap()
	}()

	select {
	case <-ended:
		return
	case <-run.Stop:
	}
	again, stopCatching := interruptible()
	defer stopCatching()
	select {
	case <-ended:
	case <-again.Done():
		mu.Lock()
		defer mu.Unlock()
		abandoned = true
		emit(harness.Event{Leftovers: []string{"it was interrupted too"}, Repair: evidence.Formatter{Session: run.Session}.Repair()})
	}
}
