package store

import "errors"

// The ways in which the store refuses a call. A refused call changes nothing.
// Any other error is a failure of the engine or of the caller's own reader.
var (
	ErrBadName     = errors.New("invalid name")
	ErrNoContainer = errors.New("no such container")
	ErrNoObject    = errors.New("no such object")
	ErrNotEmpty    = errors.New("the container is not empty")
	ErrChecksum    = errors.New("the data does not match its ETag")
	ErrBadUpdate   = errors.New("the update does not fit")
)
