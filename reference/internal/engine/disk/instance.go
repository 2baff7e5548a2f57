package disk

import (
	"errors"
	"fmt"
	"log/slog"
	"sync"

	"github.com/cockroachdb/pebble/v2"
	"github.com/cockroachdb/pebble/v2/bloom"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// instance is one opening of the Pebble database. It is replaced only after its
// fuse has blown, and what it had not synced may be lost with it.
type instance struct {
	*pebble.DB
	options  *pebble.Options
	fuse     *fuse
	readOnly bool
	rows     rowCache

	// users is locked for writing once, by close.
	users sync.RWMutex
}

// openInstance opens for reading only if refusal, the answer to writes, is not nil.
func (d *database) openInstance(refusal error, mustExist bool) (*instance, error) {
	fuse, err := newFuse(d.fs, d.dir, &d.room.rewrites)
	if err != nil {
		return nil, err
	}
	if refusal != nil {
		fuse.cause.Store(&refusal)
	}
	opts := pebbleOptions(fuse, d.sizes, d.logger)
	opts.ReadOnly, opts.ErrorIfNotExists = refusal != nil, mustExist
	db, err := pebble.Open(d.dir, opts)
	if err != nil {
		return nil, readError(err)
	}
	return &instance{DB: db, options: opts, fuse: fuse, readOnly: opts.ReadOnly}, nil
}

// commit writes a batch, and does not wait for the disk.
func (in *instance) commit(fill func(*pebble.Batch) error) (err error) {
	batch := in.NewBatch()
	defer closeInto(&err, batch.Close)
	if err := fill(batch); err != nil {
		return err
	}
	return in.rows.commit(batch)
}

// sync makes every earlier write to the instance durable. Concurrent callers
// share one sync.
func (in *instance) sync() error { return in.LogData(nil, pebble.Sync) }

// close waits for the instance's users.
func (in *instance) close() error {
	close(in.fuse.compactions.closing)
	in.users.Lock()
	return errors.Join(in.rows.shared.release(), in.Close())
}

func pebbleOptions(fuse *fuse, sizes Sizes, logger *slog.Logger) *pebble.Options {
	opts := &pebble.Options{
		FS:                  fuse,
		Logger:              pebbleLogger{logger},
		CacheSize:           32<<20 + 3*sizes.MemTable, // Pebble takes the room for its memtables out of it
		MemTableSize:        uint64(sizes.MemTable),
		MaxManifestFileSize: sizes.MemTable / 4,
		// Deletes must not wait for compactions that have no room.
		L0StopWritesThreshold: 1000,
		// Named, so that a newer Pebble does not change the directory's format.
		FormatMajorVersion: pebble.FormatValueSeparation,
		EventListener: &pebble.EventListener{
			// The default ends the process. Whoever met the damage gets an error.
			DataCorruption: func(pebble.DataCorruptionInfo) {},
			CompactionEnd:  fuse.compactions.ended,
			BackgroundError: func(err error) {
				logger.Error("the catalogue's background work failed", "error", err.Error()) // as text, without a stack trace
				fuse.compactions.backgroundError(err)
			},
		},
	}
	// Most lookups of an upload are for blocks that are not there yet.
	opts.Levels[0].FilterPolicy = bloom.FilterPolicy(10)
	opts.Experimental.SpanPolicyFunc = keepSmallBlocksApart
	opts.Experimental.CompactionScheduler = newScheduler(fuse.compactions)
	// A salvaged table goes straight into the manifest, so that logs hold only batches.
	opts.Experimental.DisableIngestAsFlushable = func() bool { return true }
	opts.EnsureDefaults() // for the tables that a salvage reads and writes itself
	return opts
}

// keepSmallBlocksApart ends a table where the small blocks begin, so that damage
// to one takes no record or index entry with it.
func keepSmallBlocksApart(start []byte) (_ pebble.SpanPolicy, end []byte, _ error) {
	if len(start) == 0 || start[0] < smallSpace {
		end = []byte{smallSpace}
	}
	return pebble.SpanPolicy{}, end, nil
}

type pebbleLogger struct{ *slog.Logger }

func (l pebbleLogger) Infof(format string, args ...any)  { l.Debug(fmt.Sprintf(format, args...)) }
func (l pebbleLogger) Errorf(format string, args ...any) { l.Error(fmt.Sprintf(format, args...)) }

// Fatalf must not return. Behind the fuse, it is left for Pebble's own bugs.
func (pebbleLogger) Fatalf(format string, args ...any) { pebble.DefaultLogger.Fatalf(format, args...) }

// get appends the value of key to buf.
func get(from pebble.Reader, key, buf []byte) ([]byte, error) {
	value, closer, err := from.Get(key)
	if err != nil {
		return nil, readError(err)
	}
	return append(buf, value...), closer.Close()
}

// readError gives Pebble's errors the engine's meanings.
func readError(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, pebble.ErrNotFound):
		return engine.ErrNotFound
	case !pebble.IsCorruptionError(err):
		return err
	}
	if info := pebble.ExtractDataCorruptionInfo(err); info != nil {
		return fmt.Errorf("%w in %s: %w", engine.ErrDamaged, info.Path, info.Details)
	}
	return fmt.Errorf("%w: %w", engine.ErrDamaged, err)
}

// closeInto adds a failure to close to *err, and otherwise leaves it as it is.
func closeInto(err *error, closeIt func() error) {
	if closeErr := closeIt(); closeErr != nil {
		*err = errors.Join(*err, readError(closeErr))
	}
}
