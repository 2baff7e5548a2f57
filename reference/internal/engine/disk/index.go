package disk

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"sync"

	"github.com/cockroachdb/pebble/v2"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// location is where a block's bytes are. Pack 0 means the database itself.
type location struct {
	pack, offset, length uint32
	checksum             uint32 // CRC-32C of the bytes in a pack
}

const locationSize = 16 // when encoded

func (at location) inPack() bool { return at.pack != 0 }

func (at location) encode() []byte { return bigEndian(at.pack, at.offset, at.length, at.checksum) }

func (at location) packKey() []byte { return spaced(packSpace, bigEndian(at.pack, at.offset)) }

func bigEndian(numbers ...uint32) []byte {
	encoded := make([]byte, 0, 4*len(numbers))
	for _, n := range numbers {
		encoded = binary.BigEndian.AppendUint32(encoded, n)
	}
	return encoded
}

func decodeLocation(b []byte) (location, error) {
	if len(b) != locationSize {
		return location{}, fmt.Errorf("%w: an index entry of %d bytes", engine.ErrDamaged, len(b))
	}
	number := binary.BigEndian.Uint32
	return location{number(b), number(b[4:]), number(b[8:]), number(b[12:])}, nil
}

// placed is a block and its place in a pack.
type placed struct {
	id engine.ID
	at location

	// replaces is the copy that this one is to stand in for, if there is one.
	replaces location
}

// index maps blocks to locations, and packs back to their blocks. Additions are
// not synced: the log is ordered, so the next catalogue update covers them.
type index struct {
	db *database

	// editing keeps the two directions in step.
	editing sync.Mutex

	// salvaging keeps small blocks from being added or removed while a range of them is replaced.
	salvaging sync.RWMutex
}

func find(in *instance, id engine.ID) (location, error) {
	value, err := get(in.DB, spaced(indexSpace, id[:]), nil)
	if err != nil {
		return location{}, err
	}
	return decodeLocation(value)
}

// lost reports whether err says that a block is not to be had, until it is put again.
func lost(err error) bool {
	return errors.Is(err, engine.ErrNotFound) || errors.Is(err, engine.ErrDamaged)
}

// lookUp returns a block's location and, if it is small, appends its data to buf.
func (x *index) lookUp(id engine.ID, buf []byte) (at location, small []byte, err error) {
	err = x.db.read(func(in *instance) (err error) {
		if at, err = find(in, id); err == nil && !at.inPack() {
			small, err = get(in.DB, spaced(smallSpace, id[:]), buf)
			err = smallError(err)
		}
		return err
	})
	return at, small, err
}

// recall is lookUp through the cache. The data must not be modified.
func (x *index) recall(id engine.ID, _ []byte) (at location, small []byte, err error) {
	err = x.db.read(func(in *instance) error {
		epoch := in.rows.begin()
		value, err := in.rows.get(in.DB, epoch, spaced(indexSpace, id[:]))
		if err != nil {
			return err
		}
		if at, err = decodeLocation(value); err == nil && !at.inPack() {
			small, err = in.rows.get(in.DB, epoch, spaced(smallSpace, id[:]))
			err = smallError(err)
		}
		return err
	})
	return at, small, err
}

// smallError reports a small block as damaged if the index names it and no table
// holds it. That happens after a salvage, or if a reader without a lease races a
// removal. The error is still an ErrNotFound, for the second case.
func smallError(err error) error {
	if errors.Is(err, engine.ErrNotFound) {
		return fmt.Errorf("%w: the block is in the index, but its data was %w", engine.ErrDamaged, err)
	}
	return err
}

func (x *index) addSmall(id engine.ID, data []byte) error {
	if err := x.db.room.uploads.take(int64(len(data))); err != nil {
		return err
	}
	x.salvaging.RLock()
	defer x.salvaging.RUnlock()
	return x.db.write(func(in *instance) error {
		return in.commit(func(batch *pebble.Batch) error {
			return errors.Join(
				batch.Set(spaced(smallSpace, id[:]), data, nil),
				batch.Set(spaced(indexSpace, id[:]), location{length: uint32(len(data))}.encode(), nil),
			)
		})
	})
}

