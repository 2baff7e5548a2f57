// Package acls sets and shows Swift's access control lists, of accounts and of
// containers. Package access applies them.
package acls

import (
	"cmp"
	"errors"

	"github.com/pithos-api/pithos/reference/internal/acl"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const (
	accountHeader = "X-Account-Access-Control"
	readHeader    = "X-Container-Read"
	writeHeader   = "X-Container-Write"
)

// Options choose what a list means.
type Options struct {
	// StarIsAnyone has "*" in a container's list let in anyone, even without a token.
	StarIsAnyone bool
}

// New returns the extension.
func New(opts Options) api.Extension {
	return api.Extension{
		EditAccount: editAccount, DescribeAccount: describeAccount,
		EditContainer: opts.editContainer, DescribeContainer: describeContainer,
		Info: api.Info("tempauth", struct {
			AccountACLs bool `json:"account_acls"`
		}{true}),
	}
}

func editAccount(r *api.Request, settings *store.AccountSettings) error {
	if !r.Sent(accountHeader) {
		return nil
	}
	list, err := acl.ParseAccount(r.Header(accountHeader))
	settings.ACL = string(list)
	return api.SayingPlainly(err, "%s invalid: %s\n\nInput: %s\n", accountHeader, phraseOf(err), r.Header(accountHeader))
}

func phraseOf(err error) string {
	syntax, _ := errors.AsType[acl.SyntaxError](err)
	return syntax.Phrase
}

func describeAccount(r *api.Request, account *store.Account) {
	if r.Caller.ManagesAccess() {
		r.SetIfAny(accountHeader, account.ACL)
	}
}

// editContainer ignores the headers of a caller who does not manage access, as Swift does.
func (o Options) editContainer(r *api.Request, settings *store.ContainerSettings, _ bool) error {
	if !r.Caller.ManagesAccess() {
		return nil
	}
	return cmp.Or(o.editList(r, readHeader, &settings.Read), o.editList(r, writeHeader, &settings.Write))
}

// editList stores a list together with whether its "*" means anyone. Dialects differ on that, and a
// list that is private in its own dialect must not become public through another.
func (o Options) editList(r *api.Request, header string, stored *store.ACL) error {
	text, changed := r.Setting(header)
	if !changed {
		return nil
	}
	list, err := acl.ParseContainer(text, header == writeHeader)
	*stored = store.ACL{Text: string(list), Public: o.StarIsAnyone && list.Has("*")}
	return cmp.Or(api.Saying(err, "%s", phraseOf(err)), api.Saying(api.CheckText(header, text), "Metadata must be valid UTF-8"))
}

func describeContainer(r *api.Request, container *store.ContainerSummary) {
	if r.Caller.ManagesAccess() {
		r.SetIfAny(readHeader, container.Read.Text)
		r.SetIfAny(writeHeader, container.Write.Text)
	}
}
