package target

import (
	"fmt"
	"sync/atomic"
	"time"
)

// fillBatch is how many entries Fill makes between estimates of the total time.
const fillBatch = 500

// Fill makes n entries of a listing, several at a time. It skips the check if the server refuses
// an entry, as a quota may, or if making them all would take too long.
func (s *Scratch) Fill(n int, entry func(i int) (Resource, Option)) {
	began, limit := time.Now(), s.session.config.FillTime
	for done := 0; done < n; {
		var failed atomic.Pointer[Response]
		batch := min(max(fillBatch, 8*s.session.load.connections()), n-done)
		s.checkInParallel(batch, func(i int) {
			if resource, option := entry(done + i); failed.Load() == nil {
				if reply := resource.Put(option, quietly(), Unspecified()); !reply.Succeeded() {
					failed.Store(reply)
				}
			}
		})
		if reply := failed.Load(); reply != nil && reply.Status/100 == 4 {
			s.Skip(fmt.Sprintf("the server does not take %d entries: %s", n, reply.Summary()))
		} else if reply != nil {
			s.Require(reply)
		}

		done += batch
		if expected := time.Since(began) * time.Duration(n) / time.Duration(done); expected > limit && done < n {
			s.Skip(fmt.Sprintf("making %d entries would take about %s, and --fill-time is %s", n, expected.Round(time.Second), limit))
		}
	}
}
