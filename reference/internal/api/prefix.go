package api

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// maxTransfers bounds a copy or a move of a prefix, which is one transaction.
const maxTransfers = 100_000

// delimiter returns what parts an object from those that go along with it, if any do.
func (c *call) delimiter() string {
	if !c.dialect.updates {
		return ""
	}
	return c.param("delimiter")
}

// folderOf returns the prefix of the objects that go along with the one at p.
func (c *call) folderOf(p store.Path) store.Path {
	p.Object = strings.TrimSuffix(p.Object, c.delimiter()) + c.delimiter()
	return p
}

// deleteFolder deletes an object and those under it. Whoever may remove one object
// and list its container may remove any there.
func (c *call) deleteFolder() error {
	if err := c.requireReading(c.path.Parent(), "a delete by delimiter"); err != nil {
		return err
	}
	return c.Store.DeleteFolder(c.ctx, c.path, c.folderOf(c.path).Object, c.reach())
}

// along returns the other objects of a recursive copy or move, and requires the
// rights to them.
func (c *call) along(from, to store.Path, needs right) ([]store.Transfer, error) {
	transfers, err := c.listTransfers(from, to)
	if err != nil {
		return nil, err
	}
	return transfers, c.enforce(func(v store.View) (err error) {
		for i := 0; err == nil && i < len(transfers); i++ {
			t := transfers[i]
			err = cmp.Or(c.permit(v, t.From, toRead), c.permit(v, t.From, needs), c.permit(v, t.To, toWrite))
		}
		return err
	})
}

// listTransfers returns the objects under from that the caller can see, and their places under to.
func (c *call) listTransfers(from, to store.Path) (transfers []store.Transfer, _ error) {
	source, target := c.folderOf(from), c.folderOf(to)
	q := store.Query{Prefix: source.Object, Limit: listingLimit}
	err := c.Store.WithView(c.ctx, func(v store.View) (err error) {
		if err = c.permit(v, from.Parent(), toRead); errors.Is(err, store.ErrDenied) && c.caller.user.Name != "" {
			q.SharedWith, err = c.granteesIn(v)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	for {
		_, entries, err := c.Store.Objects(c.ctx, from.Parent(), q)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			t := store.Transfer{From: source, To: target}
			t.From.Object, t.To.Object = entry.Name, target.Object+entry.Name[len(source.Object):]
			if t.From == from {
				continue
			}
			if t.To == to {
				return nil, fmt.Errorf("%w: %q and %q would both become %q", errBadRequest, from.Object, entry.Name, to.Object)
			}
			if err := t.To.Validate(); err != nil {
				return nil, err
			}
			transfers, q.Marker = append(transfers, t), entry.Name
		}
		if len(transfers) > maxTransfers {
			return nil, fmt.Errorf("%w: one request copies or moves up to %d objects", errTooLarge, maxTransfers)
		}
		if len(entries) < q.Limit {
			return transfers, nil
		}
	}
}
