package disk

import (
	"errors"
	"io"
	"os"

	"github.com/cockroachdb/pebble/v2/vfs"
)

// The catalogue holds secret keys as well as data, so only its owner may read it.
const (
	privateFile      os.FileMode = 0o600
	privateDirectory os.FileMode = 0o700
)

// systemFS is the real file system. Unlike Pebble's default, it creates private files whatever
// the umask, since a library must not change the umask.
type systemFS struct{ vfs.FS }

var system vfs.FS = systemFS{vfs.Default}

func (s systemFS) Create(name string, category vfs.DiskWriteCategory) (vfs.File, error) {
	// An old file is not truncated, since a snapshot may share it through a hard link.
	if err := os.Remove(name); err != nil && !errors.Is(err, os.ErrNotExist) {
		return nil, err
	}
	return s.OpenReadWrite(name, category)
}

func (s systemFS) OpenReadWrite(name string, category vfs.DiskWriteCategory, opts ...vfs.OpenOption) (vfs.File, error) {
	if err := createIfMissing(name); err != nil {
		return nil, err
	}
	return s.FS.OpenReadWrite(name, category, opts...)
}

// MkdirAll creates a private directory. It does not change the mode of an existing directory.
func (systemFS) MkdirAll(dir string, _ os.FileMode) error {
	if info, err := os.Stat(dir); err == nil && info.IsDir() {
		return nil
	}
	if err := os.MkdirAll(dir, privateDirectory); err != nil {
		return err
	}
	_ = os.Chmod(dir, privateDirectory) // as in createIfMissing
	return nil
}

func (systemFS) Lock(name string) (io.Closer, error) {
	if err := createIfMissing(name); err != nil {
		return nil, err
	}
	return lockForWriting(name)
}

// createIfMissing creates a file with a private mode. Setting the mode later would not do,
// since anyone who had opened the file by then could keep reading it.
func createIfMissing(name string) error {
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, privateFile)
	if errors.Is(err, os.ErrExist) {
		return nil
	} else if err != nil {
		return err
	}
	// The umask may have removed the owner's rights too. The error is ignored, since some file
	// systems have no modes.
	_ = file.Chmod(privateFile)
	return file.Close()
}
