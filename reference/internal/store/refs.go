package store

import (
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// refs counts, for each block and hashmap page, the objects and pages that name
// it. A page's children are counted for as long as the page has a count, even
// one of zero, so deleting an object of any size changes one number and leaves
// the rest to the collector.
type refs struct {
	txn engine.Txn

	// fresh gives the children of the pages that this transaction introduces.
	fresh map[engine.ID][]engine.ID

	// unused gathers the IDs whose count fell to zero.
	unused []engine.ID
}

func readCount(r engine.Reader, id engine.ID) (count uint64, counted bool, err error) {
	value, err := r.Get(refsKey(id))
	if errors.Is(err, engine.ErrNotFound) {
		return 0, false, nil
	} else if err != nil {
		return 0, false, err
	}
	count, width := binary.Uvarint(value)
	if width <= 0 {
		return 0, false, errDamagedRecord
	}
	return count, true, nil
}

func (r *refs) write(id engine.ID, count uint64) error {
	return r.txn.Set(refsKey(id), binary.AppendUvarint(nil, count))
}

func (r *refs) retain(id engine.ID) error {
	if id == noNode {
		return nil
	}
	count, counted, err := readCount(r.txn, id)
	if err != nil {
		return err
	}
	if !counted && levelOf(id) > 0 {
		children, ok := r.fresh[id]
		if !ok {
			return fmt.Errorf("%w: page %x has no count", errDamagedRecord, id)
		}
		for _, child := range children {
			if err := r.retain(child); err != nil {
				return err
			}
		}
	}
	return r.write(id, count+1)
}

func (r *refs) release(id engine.ID) error {
	if id == noNode {
		return nil
	}
	count, _, err := readCount(r.txn, id)
	switch {
	case err != nil:
		return err
	case count == 0:
		return fmt.Errorf("%w: %x is in use but has no references", errDamagedRecord, id)
	case count == 1:
		r.unused = append(r.unused, id)
	}
	return r.write(id, count-1)
}
