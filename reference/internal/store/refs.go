package store

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// refs counts, for each block and hashmap page, the objects and pages that refer to it. A page
// keeps its references to its children for as long as it has a count record, even a count of zero.
// So deleting an object of any size changes only its root's count, and the garbage collector
// releases the children later.
//
// Each count is also broken down by holder (an account), under the same rule. One look-up thus
// tells whether an account has a block.
type refs struct {
	txn   engine.Txn
	pages pageReader

	// unused gathers the IDs whose count fell to zero.
	unused []engine.ID
}

// count is the reference count of a block or a page: its total, and each holder's share.
type count struct {
	total  uint64
	shares []share
}

// share is one account's part of a count. For as long as a page has a share for an account, each of
// the page's children counts one reference for that account.
type share struct {
	holder string
	count  int64
}

func (c count) find(holder string) int {
	return slices.IndexFunc(c.shares, func(s share) bool { return s.holder == holder })
}

func (c count) heldBy(holder string) bool {
	i := c.find(holder)
	return i >= 0 && c.shares[i].count > 0
}

func (c count) holders() (holders []string) {
	for _, s := range c.shares {
		holders = append(holders, s.holder)
	}
	return holders
}

func readCount(r engine.Reader, id engine.ID) (c count, counted bool, err error) {
	value, err := r.Get(refsKey(id))
	if errors.Is(err, engine.ErrNotFound) {
		return c, false, nil
	} else if err != nil {
		return c, false, err
	}
	c, err = decodeCount(value)
	return c, err == nil, err
}

func decodeCount(value []byte) (c count, _ error) {
	var width int
	c.total, width = binary.Uvarint(value)
	if width <= 0 {
		return c, errDamagedRecord
	}
	d := decoder{rest: string(value[width:])}
	for d.rest != "" {
		c.shares = append(c.shares, share{d.text(), d.number()})
	}
	return c, d.err
}

func (r *refs) retain(id engine.ID, holder string) error { return r.add(id, 1, holder) }

func (r *refs) release(id engine.ID, holders ...string) error { return r.remove(id, 1, holders...) }

// add adds 1 to holder's share of id, and n to the total.
func (r *refs) add(id engine.ID, n uint64, holder string) error {
	if id == noNode {
		return nil
	}
	c, counted, err := readCount(r.txn, id)
	if err != nil {
		return err
	}
	i := c.find(holder)
	if i < 0 {
		i = len(c.shares)
		c.shares = append(c.shares, share{holder: holder})
		// The children's totals grow only when the page is first counted.
		var childDelta uint64
		if !counted {
			childDelta = 1
		}
		if err := r.children(id, func(child engine.ID) error { return r.add(child, childDelta, holder) }); err != nil {
			return err
		}
	}
	c.total += n
	c.shares[i].count++
	return r.write(id, c)
}

// remove subtracts 1 from each holder's share of id, and n from the total. Older counts were
// written without shares, so a missing share is not an error.
func (r *refs) remove(id engine.ID, n uint64, holders ...string) error {
	if id == noNode {
		return nil
	}
	c, _, err := readCount(r.txn, id)
	if err != nil {
		return err
	}
	if c.total == 0 {
		return fmt.Errorf("%w: %x is in use but has no references", errDamagedRecord, id)
	}
	c.total -= n
	if c.total == 0 {
		r.unused = append(r.unused, id)
	}
	for _, holder := range holders {
		if i := c.find(holder); i >= 0 && c.shares[i].count > 0 {
			c.shares[i].count--
		}
	}
	return r.write(id, c)
}

// write stores a count. It drops each holder's share that is zero, and releases the page's children
// for that holder. If the total is zero, it leaves that work to the garbage collector.
func (r *refs) write(id engine.ID, c count) error {
	value := encoder{}.number(int64(c.total))
	for _, s := range c.shares {
		if s.count > 0 || c.total == 0 {
			value = value.text(s.holder).number(s.count)
		} else if err := r.children(id, func(child engine.ID) error { return r.remove(child, 0, s.holder) }); err != nil {
			return err
		}
	}
	return r.txn.Set(refsKey(id), value)
}

func (r *refs) children(id engine.ID, visit func(engine.ID) error) error {
	if levelOf(id) == 0 {
		return nil
	}
	children, err := r.pages(id)
	err = cmp.Or(err, prefetch(r.txn, children, refsKey))
	for i := 0; err == nil && i < len(children); i++ {
		err = visit(children[i])
	}
	return err
}
