package disk

import (
	"errors"
	"io"
	"os"

	"github.com/cockroachdb/pebble/v2/vfs"
	"golang.org/x/sys/windows"
)

// lockForWriting opens the file without sharing it, which fails if anyone has it open.
func lockForWriting(name string) (io.Closer, error) {
	lock, err := vfs.Default.Lock(name)
	if err != nil {
		return nil, lockError(&os.PathError{Op: "lock", Path: name, Err: err})
	}
	return lock, nil
}

func lockForReading(name string) (io.Closer, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, lockError(err)
	}
	return file, nil
}

func lockError(err error) error {
	if errors.Is(err, windows.ERROR_SHARING_VIOLATION) {
		return errInUse
	}
	return err
}
