package store

import (
	"errors"
	"fmt"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// The ways in which the store refuses a call. A refused call changes nothing.
// Any other error is a failure of the engine or of the caller's own reader.
var (
	ErrBadName     = errors.New("invalid name")
	ErrNotText     = errors.New("unreadable name")
	ErrNoContainer = errors.New("no such container")
	ErrNoObject    = errors.New("no such object")
	ErrNotEmpty    = errors.New("the container is not empty")
	ErrChecksum    = errors.New("the data does not match its ETag")
	ErrBadUpdate   = errors.New("the update does not fit")
	ErrNameTaken   = errors.New("another account has a container of that name")
	ErrDenied      = errors.New("access denied") // for a [Permit] to wrap
	ErrNoArchive   = errors.New("the present version cannot be archived")
	ErrNoOwnData    = errors.New("the object has no blocks of its own")
	ErrBadLink     = errors.New("the symlink cannot be followed")
	ErrBadSegment  = errors.New("the large object cannot be joined")
	ErrTooLarge    = errors.New("the object would be too large")
	ErrQuota       = errors.New("over quota")
	ErrLength      = fmt.Errorf("%w", ErrBadUpdate)
	ErrBadHashmap  = errors.New("invalid hashmap")
	ErrFull        = engine.ErrFull
)

// gone reports whether err says that an object, or its container, is not there.
func gone(err error) bool { return errors.Is(err, ErrNoObject) || errors.Is(err, ErrNoContainer) }

// present sorts the outcome of a look-up into found, missing and failed.
func present(err error) (bool, error) {
	if gone(err) {
		return false, nil
	}
	return err == nil, err
}
