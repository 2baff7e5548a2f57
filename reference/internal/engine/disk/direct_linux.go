package disk

import (
	"errors"
	"os"
	"syscall"

	"github.com/cockroachdb/pebble/v2/vfs"
	"golang.org/x/sys/unix"
)

// writeDirect writes with O_DIRECT, bypassing the page cache. It returns false if the file
// system does not support that. The file must still be synced.
func writeDirect(fs vfs.FS, path string, data []byte, offset int64) (done bool, _ error) {
	if fs != system {
		return false, nil
	}
	file, err := os.OpenFile(path, os.O_WRONLY|syscall.O_DIRECT, 0)
	if err != nil {
		return false, nil
	}
	_, err = file.WriteAt(data, offset)
	return !errors.Is(err, syscall.EINVAL), errors.Join(err, file.Close())
}

// readDirect reads with O_DIRECT, bypassing the page cache. It returns false if the file system
// does not support that, or if the page cache has the bytes already.
func readDirect(fs vfs.FS, path string, buf []byte, offset int64) (n int, done bool) {
	if fs != system {
		return 0, false
	}
	fd, err := unix.Open(path, unix.O_RDONLY|unix.O_DIRECT|unix.O_CLOEXEC, 0)
	if err != nil {
		return 0, false
	}
	defer unix.Close(fd) //nolint:errcheck // Nothing was written.

	var stat unix.Cachestat_t // It stays zero before Linux 6.5.
	_ = unix.Cachestat(uint(fd), &unix.CachestatRange{Off: uint64(offset), Len: uint64(len(buf))}, &stat, 0)
	if int(stat.Cache)*os.Getpagesize() > len(buf)/2 {
		return 0, false
	}
	n, err = unix.Pread(fd, buf, offset)
	return n, err == nil
}