// place points each block at its new location, unless the index has changed under
// it. It reports whether it passed over any, whose new bytes are then dead.
func (x *index) place(blocks []placed) (passedOver bool, err error) {
	err = x.db.write(func(in *instance) error {
		return x.edit(in, func(batch *pebble.Batch) error {
			for _, block := range blocks {
				old, err := find(in, block.id)
				if err != nil && !lost(err) {
					return err
				}
				if block.replaces.inPack() {
					if err := batch.Delete(block.replaces.packKey(), nil); err != nil {
						return err
					}
				}
				if old != block.replaces && !errors.Is(err, engine.ErrDamaged) {
					passedOver = true
				} else if err := errors.Join(
					batch.Set(spaced(indexSpace, block.id[:]), block.at.encode(), nil),
					batch.Set(block.at.packKey(), append(block.id[:], block.at.encode()...), nil),
				); err != nil {
					return err
				}
			}
			return nil
		})
	})
	return passedOver, err
}

// remove forgets the blocks, and returns where they were. It syncs, since nobody
// would ask again for a removal that a failure undid.
func (x *index) remove(ids []engine.ID) (freed []location, err error) {
	if len(ids) == 0 {
		return nil, nil
	}
	x.salvaging.RLock()
	defer x.salvaging.RUnlock()
	err = x.db.write(func(in *instance) error {
		err := x.edit(in, func(batch *pebble.Batch) error {
			for _, id := range ids {
				at, err := find(in, id)
				if lost(err) {
					continue
				} else if err != nil {
					return err
				}
				if err := x.forget(batch, id, at); err != nil {
					return err
				}
				freed = append(freed, at)
			}
			return nil
		})
		if err != nil {
			return err
		}
		return in.sync()
	})
	return freed, err
}

func (x *index) forget(batch *pebble.Batch, id engine.ID, at location) error {
	key, other, size := spaced(indexSpace, id[:]), spaced(smallSpace, id[:]), int(at.length)
	if at.inPack() {
		other, size = at.packKey(), len(id)+locationSize
	}
	x.db.garbage.Add(deadBytes(key, locationSize) + deadBytes(other, size))
	return errors.Join(batch.DeleteSized(key, locationSize, nil), batch.DeleteSized(other, uint32(size), nil))
}

// contents lists the live blocks of a pack, in the order they lie there.
func (x *index) contents(pack uint32) (blocks []placed, err error) {
	err = x.iterate(location{pack: pack}.packKey(), location{pack: pack + 1}.packKey(), func(iter *pebble.Iterator) (err error) {
		for ok := iter.First(); ok && err == nil; ok = iter.Next() {
			var block placed
			block.at, err = decodeLocation(iter.Value()[copy(block.id[:], iter.Value()):])
			blocks = append(blocks, block)
		}
		return err
	})
	return blocks, err
}

// lastPack returns the highest pack number that the index names, or 0.
func (x *index) lastPack() (number uint32, err error) {
	err = x.iterate([]byte{packSpace}, []byte{packSpace + 1}, func(iter *pebble.Iterator) error {
		if iter.Last() {
			number = binary.BigEndian.Uint32(iter.Key()[1:])
		}
		return nil
	})
	return number, err
}

// walk reads a page at a time, so that a long one keeps no instance or table open.
func (x *index) walk(visit func(engine.ID) error) error {
	const pageSize = 1024
	for from := []byte{indexSpace}; from != nil; {
		var page []engine.ID
		err := x.iterate(from, []byte{indexSpace + 1}, func(iter *pebble.Iterator) error {
			for iter.First(); iter.Valid() && len(page) < pageSize; iter.Next() {
				page = append(page, engine.ID(iter.Key()[1:]))
			}
			if from = nil; iter.Valid() {
				from = bytes.Clone(iter.Key())
			}
			return nil
		})
		for i := 0; err == nil && i < len(page); i++ {
			err = visit(page[i])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (x *index) iterate(lower, upper []byte, use func(*pebble.Iterator) error) error {
	return x.db.read(func(in *instance) (err error) {
		iter, err := in.NewIter(&pebble.IterOptions{LowerBound: lower, UpperBound: upper})
		if err != nil {
			return err
		}
		defer closeInto(&err, iter.Close)
		return use(iter)
	})
}

func (x *index) edit(in *instance, fill func(*pebble.Batch) error) error {
	x.editing.Lock()
	defer x.editing.Unlock()
	return in.commit(fill)
}
