package operation

import (
	"net/http"
	"strings"

	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// Request is a valid request for an operation, built from the description's examples. It comes
// with stored state that shows whether a refused request took effect.
type Request struct {
	op *spec.Operation

	// Stored is that state. Neither the object nor its container has metadata.
	Stored Object

	variant variant

	// destination is the object, or an object of the container, that the request goes to.
	destination Object
}

// variant is a way of calling an operation that a server may handle in separate code, and forget
// to guard.
type variant struct {
	name   string
	needs  []Feature
	option func(state Object) Option
}

func fixed(options ...Option) func(Object) Option {
	return func(Object) Option { return All(options...) }
}

func fromStored(header string) func(Object) Option {
	return func(state Object) Option {
		return All(Data(""), Header(header, state.Path()), inOwnAccount(SourceAccountHeader))
	}
}

// inOwnAccount names the first user's account as the other end of a copy. The default is the
// caller's account, where another user has no such container and might rightly get a 404.
func inOwnAccount(header string) Option {
	if Profile().Operation("putObject").Takes(SourceAccountHeader) {
		return Header(header, scratch.Account().AccountName())
	}
	return All()
}

// variants is keyed by operation id.
var variants = map[string][]variant{
	"listContainers": {{"in JSON", nil, fixed(In(model.JSON))}},
	"listObjects":    {{"in XML", nil, fixed(In(model.XML))}},
	"getObject": {
		{"for a range", nil, fixed(Header("Range", "bytes=0-1"))},
		{"for a hashmap", []Feature{Hashmaps}, fixed(HashmapIn(model.JSON))},
		{"with a condition", nil, fixed(Header("If-None-Match", "*"))},
	},
	"putObject": {
		{"chunked", nil, fixed(Chunked(4))},
		{"as a copy", nil, fromStored("X-Copy-From")},
		{"as a move", []Feature{Moves}, fromStored("X-Move-From")},
	},
	"postObject": {
		{"as an update", []Feature{Updates}, fixed(Header("Content-Range", "bytes 0-2/*"), Data("abc"))},
		{"as an append", []Feature{Updates}, fixed(Header("Content-Range", "bytes */*"), Data("abc"))},
	},
}

// NewRequest stores the state for op. For a container DELETE it leaves the container empty, so
// that the request is not refused for the wrong reason.
func NewRequest(op *spec.Operation) Request {
	r := Request{op: op}
	switch {
	case LevelOf(op) == TopLevel:
	case LevelOf(op) == AccountLevel:
		scratch.Container() // This gives the account a listing.
	case LevelOf(op) == ContainerLevel && op.Method == http.MethodDelete:
		r.Stored = scratch.Container().At("object")
	default:
		r.Stored = scratch.Object(Digits)
	}
	return r.At(r.Stored)
}

// At directs the request at another object or container.
func (r Request) At(destination Object) Request {
	r.destination = destination
	return r
}

// WithNameLength directs the request at a container or an object whose name has this length.
func (r Request) WithNameLength(parameter string, length int) Request {
	if Level(parameter) == ContainerLevel {
		return r.At(scratch.Named(strings.Repeat("n", length-len(scratch.Stem))).At("object"))
	}
	return r.At(r.Stored.Container.At(strings.Repeat("n", length)))
}

// Resource returns the resource that the request goes to.
func (r Request) Resource() Resource {
	switch LevelOf(r.op) {
	case TopLevel:
		if r.op.Method == http.MethodGet {
			return scratch.SignIn()
		}
		return scratch.Top()
	case AccountLevel:
		return scratch.Account()
	case ContainerLevel:
		return r.destination.Container.Resource
	default:
		return r.destination.Resource
	}
}

// Uploaded is the data of a valid request to make an object.
const Uploaded = "other data"

// Send sends the valid request with these changes.
func (r Request) Send(changes ...Option) *Response {
	var valid []Option
	if r.op.HasBody && r.op.Method == http.MethodPut {
		valid = append(valid, Data(Uploaded))
	}
	for _, p := range r.op.Parameters {
		switch {
		case p.In != spec.InHeader || strings.HasPrefix(p.Name, "X-Remove-"):
		case strings.HasSuffix(p.Name, "-Group-*"): // A group's members must be real users.
		case p.Wildcard:
			valid = append(valid, Header(strings.Replace(p.Name, "*", OwnKey, 1), p.Example))
		case p.Name == "Destination":
			valid = append(valid, Header(p.Name, r.Stored.Container.At("copy").Path()), inOwnAccount(DestinationAccountHeader))
		case p.Required && p.Example != "":
			valid = append(valid, Header(p.Name, p.Example))
		}
	}
	if r.variant.option != nil {
		valid = append(valid, r.variant.option(r.Stored))
	}
	if LevelOf(r.op) == TopLevel {
		valid = append(valid, As(scratch.User()))
	}
	return r.Resource().Do(r.op.Method, All(valid...), All(changes...))
}

// ExpectRefused sends the request with these changes, and expects the outcome and no effect on the
// stored state.
func (r Request) ExpectRefused(outcome spec.Outcome, changes ...Option) {
	Expect(r.Send(changes...)).To(Reply(Outcome(outcome)))
	r.ExpectUnchanged()
}

// ExpectUnchanged expects the stored state to be as [NewRequest] left it.
func (r Request) ExpectUnchanged() {
	switch {
	case LevelOf(r.op) == TopLevel || r.op.Method == http.MethodGet || r.op.Method == http.MethodHead:
	case LevelOf(r.op) == AccountLevel:
		Expect(scratch.Account().Head()).To(Reply(Lacks(AccountLevel.MetaPrefix() + OwnKey)))
	case r.Stored.Data == "":
		Expect(r.Stored.Container.Get()).To(Reply(Lists(), HasMetadata(nil)))
	default:
		Expect(r.Stored.Container.Get()).To(Reply(Lists(r.Stored.Name), HasMetadata(nil)))
		Expect(r.Stored.Get()).To(Reply(Reads(r.Stored.Data), HasMetadata(nil)))
	}
}
