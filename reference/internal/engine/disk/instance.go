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

// instance is one open Pebble database. It is replaced only after a write has failed, and its
// unsynced writes may then be lost.
type instance struct {
	*pebble.DB
	options  *pebble.Options
	failsafe *failsafeFS
	readOnly bool
	rows     rowCache

	// users is read-locked by each user of the instance, and write-locked for good by close.
	users sync.RWMutex
}

// openInstance opens Pebble. If readOnlyErr is set, it opens read-only and every write returns
// that error.
func (d *database) openInstance(readOnlyErr error, mustExist bool) (*instance, error) {
	failsafe, err := newFailsafeFS(d.fs, d.dir, &d.space.rewrites)
	if err != nil {
		return nil, err
	}
	if readOnlyErr != nil {
		failsafe.cause.Store(&readOnlyErr)
	}
	opts := pebbleOptions(failsafe, d.sizes, d.logger)
	opts.ReadOnly, opts.ErrorIfNotExists = readOnlyErr != nil, mustExist
	db, err := pebble.Open(d.dir, opts)
	if err != nil {
		return nil, readError(err)
	}
	return &instance{DB: db, options: opts, failsafe: failsafe, readOnly: opts.ReadOnly}, nil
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

// close waits for the instance's users, and closes Pebble.
func (in *instance) close() error {
	close(in.failsafe.compactions.closing)
	in.users.Lock()
	return errors.Join(in.rows.shared.release(), in.Close())
}

func pebbleOptions(failsafe *failsafeFS, sizes Sizes, logger *slog.Logger) *pebble.Options {
	opts := &pebble.Options{
		FS:                  failsafe,
		Logger:              pebbleLogger{logger},
		CacheSize:           32<<20 + 3*sizes.MemTable, // Pebble takes the room for its memtables out of it
		MemTableSize:        uint64(sizes.MemTable),
		MaxManifestFileSize: sizes.MemTable / 4,
		// This is twice the default. Small blocks have random keys, so each compaction rewrites a whole level.
		L0CompactionThreshold: 8,
		// This is high so that deletes go on even when a full disk leaves no room for compactions.
		L0StopWritesThreshold: 1000,
		// The version is pinned, so that a newer Pebble does not change the directory's format.
		FormatMajorVersion: pebble.FormatValueSeparation,
		EventListener: &pebble.EventListener{
			// The default handler ends the process. The read that found the damage still gets an error.
			DataCorruption: func(pebble.DataCorruptionInfo) {},
			CompactionEnd:  failsafe.compactions.ended,
			BackgroundError: func(err error) {
				logger.Error("the catalogue's background work failed", "error", err.Error()) // as text, without a stack trace
				failsafe.compactions.backgroundError(err)
			},
		},
	}
	// Most lookups of an upload are for blocks that are not there yet.
	opts.Levels[0].FilterPolicy = bloom.FilterPolicy(10)
	opts.Experimental.SpanPolicyFunc = keepSmallBlocksApart
	opts.Experimental.CompactionScheduler = newScheduler(failsafe.compactions)
	// The table that replaces a damaged range goes straight into the manifest, so that logs hold
	// only batches.
	opts.Experimental.DisableIngestAsFlushable = func() bool { return true }
	opts.EnsureDefaults() // for the tables that a salvage reads and writes itself
	return opts
}

// keepSmallBlocksApart ends a table where the small blocks begin, so that damage to a small
// block destroys no record or index entry.
func keepSmallBlocksApart(start []byte) (_ pebble.SpanPolicy, end []byte, _ error) {
	if len(start) == 0 || start[0] < smallSpace {
		end = []byte{smallSpace}
	}
	return pebble.SpanPolicy{}, end, nil
}

type pebbleLogger struct{ *slog.Logger }

func (l pebbleLogger) Infof(format string, args ...any)  { l.Debug(fmt.Sprintf(format, args...)) }
func (l pebbleLogger) Errorf(format string, args ...any) { l.Error(fmt.Sprintf(format, args...)) }

// Fatalf must not return. Since failsafeFS hides write errors, only a bug in Pebble gets here.
func (pebbleLogger) Fatalf(format string, args ...any) { pebble.DefaultLogger.Fatalf(format, args...) }

// get appends the value of key to buf.
func get(from pebble.Reader, key, buf []byte) ([]byte, error) {
	value, closer, err := from.Get(key)
	if err != nil {
		return nil, readError(err)
	}
	return append(buf, value...), closer.Close()
}

// readError translates Pebble's errors into the engine's.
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

// closeInto calls closeIt, and adds any error to *err.
func closeInto(err *error, closeIt func() error) {
	if closeErr := closeIt(); closeErr != nil {
		*err = errors.Join(*err, readError(closeErr))
	}
}
