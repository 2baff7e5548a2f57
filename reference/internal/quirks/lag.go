package quirks

import (
	"cmp"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strconv"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/listing"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// maxBulkContainers is how many of an account's containers lag behind a bulk request.
const maxBulkContainers = 100

// counterHeader matches the counters of an account, of its storage policies, and of a container.
var counterHeader = regexp.MustCompile(`^X-(Account|Container|Account-Storage-Policy-.+)-(Container-Count|Object-Count|Bytes-Used)$`)

// lagListings has replicas of listings miss each write, and answers from those replicas whatever
// Swift answers from a listing.
func lagListings(r *request, next func()) {
	switch {
	case r.path.Account == "":
		next()
	case r.isWrite() && r.deletesContainerThatSeemsFull():
		r.refuse(http.StatusConflict, "the container is not empty: its listing has not caught up with the deletes yet")
		r.wordAsSwift("<html><h1>Conflict</h1><p>There was a conflict when trying to complete your request.</p></html>")
	case r.isWrite():
		r.writeBehindReplicas(r.changedListings(), r.snapshotOfListing, next)
	case r.isRead() && r.isListing():
		next()
		r.showLaggingListing()
	case r.isRead():
		next()
		r.joinLaggingSegments()
	default:
		next()
	}
}

// deletesContainerThatSeemsFull reports whether the owner deletes a container whose lagging listing
// has objects. Anyone else's request goes to the API, which alone can tell whether they may. So does
// a web page's request, whose reply needs the API's CORS headers.
func (r *request) deletesContainerThatSeemsFull() bool {
	if r.Method() != http.MethodDelete || r.level != api.Container || !r.hasOnlyParams() || r.Sent("Origin") {
		return false
	}
	if who, valid := r.caller(); !valid || !who.Owner || who.Account != r.resolved(r.path).Account {
		return false
	}
	old, lags := r.askReplica(r.path)
	return lags && old.Header.Get("X-Container-Object-Count") != "0"
}

// written returns the path that a write changes.
func (r *request) written() store.Path {
	if r.Method() != "COPY" {
		return r.path
	}
	account, accountErr := url.PathUnescape(r.Header("Destination-Account"))
	name, nameErr := url.PathUnescape(r.Header("Destination"))
	p := api.PathIn(cmp.Or(account, r.path.Account), name)
	if cmp.Or(accountErr, nameErr, p.Validate()) != nil {
		return r.path // The API will refuse the copy.
	}
	return p
}

// changedListings returns the account and the containers whose listings a write may change.
func (r *request) changedListings() []store.Path {
	p := r.written()
	account, container := store.Path{Account: p.Account}, store.Path{Account: p.Account, Container: p.Container}
	switch {
	case r.HasParam("bulk-delete") || r.HasParam("extract-archive") && p.Container == "":
		return append(r.firstContainers(account), account)
	case p.Object != "" || r.HasParam("extract-archive") || r.FormBoundary() != "":
		return append(r.archiveOf(container), container, account)
	case p.Container != "" && r.Method() != http.MethodPost:
		return []store.Path{account}
	}
	return nil
}

func (r *request) firstContainers(account store.Path) (paths []store.Path) {
	reply := r.observer.asOwner(http.MethodGet, r.dialect, account, "format=json&limit="+strconv.Itoa(maxBulkContainers), maxListingSize)
	entries, _ := parseEntries(reply.Body) // If there is no listing, no container lags.
	for _, e := range entries {
		paths = append(paths, store.Path{Account: account.Account, Container: e.Name})
	}
	return paths
}

// archiveOf returns the container in which a container keeps its old versions, if it has one.
func (r *request) archiveOf(container store.Path) []store.Path {
	header := r.observer.asOwner(http.MethodHead, r.dialect, container, "", 0).Header
	name, err := url.PathUnescape(cmp.Or(header.Get("X-Versions-Location"), header.Get("X-History-Location")))
	if err != nil || name == "" {
		return nil
	}
	return []store.Path{{Account: container.Account, Container: name}}
}

// snapshotOfListing keeps only the counters of a listing that is too long for one page.
func (r *request) snapshotOfListing(p store.Path) snapshot {
	head := r.observer.asOwner(http.MethodHead, r.dialect, p, "", 0)
	if head.Status != http.StatusNoContent {
		return snapshot{}
	}
	count, _ := strconv.Atoi(cmp.Or(head.Header.Get("X-Container-Object-Count"), head.Header.Get("X-Account-Container-Count")))
	if count >= api.MaxPage {
		return snapshot{Reply: head}
	}
	return snapshot{
		Reply: r.observer.asOwner(http.MethodGet, r.dialect, p, "format=json", maxListingSize),
		xml:   r.observer.asOwner(http.MethodGet, r.dialect, p, "format=xml", maxListingSize).Body,
	}
}

// showLaggingListing replaces the counters and the entries in the reply about an account or a
// container. Its metadata and its ACLs stay as they are now.
func (r *request) showLaggingListing() {
	fields := r.ReplyFields()
	// A reply without counters is a refusal or a web page.
	if !r.succeeded() || cmp.Or(fields.Get("X-Container-Object-Count"), fields.Get("X-Account-Container-Count")) == "" {
		return
	}
	old, lags := r.askReplica(r.path)
	if !lags {
		return
	}
	for _, f := range fields {
		if counterHeader.MatchString(f.Name) {
			r.Set(f.Name, cmp.Or(old.Header.Get(f.Name), "0"))
		}
	}
	format := formatOf(fields.Get("Content-Type"))
	isKnown := format.IsStructured() || format == listing.Plain
	if r.Method() != http.MethodGet || !isKnown || !r.hasOnlyParams(slices.Concat(pageParams, []string{"format", "allow_unordered"})...) {
		return
	}
	body, ok := r.readPage().write(old, format, r.path)
	if !ok {
		return
	}
	r.ReplaceReplyBody(body)
	r.SetStatus(http.StatusOK)
	if len(body) == 0 {
		r.SetStatus(http.StatusNoContent)
		r.SetLengthWithoutBody(0)
	}
}
