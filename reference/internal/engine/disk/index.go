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

func (at location) end() int64 { return int64(at.offset) + int64(at.length) }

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

// placedBlock is a block and its location in a pack.
type placedBlock struct {
	id engine.ID
	at location

	// replaces is the location of the block's old copy, if there is one.
	replaces location
}

// index maps blocks to their locations, and packs to their blocks. Additions are not synced:
// the log is ordered, so the sync of the next catalogue update covers them.
type index struct {
	db *database

	// editing keeps the two mappings consistent.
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

func findCached(in *instance, id engine.ID) (location, error) {
	value, err := in.rows.get(in.DB, in.rows.begin(), spaced(indexSpace, id[:]))
	if err != nil {
		return location{}, err
	}
	return decodeLocation(value)
}

// isLost reports whether err means that a block is missing or damaged, and must be put again.
func isLost(err error) bool {
	return errors.Is(err, engine.ErrNotFound) || errors.Is(err, engine.ErrDamaged)
}

// lookUp returns a block's location and, if it is small, appends its data to buf.
func (x *index) lookUp(id engine.ID, buf []byte) (at location, small []byte, err error) {
	err = x.db.read(func(in *instance) (err error) {
		at, err = find(in, id)
		if err == nil && !at.inPack() {
			small, err = get(in.DB, spaced(smallSpace, id[:]), buf)
			err = smallError(err)
		}
		return err
	})
	return at, small, err
}

// lookUpCached is like lookUp, but uses the cache. The data must not be modified.
func (x *index) lookUpCached(id engine.ID, _ []byte) (at location, small []byte, err error) {
	err = x.db.read(func(in *instance) error {
		epoch := in.rows.begin()
		// Most single reads are of small blocks, and those need no index. The index explains any failure.
		data, err := in.rows.get(in.DB, epoch, spaced(smallSpace, id[:]))
		if err == nil {
			at, small = location{length: uint32(len(data))}, data
			return nil
		}
		at, err = findCached(in, id)
		if err == nil && !at.inPack() {
			small, err = in.rows.get(in.DB, epoch, spaced(smallSpace, id[:]))
			err = smallError(err)
		}
		return err
	})
	return at, small, err
}

// smallError reports a small block as damaged if the index names it and no table holds it. That
// happens after [index.salvage] has dropped the block, or if the block is removed while a reader
// without a lease looks it up. For the second case, the error also matches ErrNotFound.
func smallError(err error) error {
	if errors.Is(err, engine.ErrNotFound) {
		return fmt.Errorf("%w: the block is in the index, but its data was %w", engine.ErrDamaged, err)
	}
	return err
}

func (x *index) addSmall(id engine.ID, data []byte) error {
	if err := x.db.space.uploads.take(int64(len(data))); err != nil {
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

// place points the index at each block's new location. It skips a block whose entry has changed
// since the block was written, and reports whether it skipped any, since their new bytes are
// dead.
func (x *index) place(blocks []placedBlock) (skipped bool, err error) {
	err = x.db.write(func(in *instance) error {
		return x.edit(in, func(batch *pebble.Batch) error {
			for _, block := range blocks {
				old, err := find(in, block.id)
				if err != nil && !isLost(err) {
					return err
				}
				if block.replaces.inPack() {
					if err := batch.Delete(block.replaces.packKey(), nil); err != nil {
						return err
					}
				}
				if old != block.replaces && !errors.Is(err, engine.ErrDamaged) {
					skipped = true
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
	return skipped, err
}

// remove deletes the blocks from the index, and returns their locations. It syncs, because
// a removal that was lost in a crash would never be retried.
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
				if isLost(err) {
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

// contents lists the live blocks of a pack, in order of offset.
func (x *index) contents(pack uint32) (blocks []placedBlock, err error) {
	err = x.iterate(location{pack: pack}.packKey(), location{pack: pack + 1}.packKey(), func(iter *pebble.Iterator) (err error) {
		for ok := iter.First(); ok && err == nil; ok = iter.Next() {
			var block placedBlock
			n := copy(block.id[:], iter.Value())
			block.at, err = decodeLocation(iter.Value()[n:])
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

// walk visits every block ID. It reads them in pages, so that a long walk keeps no instance or
// table open.
func (x *index) walk(visit func(engine.ID) error) error {
	const pageSize = 1024
	for from := []byte{indexSpace}; from != nil; {
		var page []engine.ID
		err := x.iterate(from, []byte{indexSpace + 1}, func(iter *pebble.Iterator) error {
			for iter.First(); iter.Valid() && len(page) < pageSize; iter.Next() {
				page = append(page, engine.ID(iter.Key()[1:]))
			}
			from = nil
			if iter.Valid() {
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
