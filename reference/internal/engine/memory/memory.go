// Package memory is the engine that keeps everything in the process.
package memory

import (
	"fmt"
	"math"
	"sync/atomic"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// entryOverhead is roughly the memory that a map or a tree needs for an entry, beyond the
// entry's bytes.
const entryOverhead = 64

type memory struct {
	*catalogue
	*blocks
}

// New returns an empty engine with no limit.
func New() engine.Engine { return NewWithin(math.MaxInt64) }

// NewWithin returns an empty engine that holds up to capacity bytes of blocks and entries.
func NewWithin(capacity int64) engine.Engine {
	b := &budget{capacity: capacity}
	c := newCatalogue(b)
	return memory{c, newBlocks(c, b)}
}

func (memory) Close() error { return nil }

// budget is the capacity that the catalogue and the blocks share.
type budget struct {
	capacity int64
	used     atomic.Int64
}

// take never refuses a negative size, so that a full engine can be emptied.
func (b *budget) take(size int64) error {
	if b.used.Add(size) > b.capacity && size > 0 {
		b.give(size)
		return fmt.Errorf("%w: the server keeps up to %d bytes in memory", engine.ErrFull, b.capacity)
	}
	return nil
}

func (b *budget) give(size int64) { b.used.Add(-size) }
