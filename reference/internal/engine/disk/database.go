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

// retryEvery is how often refused writes may have the disk tried again.
const retryEvery = 250 * time.Millisecond

// database is Pebble, made to outlast a failing disk. When a write fails, a
// read-only instance takes over, and then a writable one once the disk takes
// writes again. Each opens before the last closes, so readers never wait.
type database struct {
	fs     vfs.FS
	dir    string
	sizes  Sizes
	room   *room
	logger *slog.Logger

	// readOnly is set if the directory is locked only for reading, so writing must never resume.
	readOnly bool

	current atomic.Pointer[instance]

	// promises counts the leases that were told that their blocks are stored. An
	// instance may have taken those with it, so writes do not resume among them.
	promises atomic.Int64

	// garbage is the bytes deleted since the database was last rewritten.
	garbage atomic.Int64

	// stuck is the garbage that damage kept a rewrite from removing.
	stuck atomic.Int64

	reopening sync.Mutex
	lastTry   time.Time
}

// open opens for reading only if refusal, the answer to writes, is not nil.
func (d *database) open(refusal error, mustExist bool) error {
	d.readOnly = refusal != nil
	if !d.readOnly {
		_ = d.removeSalvage() // A file that a crash left behind only wastes space.
	}
	in, err := d.openInstance(refusal, mustExist)
	if err != nil {
		return err
	}
	d.install(in)
	if err := d.demote(); err != nil {
		return errors.Join(in.fuse.failure(), err, in.close())
	}
	return nil
}

// close empties the log into a table, where damage cannot pass for a torn end.
func (d *database) close() (err error) {
	in := d.current.Load()
	if !in.fuse.blown() {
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

// write is read for a change. It must not be called within either.
func (d *database) write(change func(*instance) error) error {
	if _, err := d.writable(); err != nil {
		return err
	}
	var failure error
	err := d.read(func(in *instance) (err error) {
		if !in.fuse.blown() {
			err = change(in)
		}
		failure = in.fuse.failure()
		return err
	})
	if failure != nil {
		d.recover(retryEvery)
	}
	return cmp.Or(failure, err)
}

// writable returns the instance that takes writes, or why none does.
func (d *database) writable() (*instance, error) {
	if d.current.Load().fuse.blown() {
		d.recover(retryEvery)
	}
	in := d.current.Load()
	return in, in.fuse.failure()
}

// recover tries to resume writing, unless that was tried within the last pause.
func (d *database) recover(pause time.Duration) {
	d.reopening.Lock()
	defer d.reopening.Unlock()

	failure := d.current.Load().fuse.failure()
	if failure == nil || d.readOnly {
		return
	}
	err := d.demote()
	if err == nil && d.promises.Load() == 0 && time.Since(d.lastTry) >= pause {
		err = d.promote()
		d.lastTry = time.Now()
	}
	if err != nil {
		d.logger.Error("reopening the catalogue", "error", err)
	}
}

// demote replaces an instance whose fuse has blown with one that shows what is
// on the disk.
func (d *database) demote() error {
	in := d.current.Load()
	failure := in.fuse.failure()
	if failure == nil || in.readOnly {
		return nil
	}
	next, err := d.openInstance(failure, true)
	if err != nil {
		return err
	}
	d.logger.Error("refusing writes until the disk takes them again", "error", failure)
	d.install(next)
	return nil
}

func (d *database) promote() error {
	if !d.takesWrites() {
		return nil
	}
	next, err := d.openInstance(nil, true)
	if err != nil {
		return err
	}
	if !next.fuse.blown() {
		d.logger.Warn("the disk takes writes again")
	}
	d.install(next)
	return d.demote()
}

// takesWrites tries a file of the size that opening needs, because an opening
// that fails leaves files behind until one succeeds.
func (d *database) takesWrites() bool {
	if d.room.free() < d.sizes.MemTable {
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
	if err = errors.Join(err, next.fuse.stopSparing()); err != nil {
		d.logger.Error("clearing up after reopening the catalogue", "error", err)
	}
}
