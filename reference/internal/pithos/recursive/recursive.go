// Package recursive has a copy, a move or a delete with the parameter "delimiter" apply
// also to every object whose name starts with the object's name and that delimiter.
package recursive

import (
	"strings"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// maxTransfers bounds a recursive copy or move, which is one transaction.
const maxTransfers = 100_000

// New returns the extension.
func New() api.Extension {
	return api.Extension{
		Routes: []api.Route{
			{At: api.Container, Method: "DELETE", When: isRecursive, Needs: access.Write, Handle: emptyContainer},
			{At: api.Object, Method: "DELETE", When: isRecursive, Needs: access.Delete, Handle: deleteFolder},
		},
		ReadTransfer: addTransfers,
	}
}

func isRecursive(r *api.Request) bool { return r.Param("delimiter") != "" }

// prefixUnder returns the prefix of the names of the objects under the one at p.
func prefixUnder(r *api.Request, p store.Path) string {
	delimiter := r.Param("delimiter")
	return strings.TrimSuffix(p.Object, delimiter) + delimiter
}

func emptyContainer(r *api.Request) error {
	return r.Deleted(r.Store().DeletePrefix(r.Ctx, r.Path, r.Caller.RestoreScope()))
}

// deleteFolder does not check the caller's right to each object. Whoever may delete one object of a
// container and list the container may delete any object in it.
func deleteFolder(r *api.Request) error {
	if err := r.Caller.RequireRead(r.Path.Parent(), "a delete by delimiter"); err != nil {
		return err
	}
	return r.Deleted(r.Store().DeleteFolder(r.Ctx, r.Path, prefixUnder(r, r.Path), r.Caller.RestoreScope()))
}

func addTransfers(r *api.Request, t *api.Transfer) (err error) {
	if !isRecursive(r) {
		return nil
	}
	t.Additional, err = listTransfers(r, t.From, t.To)
	if err != nil {
		return err
	}
	return r.Caller.RequireTransfers(t.Additional, t.SourceRight)
}

// listTransfers returns the objects under from that the caller can see, each with its place under to.
func listTransfers(r *api.Request, from, to store.Path) (transfers []store.Transfer, _ error) {
	fromPrefix, toPrefix := prefixUnder(r, from), prefixUnder(r, to)
	query := store.Query{Prefix: fromPrefix, Limit: api.MaxPage}
	if err := r.Caller.RestrictIn(from.Parent(), &query); err != nil {
		return nil, err
	}
	for {
		_, entries, err := r.Store().Objects(r.Ctx, from.Parent(), query)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			t := store.Transfer{From: from, To: to}
			t.From.Object, t.To.Object = entry.Name, toPrefix+entry.Name[len(fromPrefix):]
			if t.From == from {
				continue
			}
			if t.To == to {
				return nil, api.BadRequest("%q and %q would both become %q", from.Object, entry.Name, to.Object)
			}
			if err := t.To.Validate(); err != nil {
				return nil, err
			}
			transfers, query.Marker = append(transfers, t), entry.Name
		}
		if len(transfers) > maxTransfers {
			return nil, api.TooLarge("one request copies or moves up to %d objects", maxTransfers)
		}
		if len(entries) < query.Limit {
			return transfers, nil
		}
	}
}
