package store

import (
	"context"
	"encoding/binary"
	"errors"
	"time"
)

const (
	sweepEvery = 250 * time.Millisecond

	// removalBatch bounds how long a removal of many things keeps writers waiting.
	removalBatch = 256
)

// Sweep removes now what the clock says has had its time.
func (s *Store) Sweep(ctx context.Context) error {
	return errors.Join(s.removeExpired(ctx), s.removeLapsed(ctx))
}

// timeStem starts the keys of the things that are to go at one Unix time. The
// keys sort by time, so those that are due come first.
func timeStem(kind byte, at int64) []byte {
	return binary.BigEndian.AppendUint64([]byte{kind}, uint64(at))
}

// due returns a batch of the things that are to go by a time. split reads one
// from what follows the stem of its key.
func due[T any](r records, kind byte, by int64, split func([]byte) (T, error)) (things []T, err error) {
	first := timeStem(kind, 0)
	cursor, err := r.Cursor(first, timeStem(kind, by+1))
	if err != nil {
		return nil, err
	}
	for ok := cursor.Seek(first); ok && err == nil && len(things) < removalBatch; ok = cursor.Next() {
		var thing T
		thing, err = split(cursor.Key()[len(first):])
		things = append(things, thing)
	}
	return things, errors.Join(err, cursor.Close())
}

// drain removes what find returns, a batch to a transaction, until it returns nothing.
func drain[T any](ctx context.Context, s *Store, find func(records) ([]T, error), remove func(*change, T) error) error {
	for {
		// A look first, since even an empty transaction costs a sync.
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
