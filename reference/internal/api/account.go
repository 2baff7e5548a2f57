package api

import (
	"cmp"

	"github.com/pithos-api/pithos/reference/internal/listing"
	"github.com/pithos-api/pithos/reference/internal/store"
)

func (r *Request) headAccount() error {
	var query store.Query
	if err := r.adjustQuery(&query); err != nil {
		return err
	}
	account, err := r.Store().AccountAt(r.Ctx, r.Path, query.Until)
	if err != nil {
		return err
	}
	if err := r.checkListingConditions(account.Modified); err != nil {
		return err
	}
	r.describeAccount(&account)
	return r.replyToListingHead()
}

func (r *Request) listContainers() error {
	format, query, err := r.ReadListingRequest()
	if err != nil {
		return err
	}
	account, entries, err := r.Store().Containers(r.Ctx, r.Path, query)
	if err != nil {
		return err
	}
	if err := r.checkListingConditions(account.Modified); err != nil {
		return err
	}
	r.describeAccount(&account)

	list := r.NewListing(format, query, listing.Options{Root: "account", Name: r.SpellAccount(r.Path.Account), Entries: len(entries)})
	for i := range entries {
		r.listContainer(list, &entries[i])
	}
	return r.SendListing(list)
}

func (r *Request) listContainer(list *Listing, entry *store.ContainerEntry) {
	if entry.Folder {
		list.Folder(entry.Name)
		return
	}
	list.Open("container", entry.Name)
	if !r.Caller.SeesOnlyShared() {
		list.Number("count", entry.Objects)
		list.Number("bytes", entry.Bytes)
	}
	list.Time("last_modified", r.lastModified(&entry.Container))
	for _, addFields := range r.dialect.listContainer {
		addFields(r, list, &entry.Container)
	}
	list.Close("container")
}

func (r *Request) postAccount() error {
	editMetadata, err := r.metadataEdit(AccountMeta, r.Merges())
	if err != nil {
		return err
	}
	err = r.Store().EditAccount(r.Ctx, r.Path, func(settings *store.AccountSettings) error {
		return cmp.Or(runHooks(r.dialect.editAccount, r, settings), editMetadata(&settings.Meta))
	})
	if err != nil {
		return err
	}
	return r.Reply(r.dialect.PostStatus)
}

func (r *Request) describeAccount(account *store.Account) {
	r.SetModified(account.Modified)
	if r.Caller.SeesOnlyShared() {
		return
	}
	r.SetNumber("X-Account-Container-Count", account.Containers)
	r.SetNumber("X-Account-Object-Count", account.Objects)
	r.SetNumber("X-Account-Bytes-Used", account.Bytes)
	r.Set("X-Timestamp", store.Timestamp(account.Created))
	r.SetMetadata(AccountMeta, r.Caller.WithoutSecrets(account.Meta))
	for _, describe := range r.dialect.describeAccount {
		describe(r, account)
	}
}
