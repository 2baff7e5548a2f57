package store

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"time"
)

const expireEvery = 250 * time.Millisecond

func (r records) expired(o Object) bool { return o.Expires != 0 && o.Expires <= r.now().Unix() }

// checkExpiry lets a writer who may not delete keep an object's expiry, but not set one.
func (r records) checkExpiry(p Path, next Object, terms Terms) error {
	if !terms.NoExpiry || next.Expires == 0 {
		return nil
	}
	old, err := r.object(p)
	if err != nil && !errors.Is(err, ErrNoObject) || old.Expires == next.Expires {
		return err
	}
	return fmt.Errorf("%w: only someone who can delete an object can have it expire", ErrDenied)
}

// expiryStem starts the keys of the objects that expire at one time. The keys
// sort by time, so those that are due come first.
func expiryStem(at int64) []byte {
	return binary.BigEndian.AppendUint64([]byte{expiryKind}, uint64(at))
}

func expiryKey(at int64, p Path) []byte { return append(expiryStem(at), objectKey(p)[1:]...) }

func (c *change) reschedule(p Path, old, next int64) error {
	if old != 0 {
		if err := c.txn.Delete(expiryKey(old, p)); err != nil {
			return err
		}
	}
	if next == 0 {
		return nil
	}
	return c.txn.Set(expiryKey(next, p), nil)
}

// due returns a batch of the objects that have expired.
func (r records) due() (paths []Path, err error) {
	first := expiryStem(0)
	cursor, err := r.Cursor(first, expiryStem(r.now().Unix()+1))
	if err != nil {
		return nil, err
	}
	for ok := cursor.Seek(first); ok && len(paths) < removalBatch; ok = cursor.Next() {
		p, err := splitPath(cursor.Key()[len(first):])
		if err != nil {
			return nil, errors.Join(err, cursor.Close())
		}
		paths = append(paths, p)
	}
	return paths, cursor.Close()
}

// removeExpired archives nothing: an object that expires is gone.
func (s *Store) removeExpired(ctx context.Context) error {
	return drain(ctx, s, records.due, (*change).deleteObject)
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

// Sweep removes now what the clock says has had its time.
func (s *Store) Sweep(ctx context.Context) error {
	return errors.Join(s.removeExpired(ctx), s.removeLapsed(ctx))
}

func (s *Store) startExpiry(logger *slog.Logger) (stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	var running sync.WaitGroup
	running.Go(func() {
		var last string // a full disk fails every round in the same way
		for {
			select {
			case <-ctx.Done():
				return
			case <-time.After(expireEvery):
				err := s.Sweep(ctx)
				if err != nil && err.Error() != last && ctx.Err() == nil {
					logger.Error("removing expired objects", "error", err)
				}
				last = fmt.Sprint(err)
			}
		}
	})
	return func() { cancel(); running.Wait() }
}
