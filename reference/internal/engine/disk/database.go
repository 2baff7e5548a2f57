package disk

import (
	"cmp"
	"errors"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"github.com/cockroachdb/pebble/v2/vfs"
)

// retryEvery is the shortest interval at which refused writes test whether the disk works again.
const retryEvery = 250 * time.Millisecond

// database wraps Pebble so that it survives a failing disk. When a write fails, a read-only
// instance takes over, and a writable instance follows once the disk works again. Each instance
// opens before the previous one closes, so readers never wait.
type database struct {
	fs     vfs.FS
	dir    string
	sizes  Sizes
	space  *diskSpace
	logger *slog.Logger

	// readOnly is set if the directory is locked only for reading, so writing must never resume.
	readOnly bool

	current atomic.Pointer[instance]

	// flushedLeases counts the writes in progress whose Flush has confirmed their
	// blocks. A failed instance may have lost these blocks, so writing resumes only when the count
	// is zero. Otherwise an upload could commit an object without its data.
	flushedLeases atomic.Int64

	// garbage is the bytes deleted since the database was last rewritten.
	garbage atomic.Int64

	// stuckGarbage is the garbage that a rewrite could not remove because of damage.
	stuckGarbage atomic.Int64

	reopening sync.Mutex
	lastTry   time.Time
}

// open opens the database. If readOnlyErr is set, it opens read-only and every write returns
// that error.
func (d *database) open(readOnlyErr error, mustExist bool) error {
	d.readOnly = readOnlyErr != nil
	if !d.readOnly {
		_ = d.removeSalvage() // A file that a crash left behind only wastes space.
	}
	in, err := d.openInstance(readOnlyErr, mustExist)
	if err != nil {
		return err
	}
	d.install(in)
	if err := d.demote(); err != nil {
		return errors.Join(in.failsafe.failure(), err, in.close())
	}
	return nil
}

// close first flushes the log into a table. Pebble would take damage at the end of a log for an
// unfinished write and drop it silently, but it reports damage in a table.
func (d *database) close() (err error) {
	in := d.current.Load()
	if !in.failsafe.failed() {
		err = in.Flush()
	}
	return errors.Join(err, in.close())
}

// read keeps an instance open while use runs. Calls may nest.
func (d *database) read(use func(*instance) error) error {
	in := d.current.Load()
	for !in.users.TryRLock() { // it has just been replaced
		in = d.current.Load()
	}
	defer in.users.RUnlock()
	return use(in)
}

// write runs change on the writable instance. It must not be called within read or write.
func (d *database) write(change func(*instance) error) error {
	if _, err := d.writable(); err != nil {
		return err
	}
	var failure error
	err := d.read(func(in *instance) (err error) {
		if !in.failsafe.failed() {
			err = change(in)
		}
		failure = in.failsafe.failure()
		return err
	})
	if failure != nil {
		d.recover(retryEvery)
	}
	return cmp.Or(failure, err)
}

// writable returns the current instance, and an error if the instance does not accept writes.
func (d *database) writable() (*instance, error) {
	if d.current.Load().failsafe.failed() {
		d.recover(retryEvery)
	}
	in := d.current.Load()
	return in, in.failsafe.failure()
}

// recover tries to resume writing, unless that was tried within the last pause.
func (d *database) recover(pause time.Duration) {
	d.reopening.Lock()
	defer d.reopening.Unlock()

	failure := d.current.Load().failsafe.failure()
	if failure == nil || d.readOnly {
		return
	}
	err := d.demote()
	if err == nil && d.flushedLeases.Load() == 0 && time.Since(d.lastTry) >= pause {
		err = d.promote()
		d.lastTry = time.Now()
	}
	if err != nil {
		d.logger.Error("reopening the catalogue", "error", err)
	}
}

// demote replaces a failed instance with a read-only instance, which shows what is really on disk.
func (d *database) demote() error {
	in := d.current.Load()
	failure := in.failsafe.failure()
	if failure == nil || in.readOnly {
		return nil
	}
	next, err := d.openInstance(failure, true)
	if err != nil {
		return err
	}
	d.logger.Error("refusing writes until the disk works again", "error", failure)
	d.install(next)
	return nil
}

// promote replaces the read-only instance with a writable instance, if the disk works again.
func (d *database) promote() error {
	if !d.acceptsWrites() {
		return nil
	}
	next, err := d.openInstance(nil, true)
	if err != nil {
		return err
	}
	if !next.failsafe.failed() {
		d.logger.Warn("the disk works again: accepting writes")
	}
	d.install(next)
	return d.demote()
}

// acceptsWrites tests the disk with a file of the size that opening Pebble needs. Simply trying
// to open would leave files behind at each failure.
func (d *database) acceptsWrites() bool {
	if d.space.free() < d.sizes.MemTable {
		return false
	}
	name := d.fs.PathJoin(d.fs.PathDir(d.dir), probeFile)
	file, err := d.fs.Create(name, vfs.WriteCategoryUnspecified)
	if err != nil {
		return false
	}
	_, err = file.Write(make([]byte, d.sizes.MemTable))
	return errors.Join(err, file.Sync(), file.Close(), d.fs.Remove(name)) == nil
}

func (d *database) install(next *instance) {
	var err error
	if last := d.current.Swap(next); last != nil {
		err = last.close()
	}
	err = errors.Join(err, next.failsafe.removeDeferred())
	if err != nil {
		d.logger.Error("cleaning up after reopening the catalogue", "error", err)
	}
}
