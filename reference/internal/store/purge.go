package store

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"slices"
	"time"
)

// Purge removes the earlier versions written up to until, either of the object at p or of every
// object in the container at p. Purging an object also removes its current version, if that was
// written by then.
func (s *Store) Purge(ctx context.Context, p Path, until time.Time) error {
	_, err := view(ctx, s, func(r records) (_ time.Time, err error) {
		if p.Object != "" {
			return r.lastChange(p)
		}
		_, err = r.container(p)
		return until, err
	})
	if err != nil {
		return err
	}
	upTo := Version(until.UnixMicro())
	return s.purge(ctx, p, upTo, func(*change) error { return nil }, func(c *change) error {
		if p.Object == "" {
			return nil
		}
		if current, err := c.object(p); isNotFound(err) || err == nil && current.Version() > upTo {
			return nil
		}
		return c.unlink(p, false)
	})
}

// purge removes versions in batches of one transaction each. It calls before at the start of
// every batch, and after at the end of the last batch.
func (s *Store) purge(ctx context.Context, p Path, upTo Version, before, after func(*change) error) error {
	keyPrefix := makeKey(versionKind, p.Account, p.Container, p.Object)
	if p.Object != "" {
		keyPrefix = append(keyPrefix, 0)
	}
	for from := keyPrefix; from != nil; {
		var next []byte
		err := s.edit(ctx, func(c *change) (err error) {
			if err := before(c); err != nil {
				return err
			}
			next, err = c.purgeFrom(p, from, slices.Concat(keyPrefix, []byte(afterAll)), upTo)
			if err != nil || next != nil {
				return err
			}
			return after(c)
		})
		if err != nil {
			return err
		}
		from = next
	}
	return nil
}

// purgeFrom purges one batch of versions, and returns the first key of the next batch, if any.
func (c *change) purgeFrom(p Path, from, end []byte, upTo Version) (next []byte, err error) {
	cursor, err := c.Cursor(from, end)
	if err != nil {
		return nil, err
	}
	var keys, values [][]byte
	for ok, seen := cursor.Seek(from), 0; ok && next == nil; ok, seen = cursor.Next(), seen+1 {
		if key := cursor.Key(); seen == removalBatch {
			next = bytes.Clone(key)
		} else if Version(binary.BigEndian.Uint64(key[len(key)-8:])) <= upTo {
			keys, values = append(keys, bytes.Clone(key)), append(values, bytes.Clone(cursor.Value()))
		}
	}
	if err := cursor.Close(); err != nil || len(keys) == 0 {
		return next, err
	}
	for i, key := range keys {
		version, err := decodeObject(p, values[i])
		if err != nil {
			return nil, err
		}
		if err := errors.Join(c.refs.release(version.root, p.Account), c.txn.Delete(key)); err != nil {
			return nil, err
		}
	}
	return next, c.touch(p) // listings of the past have changed
}
