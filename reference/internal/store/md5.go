package store

import (
	"context"
	"crypto/md5" //nolint:gosec // The API's ETag.
	"encoding/hex"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// withMD5 returns a patched object with its MD5 for an ETag. The first call
// makes a pass over the data, and keeps the result.
//
// lease is the one that holds the object. If there is none, the object is found
// again, and may be a later version.
func (s *Store) withMD5(ctx context.Context, lease engine.Lease, p Path, object Object) (_ Object, err error) {
	if object.md5 == "" && lease == nil {
		if lease, err = s.engine.Lease(ctx); err != nil {
			return Object{}, err
		}
		defer lease.Release()
		if object, err = s.holdObject(ctx, lease, p); err != nil || !object.Patched {
			return object, err
		}
	}
	if object.md5 == "" {
		sum := md5.New() //nolint:gosec // See the import.
		if err := s.writeRange(ctx, sum, object.root, 0, object.Size); err != nil {
			return Object{}, err
		}
		object.md5 = hex.EncodeToString(sum.Sum(nil))
		// A read must not fail because the disk is full. The next one tries again.
		_ = s.edit(ctx, func(c *change) error { return c.keepMD5(p, object) })
	}
	object.ETag = object.md5
	return object, nil
}

// keepMD5 moves no time, since nothing has changed for any user.
func (c *change) keepMD5(p Path, hashed Object) error {
	object, err := c.stored(p)
	if gone(err) {
		return nil
	} else if err != nil || object.root != hashed.root || object.Size != hashed.Size {
		return err
	}
	object.md5 = hashed.md5
	return c.txn.Set(objectKey(p), object.encode())
}

// listMD5s gives the patched objects of a listing their MD5s. One that has gone
// meanwhile stays as it is, since a short page would pass for the last.
func (s *Store) listMD5s(ctx context.Context, p Path, entries []Entry) error {
	for i, entry := range entries {
		if !entry.Patched {
			continue
		}
		object, err := s.withMD5(ctx, nil, p.child(entry.Name), entry.Object)
		if err == nil {
			entries[i].Object = object
		} else if !gone(err) {
			return err
		}
	}
	return nil
}

// maxDigested is the most stored data that a write reads back to find its MD5.
const maxDigested = 16 << 20

// digest gives an ETag to data that was not received whole: its MD5 or, if that
// would take long and is not needed, its Merkle hash.
func (d *draft) digest(ctx context.Context, object *Object, replaced Object, needMD5 bool) (err error) {
	if object.Size > maxDigested {
		sameBlocks := object.root == replaced.root
		switch {
		case sameBlocks && object.Size != replaced.Size:
			// NULs at the end change no block's hash, and must still change the ETag.
		case sameBlocks && !replaced.Patched:
			object.ETag, object.Patched = replaced.ETag, false
			return nil
		case !needMD5:
			object.ETag, err = d.merkle(ctx, object.root)
			object.Patched = true
			return err
		}
	}
	if err := d.lease.Flush(ctx); err != nil {
		return err
	}
	sum := md5.New() //nolint:gosec // See the import.
	err = d.store.writeRange(ctx, sum, object.root, 0, object.Size)
	object.ETag, object.Patched = hex.EncodeToString(sum.Sum(nil)), false
	return err
}
