package api

import (
	"net/http"
	"strings"
	"time"

	"github.com/pithos-api/pithos/reference/internal/listing"
	"github.com/pithos-api/pithos/reference/internal/store"
)

func (r *Request) headContainer() error {
	var query store.Query
	if err := r.adjustQuery(&query); err != nil {
		return err
	}
	container, err := r.Store().Container(r.Ctx, r.Path, query)
	if err != nil {
		return err
	}
	if err := r.checkListingConditions(container.Modified); err != nil {
		return err
	}
	r.DescribeContainer(&container)
	return r.replyToListingHead()
}

func (r *Request) listObjects() error {
	format, query, err := r.ReadListingRequest()
	if err != nil {
		return err
	}
	if r.HasParam("path") {
		query.Prefix, query.Delimiter, query.ChildrenOnly = r.Param("path"), "/", true
		if query.Prefix != "" && !strings.HasSuffix(query.Prefix, "/") {
			query.Prefix += "/"
		}
	}
	container, entries, err := r.Store().Objects(r.Ctx, r.Path, query)
	if err != nil {
		return err
	}
	if err := r.checkListingConditions(container.Modified); err != nil {
		return err
	}
	r.DescribeContainer(&container)

	list := r.NewListing(format, query, listing.Options{
		Root: "container", Name: r.Path.Container, Entries: len(entries), FolderNameElement: r.dialect.Listings.FolderNameElement,
	})
	for i := range entries {
		r.ListObject(list, &entries[i], nil)
	}
	return r.SendListing(list)
}

// ListObject writes one entry of a container's listing. more, if set, adds fields to an object's entry.
func (r *Request) ListObject(list *Listing, entry *store.Entry, more func()) {
	if entry.Folder {
		list.Folder(entry.Name)
		return
	}
	etag := entry.ETag
	if entry.Static.ETag != "" && r.dialect.Listings.JoinedETags {
		etag = entry.Static.ETag
	}
	list.Open("object", entry.Name)
	list.Text("hash", etag)
	list.Number("bytes", entry.ListedSize())
	list.Text("content_type", entry.ContentType)
	if !list.IsOfThePast {
		list.Time("last_modified", entry.Modified)
	}
	for _, addFields := range r.dialect.listObject {
		addFields(r, list, &entry.Object)
	}
	if more != nil {
		more()
	}
	list.Close("object")
}

func (r *Request) putContainer() error {
	edit, err := r.ContainerEdit(true)
	if err != nil {
		return err
	}
	created, err := r.Store().PutContainer(r.Ctx, r.Path, r.dialect.NewContainers, edit)
	switch {
	case err != nil:
		return err
	case created:
		return r.Reply(http.StatusCreated)
	}
	return r.Reply(http.StatusAccepted)
}

func (r *Request) postContainer() error {
	edit, err := r.ContainerEdit(r.Merges())
	if err != nil {
		return err
	}
	if err := r.Store().EditContainer(r.Ctx, r.Path, edit); err != nil {
		return err
	}
	return r.Reply(r.dialect.PostStatus)
}

// ContainerEdit returns what the request does to a container's settings.
func (r *Request) ContainerEdit(merge bool) (func(*store.ContainerSettings) error, error) {
	editMetadata, err := r.metadataEdit(ContainerMeta, merge)
	if err != nil {
		return nil, err
	}
	return func(settings *store.ContainerSettings) error {
		if err := editMetadata(&settings.Meta); err != nil {
			return err
		}
		for _, edit := range r.dialect.editContainer {
			if err := edit(r, settings, merge); err != nil {
				return err
			}
		}
		return nil
	}, nil
}

func (r *Request) deleteContainer() error {
	return r.Deleted(r.Store().DeleteContainer(r.Ctx, r.Path))
}

// Deleted answers a DELETE, given its outcome.
func (r *Request) Deleted(err error) error {
	if err != nil {
		return err
	}
	return r.Reply(http.StatusNoContent)
}

// DescribeContainer writes the headers about a container that the caller may see.
func (r *Request) DescribeContainer(container *store.ContainerSummary) {
	r.SetModified(r.lastModified(&container.Container))
	if r.Caller.SeesOnlyShared() {
		return
	}
	r.SetNumber("X-Container-Object-Count", container.Objects)
	r.SetNumber("X-Container-Bytes-Used", container.Bytes)
	r.Set("X-Timestamp", store.Timestamp(container.Created))
	r.SetMetadata(ContainerMeta, r.Caller.WithoutSecrets(container.Meta))
	for _, describe := range r.dialect.describeContainer {
		describe(r, container)
	}
}

func (r *Request) lastModified(container *store.Container) time.Time {
	if r.dialect.Listings.Conditional {
		return container.Modified
	}
	return container.Configured
}
