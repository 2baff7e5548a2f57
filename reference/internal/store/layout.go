package store

import (
	"bytes"
	"crypto/sha1" //nolint:gosec // The block hash of the Pithos guide; not the default.
	"crypto/sha256"
	"fmt"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// MaxBlockSize bounds the memory that one request needs.
const MaxBlockSize = 64 << 20

// The block hashes.
const (
	SHA1   = "sha1"
	SHA256 = "sha256"
)

// Layout is how objects are cut into blocks.
type Layout struct {
	BlockSize int
	BlockHash string
}

// DefaultLayout uses SHA-256 because SHA-1 collisions are public, and would let one object's
// data replace another's.
var DefaultLayout = Layout{BlockSize: 128 << 10, BlockHash: SHA256}

// Validate returns what is wrong with the layout, if anything.
func (l Layout) Validate() error {
	if l.BlockSize < 1 || l.BlockSize > MaxBlockSize {
		return fmt.Errorf("block size %d is not between 1 and %d bytes", l.BlockSize, MaxBlockSize)
	}
	if l.BlockHash != SHA1 && l.BlockHash != SHA256 {
		return fmt.Errorf("block hash %q is neither %s nor %s", l.BlockHash, SHA1, SHA256)
	}
	return nil
}

// identify returns a block's ID, and the block as it is hashed and stored:
// without its trailing NULs.
func (l Layout) identify(block []byte) (id engine.ID, trimmed []byte) {
	trimmed = bytes.TrimRight(block, "\x00")
	return nodeID(0, l.sum(trimmed)), trimmed
}

func (l Layout) sum(data []byte) []byte {
	if l.BlockHash == SHA1 {
		sum := sha1.Sum(data) //nolint:gosec // See the import.
		return sum[:]
	}
	sum := sha256.Sum256(data)
	return sum[:]
}

// hashOf returns the hash within a block's ID.
func (l Layout) hashOf(id engine.ID) []byte {
	if l.BlockHash == SHA1 {
		return id[1 : 1+sha1.Size]
	}
	return id[1:]
}

// blocksIn returns how many blocks it takes to hold size bytes.
func (l Layout) blocksIn(size int64) int64 {
	return (size + int64(l.BlockSize) - 1) / int64(l.BlockSize)
}
