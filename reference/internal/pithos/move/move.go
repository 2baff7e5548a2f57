// Package move renames an object, by MOVE or by a PUT with X-Move-From. It moves a
// symlink or a manifest as it is, and always the current version.
package move

import (
	"cmp"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const fromHeader = "X-Move-From"

// Options choose how far an object can move.
type Options struct {
	// AcrossAccounts allows a move to another account.
	AcrossAccounts bool
}

// New returns the extension.
func New(opts Options) api.Extension {
	return api.Extension{Routes: []api.Route{
		{At: api.Object, Method: "MOVE", Needs: access.Delete, Handle: opts.moveToDestination},
		{At: api.Object, Method: "PUT", When: api.HasHeader(fromHeader), Creates: api.ACopy, Needs: access.Write, Handle: opts.moveFromSource},
	}}
}

func (o Options) moveToDestination(r *api.Request) error {
	to, err := r.Destination()
	if err != nil {
		return err
	}
	return o.move(r, r.Path, to)
}

func (o Options) moveFromSource(r *api.Request) error {
	if r.Sent(api.CopyFrom) {
		return api.BadRequest("send %s or %s, not both", api.CopyFrom, fromHeader)
	}
	from, err := r.Source(fromHeader)
	if err != nil {
		return err
	}
	return o.move(r, from, r.Path)
}

func (o Options) move(r *api.Request, from, to store.Path) error {
	t, err := r.ReadTransfer(from, to, access.Delete)
	if err != nil {
		return err
	}
	if from.Account != to.Account && !o.AcrossAccounts {
		return api.BadRequest("a move cannot leave its account")
	}
	if err := cmp.Or(r.Caller.Require(from, access.Delete), r.Caller.Require(to, access.Write)); err != nil {
		return err
	}
	return r.Created(r.Store().Move(r.Ctx, from, to, t.CopyOptions))
}
