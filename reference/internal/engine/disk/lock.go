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

// lockDirectory takes dir for this process, and leaves no trace in a directory
// that holds someone else's files.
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

// shareDirectory keeps writers out of dir, and needs no right to write there.
func shareDirectory(fs vfs.FS, dir string) (io.Closer, error) {
	if err := requireDirectory(fs, dir); err != nil {
		return nil, err
	}
	name := fs.PathJoin(dir, lockFile)
	if fs != system { // a test's files have only the exclusive lock
		return fs.Lock(name)
	}
	lock, err := lockForReading(name)
	if errors.Is(err, os.ErrNotExist) { // a backup may leave it out, but a running server has one
		return io.NopCloser(nil), nil
	}
	return lock, err
}
