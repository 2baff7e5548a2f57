package disk

import (
	"errors"
	"os"
	"syscall"

	"github.com/cockroachdb/pebble/v2/vfs"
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
