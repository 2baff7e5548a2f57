package store

import (
	"cmp"
	"context"
	"crypto/md5" //nolint:gosec // Gives the ETag its usual form.
	"encoding/hex"
	"errors"
	"fmt"
	"io"
)

// Unspecified marks a number in a [Patch] that the request did not give.
const Unspecified = -1

// Patch says where the data of an update goes.
type Patch struct {
	Offset int64 // Unspecified appends.
	Length int64 // the length that the data must have
	Size   int64 // the size that the object must have beforehand

	// MaxSize, unless zero, is the largest size that the object may grow to.
	MaxSize int64

	// Truncate, if set, is the size to cut the object to after the write.
	Truncate *int64

	// ContentETag asks for the ETag that [Store.PutHashmap] would give, instead of the cheap patchedETag.
	ContentETag bool

	WriteOptions

	// EditDescription, if set, edits the object's description in the same transaction.
	EditDescription func(*Description) error
}

// offsetIn returns where the patch starts in the object.
func (p Patch) offsetIn(o Object) (int64, error) {
	size := o.Size
	switch {
	case o.IsLink() || o.IsStatic():
		return 0, fmt.Errorf("%w: update the symlink's target or the manifest's segments", ErrNoOwnData)
	case p.Size != Unspecified && p.Size != size:
		return 0, fmt.Errorf("%w: the object has %d bytes, not %d", ErrBadUpdate, size, p.Size)
	case p.Offset > size:
		return 0, fmt.Errorf("%w: it starts at %d, and the object ends at %d", ErrBadUpdate, p.Offset, size)
	case p.Offset == Unspecified:
		return size, nil
	}
	return p.Offset, nil
}

var errConcurrentWrite = errors.New("the object changed during the update")

// maxUpdateAttempts ends a long update that shorter writes keep overtaking.
const maxUpdateAttempts = 100

// Update writes data into the object at p, rewriting only the blocks it touches.
//
// The data is received first, so that a slow client blocks nobody. It is then applied to the
// current object, and applied again if another write commits first.
func (s *Store) Update(ctx context.Context, p Path, data io.Reader, patch Patch) (Object, error) {
	before, err := view(ctx, s, func(r records) (Object, error) { return r.object(p) })
	if err != nil {
		return Object{}, err
	}
	offset, err := patch.offsetIn(before)
	if err := cmp.Or(patch.Condition.check(before), err); err != nil {
		return Object{}, err
	}
	d, err := s.newDraft(ctx)
	if err != nil {
		return Object{}, err
	}
	defer d.close()

	body, err := d.receive(ctx, data, offset, io.Discard)
	if err != nil {
		return Object{}, err
	}
	if patch.Length != Unspecified && patch.Length != body.size {
		return Object{}, fmt.Errorf("%w: the range has %d bytes, and the body %d", ErrLength, patch.Length, body.size)
	}

	unlock := s.updateLocks.lock(p)
	defer unlock()
	for range maxUpdateAttempts {
		object, err := d.tryUpdate(ctx, p, body, patch)
		if !errors.Is(err, errConcurrentWrite) {
			return object, err
		}
	}
	return Object{}, fmt.Errorf("%w: %w %d times", ErrUnavailable, errConcurrentWrite, maxUpdateAttempts)
}

func (d *draft) tryUpdate(ctx context.Context, p Path, body upload, patch Patch) (object Object, err error) {
	base, err := d.store.holdObject(ctx, d.lease, p)
	if err != nil {
		return object, err
	}
	offset, err := patch.offsetIn(base)
	if err != nil {
		return object, err
	}
	next, err := d.patched(ctx, base, offset, body, patch)
	if err != nil {
		return object, err
	}

	err = d.commit(ctx, func(c *change) (err error) {
		object, err = c.object(p)
		if err != nil {
			return err
		}
		if object.root != base.root || object.Size != base.Size || object.ETag != base.ETag || object.IsLink() || object.IsStatic() {
			return errConcurrentWrite
		}
		object.root, object.Size, object.Merkle = next.root, next.Size, next.Merkle
		object.ETag, object.Patched, object.md5 = next.ETag, next.Patched, ""
		if patch.EditDescription != nil {
			if err := patch.EditDescription(&object.Description); err != nil {
				return err
			}
		}
		object, err = c.write(p, object, patch.WriteOptions)
		return err
	})
	return object, err
}

// patched returns base with body written at offset.
func (d *draft) patched(ctx context.Context, base Object, offset int64, body upload, patch Patch) (next Object, err error) {
	size := max(base.Size, offset+body.size)
	if patch.MaxSize > 0 && size > max(patch.MaxSize, base.Size) {
		return next, fmt.Errorf("%w: %d bytes, and the limit is %d", ErrTooLarge, size, patch.MaxSize)
	}
	body, err = d.realign(ctx, body, offset)
	if err != nil {
		return next, err
	}
	root, err := d.applyUpload(ctx, base, body)
	if err == nil && patch.Truncate != nil && *patch.Truncate < size {
		size = *patch.Truncate
		root, err = d.truncate(ctx, root, size)
	}
	if err == nil {
		err = d.setData(ctx, &next, root, size)
	}
	if err != nil {
		return next, err
	}
	if patch.ContentETag {
		err = d.setETag(ctx, &next, base, false)
	} else {
		next.ETag, next.Patched = patchedETag(base.ETag, next), true
	}
	return next, err
}

// patchedETag returns an ETag for an updated object without reading its data. The old ETag is
// part of the hash, so that every update changes the ETag.
func patchedETag(old string, o Object) string {
	sum := md5.Sum(encoder{}.text(old).text(string(o.root[:])).number(o.Size)) //nolint:gosec // See the import.
	return hex.EncodeToString(sum[:])
}
