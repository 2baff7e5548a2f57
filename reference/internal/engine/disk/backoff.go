package disk

import (
	"bytes"
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/cockroachdb/pebble/v2"
	"github.com/cockroachdb/pebble/v2/vfs"
)

const maxPause = 5 * time.Second

// compactions creates the files of Pebble's compactions, and tracks their failures. A failed
// compaction does not stop writes: Pebble cleans up, and the [scheduler] retries it.
type compactions struct {
	fs       vfs.FS
	rewrites *budget
	closing  chan struct{}

	failures atomic.Int64
	watcher  atomic.Pointer[context.CancelCauseFunc]

	// lastError is the error of the last compaction that failed.
	lastError atomic.Pointer[error]

	// statsFailures counts the times that Pebble met damage while reading table statistics.
	statsFailures atomic.Int64

	// needSalvage is set when Pebble's background work finds damage among the small blocks.
	needSalvage atomic.Bool
}

func newCompactions(fs vfs.FS, rewrites *budget) *compactions {
	return &compactions{fs: fs, rewrites: rewrites, closing: make(chan struct{})}
}

// ended counts consecutive failures, and cancels the context from untilFailure.
func (c *compactions) ended(info pebble.CompactionInfo) {
	switch {
	case info.Err == nil:
		c.failures.Store(0)
	case !errors.Is(info.Err, pebble.ErrCancelledCompaction):
		c.failures.Add(1)
		c.lastError.Store(&info.Err)
		if damagesSmallBlocks(info.Err) {
			c.needSalvage.Store(true)
		}
		if cancel := c.watcher.Load(); cancel != nil {
			(*cancel)(info.Err)
		}
	}
}

// backgroundError slows down Pebble's loading of table statistics, which otherwise
// retries a damaged table in a busy loop. It must not delay the report of a failed
// flush or compaction, since Pebble holds its mutex during that report.
func (c *compactions) backgroundError(err error) {
	last := c.lastError.Load()
	fromCompaction := last != nil && errors.Is(err, *last)
	if fromCompaction || !pebble.IsCorruptionError(err) {
		return
	}
	if damagesSmallBlocks(err) {
		c.needSalvage.Store(true)
	}
	c.pause(c.statsFailures.Add(1))
}

// pause waits for a time that doubles with each failure. It returns at once if the
// instance is closing, which would otherwise be delayed.
func (c *compactions) pause(failures int64) {
	if failures == 0 {
		return
	}
	select {
	case <-time.After(min(time.Millisecond<<min(failures, 20), maxPause)):
	case <-c.closing:
	}
}

func damagesSmallBlocks(err error) bool {
	if info := pebble.ExtractDataCorruptionInfo(err); info != nil {
		return bytes.Compare(info.Bounds.End.Key, []byte{smallSpace}) > 0
	}
	return pebble.IsCorruptionError(err)
}

// untilFailure returns a context that the next failed compaction cancels. Only the latest such
// context is cancelled.
func (c *compactions) untilFailure(ctx context.Context) (context.Context, context.CancelCauseFunc) {
	ctx, cancel := context.WithCancelCause(ctx)
	c.watcher.Store(&cancel)
	return ctx, cancel
}

func (c *compactions) create(name string) (vfs.File, error) {
	file, err := c.fs.Create(name, compactionCategory)
	if err != nil {
		return nil, err
	}
	return budgetedFile{newBufferedTable(file), c.rewrites}, nil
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
