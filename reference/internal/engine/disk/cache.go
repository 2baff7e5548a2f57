package disk

import (
	"errors"
	"sync"
	"sync/atomic"

	"github.com/cockroachdb/pebble/v2"
)

// rowsSize is the capacity in bytes of each of the cache's two generations.
const rowsSize = 16 << 20

// rowCache caches recently read values, since even a look-up in Pebble's own cache costs as
// much as the rest of a small GET.
//
// The cache reflects one state of the database, numbered by its epoch. A reader may use it only
// if no write has begun since the reader began, so the reader sees what a snapshot would show.
type rowCache struct {
	mu      sync.RWMutex
	epoch   uint64
	writers int
	shared  *snapshot // the snapshot of this epoch, once a reader has needed it

	// When recent is full it becomes older, and what was older is dropped.
	recent, older map[string][]byte
	size          int
}

// noEpoch is the epoch of a reader that began during a write, and so cannot use the cache.
const noEpoch = ^uint64(0)

// snapshot is shared by all the readers of an epoch. One for each reader would be slow, because
// closing a snapshot makes Pebble look for a compaction to run.
type snapshot struct {
	*pebble.Snapshot
	epoch uint64
	users atomic.Int32
}

func (s *snapshot) release() error {
	if s == nil || s.users.Add(-1) > 0 {
		return nil
	}
	return s.Close()
}

func (c *rowCache) snapshot(db *pebble.DB) *snapshot {
	c.mu.Lock()
	defer c.mu.Unlock()
	s := c.shared
	if s == nil {
		s = &snapshot{Snapshot: db.NewSnapshot(), epoch: noEpoch}
		if c.writers == 0 {
			s.epoch, c.shared = c.epoch, s
			s.users.Add(1)
		}
	}
	s.users.Add(1)
	return s
}

// begin returns the epoch of a reader that needs no snapshot.
func (c *rowCache) begin() (epoch uint64) {
	c.mu.RLock()
	defer c.mu.RUnlock()
	if c.writers > 0 {
		return noEpoch
	}
	return c.epoch
}

// get returns bytes that must not be modified.
func (c *rowCache) get(from pebble.Reader, epoch uint64, key []byte) (value []byte, err error) {
	c.mu.RLock()
	usable := epoch == c.epoch
	value, isRecent := c.recent[string(key)]
	if !isRecent {
		value = c.older[string(key)]
	}
	c.mu.RUnlock()

	switch {
	case !usable:
		return get(from, key, nil)
	case isRecent:
		return value, nil
	case value == nil:
		value, err = get(from, key, nil)
		if err != nil {
			return nil, err
		}
	}
	c.keep(epoch, key, value)
	return value, nil
}

func (c *rowCache) keep(epoch uint64, key, value []byte) {
	const overhead = 64
	c.mu.Lock()
	defer c.mu.Unlock()
	if epoch != c.epoch {
		return
	}
	c.size += len(key) + len(value) + overhead
	if c.size > rowsSize || c.recent == nil {
		c.recent, c.older, c.size = map[string][]byte{}, c.recent, 0
	}
	c.recent[string(key)] = value
}

// commit writes a batch, and does not wait for the disk.
func (c *rowCache) commit(batch *pebble.Batch) error {
	if batch.Empty() {
		return nil
	}
	c.mu.Lock()
	c.epoch++
	c.writers++
	outdated := c.shared
	c.shared = nil
	entries := batch.Reader()
	for {
		_, key, _, ok, _ := entries.Next() // Commit reports a batch that cannot be read
		if !ok {
			break
		}
		delete(c.recent, string(key))
		delete(c.older, string(key))
	}
	c.mu.Unlock()

	defer func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.writers--
	}()
	return errors.Join(batch.Commit(pebble.NoSync), outdated.release())
}
