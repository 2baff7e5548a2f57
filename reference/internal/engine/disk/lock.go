package disk

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/cockroachdb/pebble/v2/vfs"
)

var errInUse = errors.New("another server is using it, or a check is")

// lockDirectory locks dir for writing. It refuses a directory that holds unrelated files, and
// leaves no lock file there.
func lockDirectory(fs vfs.FS, dir string) (io.Closer, error) {
	if err := makeDirectory(fs, dir); err != nil {
		return nil, err
	}
	names, err := fs.List(dir)
	if err != nil {
		return nil, err
	}
	if !slices.Contains(names, formatFile) {
		for _, name := range names {
			if name != lockFile && name != formatTemp && name != "lost+found" {
				return nil, fmt.Errorf("it holds %q but no %s: choose an empty directory", name, formatFile)
			}
		}
	}
	return fs.Lock(fs.PathJoin(dir, lockFile))
}

// shareDirectory locks dir for reading, which keeps writers out and needs no write permission.
func shareDirectory(fs vfs.FS, dir string) (io.Closer, error) {
	if err := requireDirectory(fs, dir); err != nil {
		return nil, err
	}
	name := fs.PathJoin(dir, lockFile)
	if fs != system { // a test's files have only the exclusive lock
		return fs.Lock(name)
	}
	lock, err := lockForReading(name)
	if errors.Is(err, os.ErrNotExist) { // a backup may omit the lock file, but a running server always has it
		return io.NopCloser(nil), nil
	}
	return lock, err
}
