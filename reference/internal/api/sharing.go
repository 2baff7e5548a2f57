package api

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/acl"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const (
	sharingHeader = "X-Object-Sharing"
	publicHeader  = "X-Object-Public"
)

// granteesIn returns the names by which a sharing list can let the caller in.
func (c *call) granteesIn(v store.View) (acl.Grantees, error) {
	if c.caller.user.Name == "" {
		return nil, nil
	}
	return v.Grantees(c.caller.id(), c.caller.user.Name)
}

func (c *call) sharingAllows(v store.View, p store.Path, needs right) (bool, error) {
	if !c.dialect.sharing || p.Object == "" || needs == toRemove {
		return false, nil
	}
	who, err := c.granteesIn(v)
	if err != nil {
		return false, err
	}
	c.caller.grantees = who
	grant, err := v.Grant(p)
	if needs == toWrite {
		return grant.Sharing.Allows(who) == acl.Write, err
	}
	// What was published is the present version, and not those before it.
	return grant.Sharing.Allows(who) >= acl.Read || grant.Public && !c.hasParam("version") && !c.sent(sourceVersion), err
}

// admitToPart lets a caller who was refused an account or a container see what is
// shared with them in it, if anything is.
func (c *call) admitToPart(refusal error) error {
	if !c.dialect.sharing {
		return refusal
	}
	c.caller.partial = true
	return c.enforce(func(v store.View) error {
		who, err := c.granteesIn(v)
		if err != nil {
			return err
		}
		// The listing goes by the groups that the caller was in at the start.
		if c.caller.grantees == nil {
			c.caller.grantees = who
		}
		if slices.ContainsFunc(c.caller.grantees, func(name string) bool { return !slices.Contains(who, name) }) {
			return errWithdrawn
		}
		if shares, err := v.SharesWith(c.path, who); shares || err != nil {
			return err
		}
		return refusal
	})
}

// narrow adds to a query what the caller may see, and what they ask to see of that.
func (c *call) narrow(q *store.Query) (err error) {
	if q.Until, err = c.until(); err != nil || !c.dialect.sharing {
		return err
	}
	q.Shared, q.Public = c.hasParam("shared"), c.hasParam("public")
	if q.Public && !c.caller.isAdmin() {
		return fmt.Errorf("%w: only the owner can list what is public", store.ErrDenied)
	}
	if c.caller.partial {
		q.SharedWith, q.ObjectKeys = c.caller.grantees, false
	}
	return nil
}

// listAccounts gives those that share something with the caller.
func (c *call) listAccounts() error {
	if err := c.identify(); err != nil {
		return err
	}
	format, err := c.listingFormat()
	if err != nil {
		return err
	}
	query, err := c.page()
	if err != nil {
		return err
	}
	err = c.Store.WithView(c.ctx, func(v store.View) (err error) {
		query.SharedWith, err = c.granteesIn(v)
		return err
	})
	if err != nil {
		return err
	}
	accounts, err := c.Store.Accounts(c.ctx, c.caller.id(), query)
	if err != nil {
		return err
	}
	list := c.newListing(format, "accounts", "", len(accounts))
	for _, account := range accounts {
		list.open("account", account.Name)
		list.text("last_modified", c.listedTime(account.Modified))
		list.close("account")
	}
	return c.sendListing(format, list)
}

// accessEdit returns what the request does to the access of an object in the given account.
func (c *call) accessEdit(account string) (edit store.AccessEdit, err error) {
	if !c.dialect.sharing {
		return edit, nil
	}
	if c.sent(sharingHeader) {
		text := c.text(sharingHeader)
		list, err := acl.ParseSharing(text)
		if err := cmp.Or(requireText(sharingHeader, text), err); err != nil {
			return edit, err
		}
		edit.Sharing = &list
	}
	switch value := strings.ToLower(c.header(publicHeader)); {
	case value != "" && value != "true" && value != "false":
		return edit, fmt.Errorf("%w: %s must be true, false or empty", errBadRequest, publicHeader)
	case c.sent(publicHeader):
		edit.Public = new(value == "true")
	}
	if edit == (store.AccessEdit{}) || c.caller.owns(account) {
		return edit, nil
	}
	err = c.enforce(func(v store.View) error {
		rank, err := c.rankIn(v, account)
		if err == nil && rank < acl.Admin {
			return fmt.Errorf("%w: only the owner can share or publish", store.ErrDenied)
		}
		return err
	})
	if errors.Is(err, store.ErrDenied) && edit.Sharing == nil && !*edit.Public {
		return store.AccessEdit{}, nil // kamaki says "false" on every copy and move
	}
	return edit, err
}

// describeSharing shows the list only to the owner and to those whom it names.
func (c *call) describeSharing(o store.Resolved) {
	isOwner := c.caller.isAdmin() && o.At.Account == c.path.Account
	if isOwner && o.PublicID != "" {
		c.set(publicHeader, c.publicURL(o.PublicID))
	}
	allowed := o.Grant.Sharing.Allows(c.caller.grantees)
	if o.Grant.Sharing == "" || !isOwner && allowed == acl.Nothing {
		return
	}
	c.setText(sharingHeader, string(o.Grant.Sharing))
	if o.Grant.From != o.Name {
		c.setText("X-Object-Shared-By", o.At.Account+"/"+o.At.Container+"/"+o.Grant.From)
	}
	if !isOwner {
		c.set("X-Object-Allowed-To", allowed.String())
	}
}

// listSharing gives an object's own list, and not one that it inherits.
func (c *call) listSharing(l listing, o store.Object) {
	if c.caller.isAdmin() {
		listIfAny(l, "x_object_sharing", string(o.Sharing))
		if o.PublicID != "" {
			l.text("x_object_public", c.publicURL(o.PublicID))
		}
	} else if allowed := o.Sharing.Allows(c.caller.grantees); allowed != acl.Nothing {
		l.text("x_object_sharing", string(o.Sharing))
		l.text("x_object_allowed_to", allowed.String())
	}
}
