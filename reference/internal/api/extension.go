package api

import (
	"encoding/json"
	"reflect"

	"github.com/pithos-api/pithos/reference/internal/byterange"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// Extension is one feature of the API. It sets the fields that it needs. Where several
// extensions set one field, they are asked in the order of the dialect's list.
type Extension struct {
	// Claiming requests.

	// Routes take precedence over those of later extensions, and over the core's.
	Routes []Route

	// EntryPoints are paths outside /v1/.
	EntryPoints []EntryPoint

	// Admitting requests.

	// Credential is a way to get rights without a token.
	Credential *Credential

	// RefusePath may replace the error for a path that cannot be read, or that the API does not have.
	RefusePath func(*Request, error) error

	// Prepare runs once the path has been read, before the route is chosen.
	Prepare func(*Request) error

	// Check runs once the caller has been admitted, before the route's handler.
	Check func(*Request) error

	// Reading a request into a call on the store.

	// ReadObject adjusts how an object is read: the one in the URL, or the source of a copy or an update.
	ReadObject func(r *Request, opts *store.ReadOptions, isSource bool)

	// List adjusts the query of a GET or a HEAD of an account or a container.
	List func(*Request, *store.Query) error

	// EditAccount and EditContainer apply headers to settings, inside the transaction.
	// merge is false if settings that the request does not mention are to be reset.
	EditAccount   func(*Request, *store.AccountSettings) error
	EditContainer func(r *Request, settings *store.ContainerSettings, merge bool) error

	// ReadDescription reads headers that describe an object. They also apply to each file of an archive.
	ReadDescription func(*Request, *Write) error

	// ReadWrite reads any other headers of a write to one object.
	ReadWrite func(*Request, *Write) error

	// AdjustWrite adjusts every write of an object, even one of the many in a form or an archive.
	AdjustWrite func(*Request, *store.WriteOptions)

	// ChoosePart may return a range of an object that a GET, a HEAD or a copy is limited to.
	ChoosePart func(*Request, *store.Resolved) (*byterange.Range, error)

	// ReadTransfer adjusts a copy or a move.
	ReadTransfer func(*Request, *Transfer) error

	// BeginCopy runs once the source of a copy has been accepted, before the copy is stored.
	BeginCopy func(*Request, Transfer)

	// StoreCopy may store a copy in place of the core, and then returns true.
	StoreCopy func(r *Request, source *store.Content, t Transfer) (_ store.Object, handled bool, _ error)

	// Adding to replies.

	// These add headers. The first two are not called for a caller who sees only what
	// is shared with them, nor DescribeObject for a public URL.
	DescribeAccount   func(*Request, *store.Account)
	DescribeContainer func(*Request, *store.ContainerSummary)
	DescribeObject    func(*Request, *store.Resolved)
	DescribeWrite     func(*Request, *store.Object)
	DescribeCopy      func(r *Request, source *store.Resolved)
	DescribeDelete    func(*Request, store.Deletion)

	// These add fields to an entry of a listing.
	ListContainer func(*Request, *Listing, *store.Container)
	ListObject    func(*Request, *Listing, *store.Object)

	// WriteRefusal writes the body of a refusal, in place of the plain text. An entry point's own goes first.
	WriteRefusal func(r *Request, status int, text string, cause error)

	// Finish runs last, for every reply, refusals included.
	Finish func(*Request)

	// Statuses answer the extension's errors.
	Statuses []Status

	// Info is what the extension adds to /info.
	Info []InfoSection
}

// Credential is a way to get rights without a token.
type Credential struct {
	// Presented reports whether a request uses this credential. Its token is then ignored.
	Presented func(*Request) bool

	// Ignores are query parameters that are dropped from such a request, before its route is chosen.
	Ignores []string

	// Accept admits the caller to the request's path, or returns why not.
	Accept func(*Request) error
}

// InfoSection holds fields of one top-level object of /info. Sections of one name are merged.
type InfoSection struct {
	Name   string
	Fields json.RawMessage
}

// Info returns a list of one section, with the fields of a struct.
func Info[Struct any](name string, fields Struct) []InfoSection {
	encoded, err := json.Marshal(fields)
	if err != nil {
		panic(err) // Only a mistake in the struct's type can cause this.
	}
	return []InfoSection{{name, encoded}}
}

// hooks are the functions of a dialect's extensions, gathered so that a request
// calls only those that exist.
type hooks struct {
	credentials []*Credential
	refusePath  []func(*Request, error) error
	prepare     []func(*Request) error
	check       []func(*Request) error

	readObject      []func(*Request, *store.ReadOptions, bool)
	list            []func(*Request, *store.Query) error
	editAccount     []func(*Request, *store.AccountSettings) error
	editContainer   []func(*Request, *store.ContainerSettings, bool) error
	readDescription []func(*Request, *Write) error
	readWrite       []func(*Request, *Write) error
	adjustWrite     []func(*Request, *store.WriteOptions)
	choosePart      []func(*Request, *store.Resolved) (*byterange.Range, error)
	readTransfer    []func(*Request, *Transfer) error
	beginCopy       []func(*Request, Transfer)
	storeCopy       []func(*Request, *store.Content, Transfer) (store.Object, bool, error)

	describeAccount   []func(*Request, *store.Account)
	describeContainer []func(*Request, *store.ContainerSummary)
	describeObject    []func(*Request, *store.Resolved)
	describeWrite     []func(*Request, *store.Object)
	describeCopy      []func(*Request, *store.Resolved)
	describeDelete    []func(*Request, store.Deletion)
	writeRefusal      []func(*Request, int, string, error)
	listContainer     []func(*Request, *Listing, *store.Container)
	listObject        []func(*Request, *Listing, *store.Object)
	finish            []func(*Request)
}

func (h *hooks) add(e Extension) {
	appendIfSet(&h.credentials, e.Credential)
	appendIfSet(&h.refusePath, e.RefusePath)
	appendIfSet(&h.prepare, e.Prepare)
	appendIfSet(&h.check, e.Check)
	appendIfSet(&h.readObject, e.ReadObject)
	appendIfSet(&h.list, e.List)
	appendIfSet(&h.editAccount, e.EditAccount)
	appendIfSet(&h.editContainer, e.EditContainer)
	appendIfSet(&h.readDescription, e.ReadDescription)
	appendIfSet(&h.readWrite, e.ReadWrite)
	appendIfSet(&h.adjustWrite, e.AdjustWrite)
	appendIfSet(&h.choosePart, e.ChoosePart)
	appendIfSet(&h.readTransfer, e.ReadTransfer)
	appendIfSet(&h.beginCopy, e.BeginCopy)
	appendIfSet(&h.storeCopy, e.StoreCopy)
	appendIfSet(&h.describeAccount, e.DescribeAccount)
	appendIfSet(&h.describeContainer, e.DescribeContainer)
	appendIfSet(&h.describeObject, e.DescribeObject)
	appendIfSet(&h.describeWrite, e.DescribeWrite)
	appendIfSet(&h.describeCopy, e.DescribeCopy)
	appendIfSet(&h.describeDelete, e.DescribeDelete)
	appendIfSet(&h.writeRefusal, e.WriteRefusal)
	appendIfSet(&h.listContainer, e.ListContainer)
	appendIfSet(&h.listObject, e.ListObject)
	appendIfSet(&h.finish, e.Finish)
}

func appendIfSet[Hook any](list *[]Hook, hook Hook) {
	if !reflect.ValueOf(hook).IsNil() {
		*list = append(*list, hook)
	}
}

// runHooks calls each hook in turn, and stops at the first error.
func runHooks[T any](hooks []func(*Request, *T) error, r *Request, value *T) error {
	for _, hook := range hooks {
		if err := hook(r, value); err != nil {
			return err
		}
	}
	return nil
}
