// Package disk is the durable engine: a Pebble database for the catalogue, the
// block index and small blocks, and append-only pack files for large blocks.
// README.md gives the format and the invariants that set the order of writes.
package disk

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"log/slog"

	"github.com/cockroachdb/pebble/v2/vfs"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// The first byte of a Pebble key is its key space.
const (
	catalogueSpace = 'c' // a key of the catalogue
	indexSpace     = 'i' // block ID: where the block is
	smallSpace     = 's' // block ID: the data of a small block
	packSpace      = 'p' // pack number and offset: the ID and location of the block there
)

// spaced returns key with the byte of its key space in front.
func spaced(space byte, key []byte) []byte {
	return append(append(make([]byte, 0, 1+len(key)), space), key...)
}

// Options say how to open a directory.
type Options struct {
	// Layout is what the user asked for. A zero field takes the directory's
	// value or, in a new directory, that of Default.
	Layout, Default Layout

	// ReadOnly opens only a directory that exists, and changes nothing in it.
	ReadOnly bool

	Logger *slog.Logger

	// FS and Sizes are for tests. They default to the real file system and to sizes that suit the disk.
	FS    vfs.FS
	Sizes Sizes
}

// Engine is an open data directory.
type Engine struct {
	*catalogue
	*blocks

	// Layout is what the directory records.
	Layout Layout

	db   *database
	lock io.Closer
}

var _ engine.Engine = (*Engine)(nil)

// Open opens dir, making a new data directory of it if it is missing or empty.
// If the disk refuses writes, the engine serves reads until the disk recovers. A directory that
// cannot even be locked for writing stays read-only until it is opened again.
func Open(dir string, opts Options) (_ *Engine, err error) {
	fs := cmp.Or(opts.FS, system)
	lock, readOnlyErr, err := acquireDirectory(fs, dir, opts)
	if err != nil {
		return nil, err
	}
	defer func() {
		if err != nil {
			err = errors.Join(err, lock.Close())
		}
	}()

	layout, err := loadOrCreateFormat(fs, dir, opts.Layout, opts.Default)
	if err != nil {
		return nil, err
	}
	if readOnlyErr == nil && fs == system {
		if err := makePrivate(dir); err != nil {
			opts.Logger.Warn("other users may be able to read the data directory", "error", err)
		}
	}
	sizes := cmp.Or(opts.Sizes, sizesFor(fs, dir))
	packDir, catalogueDir := fs.PathJoin(dir, packDirectory), fs.PathJoin(dir, catalogueDirectory)
	db := &database{fs: fs, dir: catalogueDir, sizes: sizes, space: newDiskSpace(fs, dir, catalogueDir, sizes), logger: opts.Logger}

	// The pack directory is created last. If it exists and the catalogue does not, the catalogue
	// was lost, and a new catalogue would treat every pack as garbage.
	_, statErr := fs.Stat(packDir)
	hasPacks := statErr == nil
	if err := db.open(readOnlyErr, hasPacks); err != nil {
		return nil, fmt.Errorf("opening the catalogue: %w", err)
	}
	blocks, err := openBlocks(db, packDir, readOnlyErr != nil)
	if err != nil {
		return nil, errors.Join(err, db.close())
	}
	return &Engine{catalogue: blocks.catalogue, blocks: blocks, Layout: layout, db: db, lock: lock}, nil
}

// acquireDirectory locks dir for writing or, if that is not wanted or not permitted,
// for reading. In that case readOnlyErr is the error that every write must return.
func acquireDirectory(fs vfs.FS, dir string, opts Options) (lock io.Closer, readOnlyErr, err error) {
	if opts.ReadOnly {
		lock, err = shareDirectory(fs, dir)
		return lock, engine.ErrReadOnly, err
	}
	lock, cause := lockDirectory(fs, dir)
	readOnlyErr = writeError(cause)
	if !errors.Is(readOnlyErr, engine.ErrReadOnly) || requireDirectory(fs, dir) != nil {
		return lock, nil, cause
	}
	lock, err = shareDirectory(fs, dir)
	if err == nil {
		opts.Logger.Warn("serving the data directory read-only", "cause", cause)
	}
	return lock, readOnlyErr, err
}

// Close closes the files and unlocks the directory.
func (e *Engine) Close() error {
	return errors.Join(e.db.close(), e.packs.close(), e.lock.Close())
}
