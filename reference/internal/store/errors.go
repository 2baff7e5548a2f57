package store

import (
	"errors"
	"fmt"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// The errors with which the store refuses a call. A refused call changes nothing. Any other
// error comes from the engine, or from a reader that the caller supplied.
var (
	ErrBadName              = errors.New("invalid name")
	ErrEmptyName            = fmt.Errorf("%w", ErrBadName)
	ErrNameEncoding         = errors.New("unreadable name")
	ErrNoContainer          = errors.New("no such container")
	ErrNoObject             = errors.New("no such object")
	ErrNotEmpty             = errors.New("the container is not empty")
	ErrChecksum             = errors.New("the data does not match its ETag")
	ErrBadUpdate            = errors.New("the update does not fit")
	ErrNameTaken            = errors.New("another account has a container of that name")
	ErrDenied               = errors.New("access denied") // for a [Permit] to wrap
	ErrNoArchive            = errors.New("the present version cannot be archived")
	ErrNoOwnData            = errors.New("the object has no blocks of its own")
	ErrBadLink              = errors.New("the symlink cannot be followed")
	ErrBadSegment           = errors.New("the large object cannot be joined")
	ErrTooLarge             = errors.New("the object would be too large")
	ErrQuota                = errors.New("over quota")
	ErrLength               = fmt.Errorf("%w", ErrBadUpdate)
	ErrBadHashmap           = errors.New("invalid hashmap")
	ErrOtherPolicy          = errors.New("a container cannot change its storage policy")
	ErrVersioningAndArchive = errors.New("a container cannot have both object versioning and an archive container")
	ErrFull                 = engine.ErrFull
)

// isNotFound reports whether err means that an object or its container does not exist.
func isNotFound(err error) bool { return errors.Is(err, ErrNoObject) || errors.Is(err, ErrNoContainer) }

// wasFound turns the error of a look-up into (true, nil), (false, nil) for not found, or (false, err).
func wasFound(err error) (bool, error) {
	if isNotFound(err) {
		return false, nil
	}
	return err == nil, err
}
