package store

import (
	"crypto/rand"
	"crypto/sha256"
	"fmt"
)

// UUID is a random one, of version 4.
type UUID [16]byte

func newUUID() (u UUID) {
	_, _ = rand.Read(u[:]) // it never fails
	return u
}

// uuidOf stands in for the UUID of a record that has none.
func uuidOf(p Path) UUID {
	sum := sha256.Sum256(objectKey(p))
	return UUID(sum[:16])
}

func (u UUID) String() string {
	u[6], u[8] = u[6]&0x0f|0x40, u[8]&0x3f|0x80
	return fmt.Sprintf("%x-%x-%x-%x-%x", u[:4], u[4:6], u[6:8], u[8:10], u[10:])
}
