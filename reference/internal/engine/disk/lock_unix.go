//go:build unix

package disk

import (
	"errors"
	"io"
	"os"
	"sync"
	"syscall"
)

// heldLocks lists the files that this process has locked, so that it never opens one twice. The
// kernel would grant the second lock, and then drop both when either descriptor is closed.
var heldLocks = struct {
	sync.Mutex
	files map[*os.File]os.FileInfo
}{files: map[*os.File]os.FileInfo{}}

func lockForWriting(name string) (io.Closer, error) { return lock(name, os.O_RDWR, syscall.F_WRLCK) }
func lockForReading(name string) (io.Closer, error) { return lock(name, os.O_RDONLY, syscall.F_RDLCK) }

// lock uses fcntl locks, as Pebble does, so that an earlier release of the server is locked out
// too.
func lock(name string, access int, kind int16) (io.Closer, error) {
	heldLocks.Lock()
	defer heldLocks.Unlock()

	info, err := os.Stat(name)
	if err != nil {
		return nil, err
	}
	for _, held := range heldLocks.files {
		if os.SameFile(info, held) {
			return nil, errInUse
		}
	}
	file, err := os.OpenFile(name, access, 0)
	if err != nil {
		return nil, err
	}
	err = syscall.FcntlFlock(file.Fd(), syscall.F_SETLK, &syscall.Flock_t{Type: kind})
	switch {
	case errors.Is(err, syscall.EAGAIN), errors.Is(err, syscall.EACCES):
		return nil, errors.Join(errInUse, file.Close())
	case err != nil:
		return nil, errors.Join(&os.PathError{Op: "lock", Path: name, Err: err}, file.Close())
	}
	heldLocks.files[file] = info
	return heldLock{file}, nil
}

type heldLock struct{ file *os.File }

func (l heldLock) Close() error {
	heldLocks.Lock()
	defer heldLocks.Unlock()
	delete(heldLocks.files, l.file)
	return l.file.Close()
}
