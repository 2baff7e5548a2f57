package disk

import (
	"sync"

	"github.com/cockroachdb/pebble/v2"
)

// scheduler runs Pebble's compactions one at a time, with a pause after each
// that fails. Pebble's default scheduler retries a damaged table in a busy loop.
type scheduler struct {
	compactions *compactions

	wanted, ended, stopped chan struct{}
	running                sync.WaitGroup
}

func newScheduler(c *compactions) *scheduler {
	return &scheduler{compactions: c, wanted: make(chan struct{}, 1), ended: make(chan struct{}, 1), stopped: make(chan struct{})}
}

func (s *scheduler) Register(_ int, db pebble.DBForCompaction) {
	s.running.Go(func() {
		for s.await(s.wanted) {
			for db.Schedule(grant{s.ended}) {
				if !s.await(s.ended) || !s.backOff() {
					return
				}
			}
		}
	})
}

// await returns false if the scheduler is stopped first.
func (s *scheduler) await(event <-chan struct{}) bool {
	select {
	case <-event:
		return true
	case <-s.stopped:
		return false
	}
}

// backOff pauses if compactions are failing. It returns false if the scheduler is stopped.
func (s *scheduler) backOff() bool {
	s.compactions.pause(s.compactions.failures.Load())
	select {
	case <-s.stopped:
		return false
	default:
		return true
	}
}

func (s *scheduler) Unregister() {
	close(s.stopped)
	s.running.Wait()
}

// TrySchedule never grants a compaction itself. It wakes the goroutine that starts all compactions.
func (s *scheduler) TrySchedule() (bool, pebble.CompactionGrantHandle) {
	select {
	case s.wanted <- struct{}{}:
	default:
	}
	return false, nil
}

func (*scheduler) UpdateGetAllowedWithoutPermission() {}

// grant is the permission for one compaction.
type grant struct{ ended chan<- struct{} }

func (g grant) Done() { g.ended <- struct{}{} }

func (grant) Started()                                          {}
func (grant) MeasureCPU(pebble.CompactionGoroutineKind)         {}
func (grant) CumulativeStats(pebble.CompactionGrantHandleStats) {}
