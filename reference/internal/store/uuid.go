package store

import (
	"crypto/sha256"
	"fmt"
)

// UUID is a version 8 UUID: a hash of the path and the time at which an object was created.
type UUID [16]byte

// uuidOf returns the UUID of an object created at p as version born. For an older record that
// has no UUID, born is 0.
func uuidOf(p Path, born Version) UUID {
	sum := sha256.Sum256(versionKey(p, born))
	return UUID(sum[:16])
}

// newUUID is a sentinel that makes putObject assign a new UUID instead of keeping the replaced
// object's.
var newUUID = UUID{1}

func (u UUID) String() string {
	u[6], u[8] = u[6]&0x0f|0x80, u[8]&0x3f|0x80
	return fmt.Sprintf("%x-%x-%x-%x-%x", u[:4], u[4:6], u[6:8], u[8:10], u[10:])
}
