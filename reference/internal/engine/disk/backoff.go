package disk

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/cockroachdb/pebble/v2"
	"github.com/cockroachdb/pebble/v2/vfs"
)

const maxPause = 5 * time.Second

// compactions makes the files of Pebble's compactions. These may fail without
// stopping writes: Pebble clears up, and tries again with no pause of its own.
type compactions struct {
	fs       vfs.FS
	rewrites *budget
	closing  chan struct{}

	failures atomic.Int64
	retrying atomic.Bool
	watcher  atomic.Pointer[context.CancelCauseFunc]
}

func newCompactions(fs vfs.FS, rewrites *budget) *compactions {
	return &compactions{fs: fs, rewrites: rewrites, closing: make(chan struct{})}
}

// ended makes the compaction after a failure wait, for longer each time.
func (c *compactions) ended(info pebble.CompactionInfo) {
	switch {
	case info.Err == nil:
		c.failures.Store(0)
	case !errors.Is(info.Err, pebble.ErrCancelledCompaction):
		c.failures.Add(1)
		c.retrying.Store(true)
		if cancel := c.watcher.Load(); cancel != nil {
			(*cancel)(info.Err)
		}
	}
}

// untilFailure returns a context that the next failure cancels. One is watched at a time.
func (c *compactions) untilFailure(ctx context.Context) (context.Context, context.CancelCauseFunc) {
	ctx, cancel := context.WithCancelCause(ctx)
	c.watcher.Store(&cancel)
	return ctx, cancel
}

func (c *compactions) create(name string) (vfs.File, error) {
	if c.retrying.Swap(false) {
		select {
		case <-time.After(min(time.Millisecond<<min(c.failures.Load(), 20), maxPause)):
		case <-c.closing:
		}
	}
	file, err := c.fs.Create(name, compactionCategory)
	if err != nil {
		return nil, err
	}
	return budgetedFile{file, c.rewrites}, nil
}

type budgetedFile struct {
	vfs.File
	budget *budget
}

func (f budgetedFile) Write(data []byte) (int, error) {
	if err := f.budget.take(int64(len(data))); err != nil {
		return 0, err
	}
	return f.File.Write(data)
}
