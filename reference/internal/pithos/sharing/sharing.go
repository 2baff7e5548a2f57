// Package sharing sets and shows an object's sharing list, which names the users and
// groups that may read or write it, and lists what is shared. Package access applies the lists.
package sharing

import (
	"cmp"

	"github.com/pithos-api/pithos/reference/internal/acl"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/listing"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const header = "X-Object-Sharing"

// New returns the extension.
func New() api.Extension {
	hasToken := func(r *api.Request) bool { return r.Token() != "" }
	return api.Extension{
		Routes: []api.Route{{At: api.Top, Method: "GET", When: hasToken, Needs: api.NoToken, Handle: listAccounts}},
		Prepare: func(r *api.Request) error {
			r.Caller.HonourSharing = true
			return nil
		},
		ReadObject: func(_ *api.Request, opts *store.ReadOptions, _ bool) { opts.JoinWithoutListing = true },
		List: func(r *api.Request, query *store.Query) error {
			query.Shared = r.HasParam("shared")
			return nil
		},
		ReadWrite:       readWrite,
		DescribeObject:  describeObject,
		ListObject:      listObject,
		EditAccount:     editGroups,
		DescribeAccount: describeGroups,
	}
}

// listAccounts lists the accounts that share something with the caller.
func listAccounts(r *api.Request) error {
	if err := r.Identify(); err != nil {
		return err
	}
	format, err := r.ListingFormat()
	if err != nil {
		return err
	}
	query, err := r.Page()
	if err != nil {
		return err
	}
	if err := r.Caller.RestrictToShared(&query); err != nil {
		return err
	}
	accounts, err := r.Store().Accounts(r.Ctx, r.Caller.ID(), query)
	if err != nil {
		return err
	}
	list := r.NewListing(format, query, listing.Options{Root: "accounts", Entries: len(accounts)})
	for _, account := range accounts {
		list.Open("account", account.Name)
		list.Time("last_modified", account.Modified)
		list.Close("account")
	}
	return r.SendListing(list)
}

func readWrite(r *api.Request, w *api.Write) error {
	if !r.Sent(header) {
		return nil
	}
	text := r.Text(header)
	list, err := acl.ParseSharing(text)
	w.Access.Sharing = &list
	return cmp.Or(api.CheckText(header, text), err)
}

// describeObject shows the list that applies to an object only to the owner and to those whom it names.
func describeObject(r *api.Request, object *store.Resolved) {
	list := object.Grant.Sharing
	if list == "" || r.HasParam("version") {
		return
	}
	isOwner, granted := r.Caller.ManagesAccessTo(object.At), r.Caller.GrantedBy(list)
	if !isOwner && granted == acl.Nothing {
		return
	}
	r.SetText(header, string(list))
	if object.Grant.From != object.Name {
		r.SetText("X-Object-Shared-By", r.SpellAccount(object.At.Account)+"/"+object.At.Container+"/"+object.Grant.From)
	}
	if !isOwner {
		r.Set("X-Object-Allowed-To", granted.String())
	}
}

// listObject shows an object's own list, and not one that it inherits from a directory.
func listObject(r *api.Request, list *api.Listing, object *store.Object) {
	if object.Sharing == "" || list.IsOfThePast {
		return
	}
	if r.Caller.ManagesAccess() {
		list.Text("x_object_sharing", string(object.Sharing))
	} else if granted := r.Caller.GrantedBy(object.Sharing); granted != acl.Nothing {
		list.Text("x_object_sharing", string(object.Sharing))
		list.Text("x_object_allowed_to", granted.String())
	}
}
