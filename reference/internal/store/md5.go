package store

import (
	"context"
	"crypto/md5" //nolint:gosec // The API's ETag.
	"encoding/hex"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// withMD5 returns the object with its ETag set to the MD5 of its data. It is for an object whose
// stored ETag is not the MD5, as after a partial update. The first call reads all the data, and
// stores the result.
//
// lease must hold the object's data. If lease is nil, the object is looked up again, and may be a
// later version.
func (s *Store) withMD5(ctx context.Context, lease engine.Lease, p Path, object Object) (_ Object, err error) {
	if object.md5 == "" && lease == nil {
		lease, err = s.engine.Lease(ctx)
		if err != nil {
			return Object{}, err
		}
		defer lease.Release()
		object, err = s.holdObject(ctx, lease, p)
		if err != nil || !object.Patched {
			return object, err
		}
	}
	if object.md5 == "" {
		sum := md5.New() //nolint:gosec // See the import.
		if err := s.writeRange(ctx, sum, object.root, 0, object.Size); err != nil {
			return Object{}, err
		}
		object.md5 = hex.EncodeToString(sum.Sum(nil))
		// The error is ignored, so that a read succeeds on a full disk. The next read tries again.
		_ = s.edit(ctx, func(c *change) error { return c.keepMD5(p, object) })
	}
	object.ETag = object.md5
	return object, nil
}

// keepMD5 stores a computed MD5. It updates no modification time, since users see no change.
func (c *change) keepMD5(p Path, hashed Object) error {
	key := objectKey(p)
	object, err := c.stored(p)
	if hashed.VersionID != 0 && hashed.VersionID != object.VersionID {
		key = noncurrentKey(p, hashed.VersionID)
		object, err = c.noncurrent(p, hashed.VersionID)
	}
	if isNotFound(err) {
		return nil
	} else if err != nil || object.root != hashed.root || object.Size != hashed.Size {
		return err
	}
	object.md5 = hashed.md5
	return c.txn.Set(key, object.encode())
}

// listMD5s replaces each ETag in a listing that is not an MD5 with the MD5. An object that was
// deleted meanwhile stays in the listing, since clients would take a short page for the last page.
func (s *Store) listMD5s(ctx context.Context, p Path, entries []Entry) error {
	for i, entry := range entries {
		if !entry.Patched {
			continue
		}
		object, err := s.withMD5(ctx, nil, p.child(entry.Name), entry.Object)
		if err == nil {
			entries[i].Object = object
		} else if !isNotFound(err) {
			return err
		}
	}
	return nil
}

// maxMD5Size is the size up to which a write always reads stored data back to compute its MD5.
const maxMD5Size = 16 << 20

// setETag sets the ETag of an object whose data was not uploaded in one piece. The ETag is the
// MD5, or the Merkle hash if the object is over maxMD5Size and needMD5 is false.
func (d *draft) setETag(ctx context.Context, object *Object, replaced Object, needMD5 bool) (err error) {
	if object.Size > maxMD5Size {
		sameBlocks := object.root == replaced.root
		switch {
		case sameBlocks && object.Size != replaced.Size:
			// Trailing NULs change no block's hash but must change the ETag, so compute the MD5.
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
