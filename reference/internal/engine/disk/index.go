package disk

import (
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
	if len(b) != 16 {
		return location{}, fmt.Errorf("damaged index entry of %d bytes", len(b))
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

// index maps blocks to locations, and packs back to their blocks. Its writes
// are not synced: the log is ordered, so the next catalogue update covers them.
type index struct {
	db *pebble.DB

	// editing keeps the two directions in step.
	editing sync.Mutex
}

func (x *index) find(id engine.ID) (location, error) {
	value, err := get(x.db, spaced(indexSpace, id[:]), nil)
	if err != nil {
		return location{}, err
	}
	return decodeLocation(value)
}

func (x *index) addSmall(id engine.ID, data []byte) error {
	return x.write(func(batch *pebble.Batch) error {
		return errors.Join(
			batch.Set(spaced(smallSpace, id[:]), data, nil),
			batch.Set(spaced(indexSpace, id[:]), location{length: uint32(len(data))}.encode(), nil),
		)
	})
}

// place points each block at its new location, unless the index has changed under
// it. It reports whether it passed over any, whose new bytes are then dead.
func (x *index) place(blocks []placed) (passedOver bool, err error) {
	x.editing.Lock()
	defer x.editing.Unlock()

	err = x.write(func(batch *pebble.Batch) error {
		for _, block := range blocks {
			old, err := x.find(block.id)
			switch {
			case err != nil && !errors.Is(err, engine.ErrNotFound):
				return err
			case old != block.replaces:
				passedOver = true
				continue
			case old.inPack():
				if err := batch.Delete(old.packKey(), nil); err != nil {
					return err
				}
			}
			if err := errors.Join(
				batch.Set(spaced(indexSpace, block.id[:]), block.at.encode(), nil),
				batch.Set(block.at.packKey(), append(block.id[:], block.at.encode()...), nil),
			); err != nil {
				return err
			}
		}
		return nil
	})
	return passedOver, err
}

// remove forgets the blocks, and returns where they were.
func (x *index) remove(ids []engine.ID) (freed []location, err error) {
	x.editing.Lock()
	defer x.editing.Unlock()

	err = x.write(func(batch *pebble.Batch) error {
		for _, id := range ids {
			at, err := x.find(id)
			if errors.Is(err, engine.ErrNotFound) {
				continue
			} else if err != nil {
				return err
			}
			other := spaced(smallSpace, id[:])
			if at.inPack() {
				other = at.packKey()
			}
			if err := errors.Join(batch.Delete(spaced(indexSpace, id[:]), nil), batch.Delete(other, nil)); err != nil {
				return err
			}
			freed = append(freed, at)
		}
		return nil
	})
	return freed, err
}

// contents lists the live blocks of a pack, in the order they lie there.
func (x *index) contents(pack uint32) (blocks []placed, err error) {
	err = x.scan(location{pack: pack}.packKey(), location{pack: pack + 1}.packKey(), func(_, value []byte) error {
		var block placed
		block.at, err = decodeLocation(value[copy(block.id[:], value):])
		blocks = append(blocks, block)
		return err
	})
	return blocks, err
}

func (x *index) walk(visit func(engine.ID) error) error {
	return x.scan([]byte{indexSpace}, []byte{indexSpace + 1}, func(key, _ []byte) error {
		var id engine.ID
		copy(id[:], key[1:])
		return visit(id)
	})
}

func (x *index) scan(lower, upper []byte, visit func(key, value []byte) error) (err error) {
	iter, err := x.db.NewIter(&pebble.IterOptions{LowerBound: lower, UpperBound: upper})
	if err != nil {
		return err
	}
	defer closeInto(&err, iter.Close)
	for ok := iter.First(); ok; ok = iter.Next() {
		if err := visit(iter.Key(), iter.Value()); err != nil {
			return err
		}
	}
	return nil
}

func (x *index) write(fill func(*pebble.Batch) error) (err error) {
	batch := x.db.NewBatch()
	defer closeInto(&err, batch.Close)
	if err := fill(batch); err != nil {
		return err
	}
	return batch.Commit(pebble.NoSync)
}
