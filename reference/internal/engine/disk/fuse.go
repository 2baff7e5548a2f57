package disk

import (
	"errors"
	"io"
	"os"
	"sync"
	"sync/atomic"

	"github.com/cockroachdb/pebble/v2/vfs"
)

// How Pebble labels the files that it creates.
const (
	compactionCategory vfs.DiskWriteCategory = "pebble-compaction"
	manifestCategory   vfs.DiskWriteCategory = "pebble-manifest"
)

// fuse is the file system as Pebble sees it. Pebble ends the process if a write
// to its log or manifest fails, so it never hears of one. The first failure blows
// the fuse instead: from then on the directory stays as a crash at that moment
// would have left it, and Pebble works on in memory until it is closed.
//
// So a write has succeeded only if the fuse is still whole afterwards.
type fuse struct {
	vfs.FS
	memory      *vfs.MemFS
	compactions *compactions

	cause atomic.Pointer[error]

	mu      sync.Mutex
	sparing bool     // an earlier instance may still read the tables
	spared  []string // those that this one has asked to remove meanwhile
}

func newFuse(fs vfs.FS, dir string, rewrites *budget) (*fuse, error) {
	f := &fuse{FS: fs, memory: vfs.NewMem(), compactions: newCompactions(fs, rewrites), sparing: true}
	return f, f.memory.MkdirAll(dir, 0o700)
}

// failure returns what blew the fuse, or nil.
func (f *fuse) failure() error {
	if cause := f.cause.Load(); cause != nil {
		return *cause
	}
	return nil
}

func (f *fuse) blown() bool { return f.cause.Load() != nil }

// blow returns err, and does nothing if that is nil.
func (f *fuse) blow(err error) error {
	if err != nil {
		f.cause.CompareAndSwap(nil, new(writeError(err)))
	}
	return err
}

// try makes a change to the disk unless the fuse has blown, and reports success.
func (f *fuse) try(change func() error) bool { return !f.blown() && f.blow(change()) == nil }

func (f *fuse) Create(name string, category vfs.DiskWriteCategory) (file vfs.File, err error) {
	if category == compactionCategory && !f.blown() {
		return f.compactions.create(name)
	}
	switch {
	case !f.try(func() error { file, err = f.FS.Create(name, category); return err }):
		return f.memory.Create(name, category)
	case isTable(name):
		return &flushedTable{File: file, fuse: f, name: name}, nil
	case category == manifestCategory:
		// Pebble goes on to name it in a marker file, which could outlive it in a crash.
		f.try(func() error { return syncDirectory(f.FS, f.PathDir(name)) })
	}
	return fusedFile{file, f}, nil
}

func (f *fuse) ReuseForWrite(old, name string, category vfs.DiskWriteCategory) (file vfs.File, err error) {
	if !f.try(func() error { file, err = f.FS.ReuseForWrite(old, name, category); return err }) {
		return f.memory.Create(name, category)
	}
	return fusedFile{file, f}, nil
}

func (f *fuse) Open(name string, opts ...vfs.OpenOption) (vfs.File, error) {
	return f.holder(name).Open(name, opts...)
}

func (f *fuse) Stat(name string) (vfs.FileInfo, error) { return f.holder(name).Stat(name) }

func (f *fuse) holder(name string) vfs.FS {
	if f.blown() {
		if info, err := f.memory.Stat(name); err == nil && !info.IsDir() {
			return f.memory
		}
	}
	return f.FS
}

func (f *fuse) OpenDir(name string) (vfs.File, error) {
	dir, err := f.FS.OpenDir(name)
	if err != nil {
		return nil, err
	}
	return fusedFile{dir, f}, nil
}

func (f *fuse) MkdirAll(dir string, perm os.FileMode) error {
	f.try(func() error { return f.FS.MkdirAll(dir, perm) })
	return nil
}

func (f *fuse) Rename(old, name string) error {
	f.try(func() error { return f.FS.Rename(old, name) })
	return nil
}

// Link need not blow the fuse, since Pebble makes a copy where links are not supported.
func (f *fuse) Link(old, name string) error {
	if f.blown() || f.FS.Link(old, name) != nil {
		return errors.ErrUnsupported
	}
	return nil
}

func (f *fuse) Remove(name string) error {
	if f.blown() || f.spare(name) {
		return nil
	}
	return f.FS.Remove(name)
}

func (f *fuse) spare(name string) bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	if !f.sparing || !isTable(name) {
		return false
	}
	f.spared = append(f.spared, name)
	return true
}

// stopSparing removes the tables that were kept for an earlier instance.
func (f *fuse) stopSparing() (err error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	for _, name := range f.spared {
		err = errors.Join(err, f.FS.Remove(name))
	}
	f.sparing, f.spared = false, nil
	return err
}

// Lock lets an instance open before the last has closed. The data directory's
// own lock keeps other processes out.
func (*fuse) Lock(string) (io.Closer, error) { return io.NopCloser(nil), nil }

// fusedFile is a log, a manifest or the like, which Pebble does not read back.
type fusedFile struct {
	vfs.File
	fuse *fuse
}

func (f fusedFile) Write(data []byte) (int, error) {
	f.fuse.try(func() error { _, err := f.File.Write(data); return err })
	return len(data), nil
}

func (f fusedFile) Sync() error     { f.fuse.try(f.File.Sync); return nil }
func (f fusedFile) SyncData() error { f.fuse.try(f.File.SyncData); return nil }

func (f fusedFile) SyncTo(length int64) (full bool, _ error) {
	f.fuse.try(func() (err error) { full, err = f.File.SyncTo(length); return err })
	return full, nil
}

func (f fusedFile) Close() error {
	_ = f.fuse.blow(f.File.Close())
	return nil
}

// flushedTable is read back, so its failures must show. Pebble then flushes
// again, into memory.
type flushedTable struct {
	vfs.File
	fuse   *fuse
	name   string
	failed bool
}

func (t *flushedTable) note(err error) error {
	t.failed = t.failed || err != nil
	return t.fuse.blow(err)
}

func (t *flushedTable) Write(data []byte) (int, error) {
	n, err := t.File.Write(data)
	return n, t.note(err)
}

func (t *flushedTable) Sync() error     { return t.note(t.File.Sync()) }
func (t *flushedTable) SyncData() error { return t.note(t.File.SyncData()) }

func (t *flushedTable) SyncTo(length int64) (bool, error) {
	full, err := t.File.SyncTo(length)
	return full, t.note(err)
}

// Close removes a failed table, which may have taken the last of the room.
func (t *flushedTable) Close() error {
	err := t.note(t.File.Close())
	if t.failed {
		return errors.Join(err, t.fuse.FS.Remove(t.name))
	}
	return err
}
