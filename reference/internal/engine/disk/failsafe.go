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

// failsafeFS is the file system that Pebble sees. Pebble ends the process if a write to its log
// or manifest fails, so failsafeFS records the first error and reports success. From then on it
// writes nothing to disk: the directory stays as a crash at that moment would have left it, and
// Pebble's new files go to memory until the instance is closed.
//
// A write to Pebble has therefore succeeded only if failure returns nil afterwards.
type failsafeFS struct {
	vfs.FS
	memory      *vfs.MemFS
	compactions *compactions

	cause atomic.Pointer[error]

	mu        sync.Mutex
	deferring bool     // tables are not removed yet, since an earlier instance may still read them
	deferred  []string // the tables that Pebble has asked to remove meanwhile
}

func newFailsafeFS(fs vfs.FS, dir string, rewrites *budget) (*failsafeFS, error) {
	f := &failsafeFS{FS: fs, memory: vfs.NewMem(), compactions: newCompactions(fs, rewrites), deferring: true}
	return f, f.memory.MkdirAll(dir, 0o700)
}

// failure returns the first error of a write, or nil.
func (f *failsafeFS) failure() error {
	if cause := f.cause.Load(); cause != nil {
		return *cause
	}
	return nil
}

func (f *failsafeFS) failed() bool { return f.cause.Load() != nil }

// recordFailure records err if it is the first failure, and returns err.
func (f *failsafeFS) recordFailure(err error) error {
	if err != nil {
		f.cause.CompareAndSwap(nil, new(writeError(err)))
	}
	return err
}

// try makes a change to the disk unless a write has already failed, and reports whether it succeeded.
func (f *failsafeFS) try(change func() error) bool {
	return !f.failed() && f.recordFailure(change()) == nil
}

func (f *failsafeFS) Create(name string, category vfs.DiskWriteCategory) (file vfs.File, err error) {
	if category == compactionCategory && !f.failed() {
		return f.compactions.create(name)
	}
	created := f.try(func() error {
		file, err = f.FS.Create(name, category)
		return err
	})
	switch {
	case !created:
		return f.memory.Create(name, category)
	case isTable(name):
		return &flushedTable{File: newBufferedTable(file), failsafe: f, name: name}, nil
	case category == manifestCategory:
		// Pebble next names the manifest in a marker file. A crash must not keep the marker and lose
		// the manifest.
		f.try(func() error { return syncDirectory(f.FS, f.PathDir(name)) })
	}
	return failsafeFile{file, f}, nil
}

func (f *failsafeFS) ReuseForWrite(old, name string, category vfs.DiskWriteCategory) (file vfs.File, err error) {
	reused := f.try(func() error {
		file, err = f.FS.ReuseForWrite(old, name, category)
		return err
	})
	if !reused {
		return f.memory.Create(name, category)
	}
	return failsafeFile{file, f}, nil
}

func (f *failsafeFS) Open(name string, opts ...vfs.OpenOption) (vfs.File, error) {
	return f.fsOf(name).Open(name, opts...)
}

func (f *failsafeFS) Stat(name string) (vfs.FileInfo, error) { return f.fsOf(name).Stat(name) }

// fsOf returns the file system that has the named file: memory, if it was created after a failure.
func (f *failsafeFS) fsOf(name string) vfs.FS {
	if f.failed() {
		if info, err := f.memory.Stat(name); err == nil && !info.IsDir() {
			return f.memory
		}
	}
	return f.FS
}

func (f *failsafeFS) OpenDir(name string) (vfs.File, error) {
	dir, err := f.FS.OpenDir(name)
	if err != nil {
		return nil, err
	}
	return failsafeFile{dir, f}, nil
}

func (f *failsafeFS) MkdirAll(dir string, perm os.FileMode) error {
	f.try(func() error { return f.FS.MkdirAll(dir, perm) })
	return nil
}

func (f *failsafeFS) Rename(old, name string) error {
	f.try(func() error { return f.FS.Rename(old, name) })
	return nil
}

// Link does not record a failure, since Pebble falls back to a copy where links are not supported.
func (f *failsafeFS) Link(old, name string) error {
	if f.failed() || f.FS.Link(old, name) != nil {
		return errors.ErrUnsupported
	}
	return nil
}

func (f *failsafeFS) Remove(name string) error {
	if f.failed() || f.deferRemoval(name) {
		return nil
	}
	return f.FS.Remove(name)
}

func (f *failsafeFS) deferRemoval(name string) bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	if !f.deferring || !isTable(name) {
		return false
	}
	f.deferred = append(f.deferred, name)
	return true
}

// removeDeferred removes the tables that were kept for an earlier instance, and stops deferring
// removals.
func (f *failsafeFS) removeDeferred() (err error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	for _, name := range f.deferred {
		err = errors.Join(err, f.FS.Remove(name))
	}
	f.deferring, f.deferred = false, nil
	return err
}

// Lock does nothing, so that an instance can open before the previous one has closed. The data
// directory's lock keeps other processes out.
func (*failsafeFS) Lock(string) (io.Closer, error) { return io.NopCloser(nil), nil }

// failsafeFile hides the write errors of a file that Pebble does not read back, such as a log
// or a manifest.
type failsafeFile struct {
	vfs.File
	failsafe *failsafeFS
}

func (f failsafeFile) Write(data []byte) (int, error) {
	f.failsafe.try(func() error { _, err := f.File.Write(data); return err })
	return len(data), nil
}

func (f failsafeFile) Sync() error     { f.failsafe.try(f.File.Sync); return nil }
func (f failsafeFile) SyncData() error { f.failsafe.try(f.File.SyncData); return nil }

func (f failsafeFile) SyncTo(length int64) (full bool, _ error) {
	f.failsafe.try(func() (err error) { full, err = f.File.SyncTo(length); return err })
	return full, nil
}

func (f failsafeFile) Close() error {
	_ = f.failsafe.recordFailure(f.File.Close())
	return nil
}

// flushedTable is a table that a flush writes. Pebble reads it back, so its errors cannot be
// hidden. After an error Pebble flushes again, into memory.
type flushedTable struct {
	vfs.File
	failsafe *failsafeFS
	name     string
	failed   bool
}

func (t *flushedTable) record(err error) error {
	t.failed = t.failed || err != nil
	return t.failsafe.recordFailure(err)
}

func (t *flushedTable) Write(data []byte) (int, error) {
	n, err := t.File.Write(data)
	return n, t.record(err)
}

func (t *flushedTable) Sync() error     { return t.record(t.File.Sync()) }
func (t *flushedTable) SyncData() error { return t.record(t.File.SyncData()) }

func (t *flushedTable) SyncTo(length int64) (bool, error) {
	full, err := t.File.SyncTo(length)
	return full, t.record(err)
}

// Close removes a table that failed, since it may have used the last free space.
func (t *flushedTable) Close() error {
	err := t.record(t.File.Close())
	if t.failed {
		return errors.Join(err, t.failsafe.FS.Remove(t.name))
	}
	return err
}
