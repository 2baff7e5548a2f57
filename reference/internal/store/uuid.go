package store

import (
	"crypto/sha256"
	"fmt"
)

// UUID is one of version 8: a hash of where and when an object came to be.
type UUID [16]byte

// uuidOf takes a version of 0 for a record that was written without a UUID.
func uuidOf(p Path, born Version) UUID {
	sum := sha256.Sum256(versionKey(p, born))
	return UUID(sum[:16])
}

// newUUID asks for a new UUID even in place of an object that has one.
var newUUID = UUID{1}

func (u UUID) String() string {
	u[6], u[8] = u[6]&0x0f|0x80, u[8]&0x3f|0x80
	return fmt.Sprintf("%x-%x-%x-%x-%x", u[:4], u[4:6], u[6:8], u[8:10], u[10:])
}
