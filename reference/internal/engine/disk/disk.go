// Package disk is the durable engine: a Pebble database for the catalogue, the
// block index and small blocks, and append-only pack files for large blocks.
// README.md gives the format and the invariants that set the order of writes.
package disk

import (
	"errors"
	"fmt"
	"io"
	"log/slog"

	"github.com/cockroachdb/pebble/v2"
	"github.com/cockroachdb/pebble/v2/bloom"
	"github.com/cockroachdb/pebble/v2/vfs"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// The first byte of a Pebble key says whose it is.
const (
	catalogueSpace = 'c' // a key of the catalogue
	indexSpace     = 'i' // block ID: where the block is
	smallSpace     = 's' // block ID: the data of a small block
	packSpace      = 'p' // pack number and offset: the ID and location of the block there
)

func spaced(space byte, key []byte) []byte {
	return append(append(make([]byte, 0, 1+len(key)), space), key...)
}

// Options say how to open a directory.
type Options struct {
	// Layout is what the user asked for. A zero field takes the directory's
	// value or, in a new directory, that of Default.
	Layout, Default Layout

	Logger *slog.Logger

	// FS replaces the operating system's files in tests.
	FS vfs.FS
}

// Engine is an open data directory.
type Engine struct {
	*catalogue
	*blocks

	// Layout is what the directory records.
	Layout Layout

	db   *pebble.DB
	lock io.Closer
}

var _ engine.Engine = (*Engine)(nil)

// Open opens dir, making a new data directory of it if it is missing or empty.
func Open(dir string, opts Options) (_ *Engine, err error) {
	fs := opts.FS
	if fs == nil {
		fs = vfs.Default
	}
	lock, err := lockDirectory(fs, dir)
	if err != nil {
		return nil, err
	}
	defer func() {
		if err != nil {
			err = errors.Join(err, lock.Close())
		}
	}()

	layout, err := settleFormat(fs, dir, opts.Layout, opts.Default)
	if err != nil {
		return nil, err
	}
	// The packs' directory is made last. If it is there, a missing catalogue has been
	// lost, and a new one would take every pack for garbage.
	packDir, dbOptions := fs.PathJoin(dir, "packs"), pebbleOptions(fs, opts.Logger)
	_, noPacks := fs.Stat(packDir)
	dbOptions.ErrorIfNotExists = noPacks == nil
	db, err := pebble.Open(fs.PathJoin(dir, "catalogue"), dbOptions)
	if err != nil {
		return nil, fmt.Errorf("opening the catalogue: %w", err)
	}
	packs, err := openPacks(fs, packDir)
	if err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return &Engine{catalogue: &catalogue{db: db}, blocks: newBlocks(db, packs), Layout: layout, db: db, lock: lock}, nil
}

// Close closes the files and unlocks the directory.
func (e *Engine) Close() error {
	return errors.Join(e.db.Close(), e.packs.close(), e.lock.Close())
}

func pebbleOptions(fs vfs.FS, logger *slog.Logger) *pebble.Options {
	opts := &pebble.Options{
		FS:        fs,
		Logger:    pebbleLogger{logger},
		CacheSize: 32 << 20,
		// Named, so that a newer Pebble does not change the directory's format.
		FormatMajorVersion: pebble.FormatValueSeparation,
	}
	// Most lookups of an upload are for blocks that are not there yet.
	opts.Levels[0].FilterPolicy = bloom.FilterPolicy(10)
	return opts
}

type pebbleLogger struct{ *slog.Logger }

func (l pebbleLogger) Infof(format string, args ...any)  { l.Debug(fmt.Sprintf(format, args...)) }
func (l pebbleLogger) Errorf(format string, args ...any) { l.Error(fmt.Sprintf(format, args...)) }

// Fatalf must not return: Pebble would go on to acknowledge a lost write.
func (pebbleLogger) Fatalf(format string, args ...any) { pebble.DefaultLogger.Fatalf(format, args...) }

// get appends the value of key to buf.
func get(from pebble.Reader, key, buf []byte) ([]byte, error) {
	value, closer, err := from.Get(key)
	if errors.Is(err, pebble.ErrNotFound) {
		return nil, engine.ErrNotFound
	}
	if err != nil {
		return nil, err
	}
	return append(buf, value...), closer.Close()
}

// syncLog makes every earlier write to db durable. Concurrent callers share
// one sync.
func syncLog(db *pebble.DB) error { return db.LogData(nil, pebble.Sync) }
