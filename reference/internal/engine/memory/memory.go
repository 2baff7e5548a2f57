// Package memory is the engine that keeps everything in the process.
package memory

import (
	"fmt"
	"math"
	"sync/atomic"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// entryOverhead is about what a map or a tree spends on an entry, beyond its bytes.
const entryOverhead = 64

type memory struct {
	*catalogue
	*blocks
}

// New returns an empty engine with no limit.
func New() engine.Engine { return NewWithin(math.MaxInt64) }

// NewWithin returns an empty engine that holds up to capacity bytes of blocks and entries.
func NewWithin(capacity int64) engine.Engine {
	r := &room{capacity: capacity}
	return memory{newCatalogue(r), newBlocks(r)}
}

func (memory) Close() error { return nil }

// room is the capacity that the catalogue and the blocks share.
type room struct {
	capacity int64
	used     atomic.Int64
}

// take never refuses a negative size, so that a full engine can be emptied.
func (r *room) take(size int64) error {
	if r.used.Add(size) > r.capacity && size > 0 {
		r.give(size)
		return fmt.Errorf("%w: the server keeps up to %d bytes in memory", engine.ErrFull, r.capacity)
	}
	return nil
}

func (r *room) give(size int64) { r.used.Add(-size) }
