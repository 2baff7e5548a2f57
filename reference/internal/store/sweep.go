package store

import (
	"context"
	"encoding/binary"
	"errors"
	"time"
)

const (
	sweepEvery = 250 * time.Millisecond

	// removalBatch limits the removals in one transaction, and so how long other writers wait.
	removalBatch = 256
)

// Sweep does the background work now. It removes the expired objects, and the uploaded blocks that no
// hashmap has used in time, and it syncs containers.
func (s *Store) Sweep(ctx context.Context) error {
	return errors.Join(s.removeExpired(ctx), s.removeSetAside(ctx, s.now().Unix()-s.grace), s.removeExpiredBlocks(ctx), s.syncContainers(ctx))
}

// timePrefix returns the prefix of the expiry index keys for a Unix time. The keys sort by
// time, so the entries that are due come first.
func timePrefix(kind byte, at int64) []byte {
	return binary.BigEndian.AppendUint64([]byte{kind}, uint64(at))
}

// due returns a batch of the entries of an expiry index that are due by the Unix time by. split
// decodes an entry from the part of its key after the time.
func due[T any](r records, kind byte, by int64, split func([]byte) (T, error)) (entries []T, err error) {
	first := timePrefix(kind, 0)
	cursor, err := r.Cursor(first, timePrefix(kind, by+1))
	if err != nil {
		return nil, err
	}
	for ok := cursor.Seek(first); ok && err == nil && len(entries) < removalBatch; ok = cursor.Next() {
		var entry T
		entry, err = split(cursor.Key()[len(first):])
		entries = append(entries, entry)
	}
	return entries, errors.Join(err, cursor.Close())
}

// drain removes what find returns, one batch per transaction, until find returns nothing.
func drain[T any](ctx context.Context, s *Store, find func(records) ([]T, error), remove func(*change, T) error) error {
	for {
		// Check in a read transaction first, since even an empty write transaction costs a sync.
		if found, err := view(ctx, s, find); err != nil || len(found) == 0 {
			return err
		}
		err := s.edit(ctx, func(c *change) error {
			found, err := find(c.records)
			for i := 0; err == nil && i < len(found); i++ {
				err = remove(c, found[i])
			}
			return err
		})
		if err != nil {
			return err
		}
	}
}
