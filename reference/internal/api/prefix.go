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

// along returns the objects under from that the caller can see, and their places under to.
func (c *call) along(from, to store.Path) (transfers []store.Transfer, err error) {
	source, target := c.folderOf(from), c.folderOf(to)
	q := store.Query{Prefix: source.Object, Limit: listingLimit}
	if denial := c.permit(from.Parent(), toRead); denial != nil {
		if q.For, err = c.grantees(); err != nil || q.For == nil || !errors.Is(denial, store.ErrDenied) {
			return nil, cmp.Or(err, denial)
		}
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
			if err := cmp.Or(t.To.Validate(), c.permit(t.To, toWrite)); err != nil {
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
