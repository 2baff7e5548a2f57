package checks

import (
	"net/http"
	"strings"

	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// stage is a valid request for any operation, made from the description's
// examples, and some state that would show if it wrongly took effect.
type stage struct {
	op *spec.Operation

	// object is the state: it and its container have no metadata.
	object Object

	// use makes the request one of the operation's other uses.
	use use

	// aim is where the request goes.
	aim Object
}

// use is a way of calling an operation that a server may well handle apart, and
// forget to guard.
type use struct {
	name   string
	needs  []Feature
	option func(state Object) Option
}

func fixed(options ...Option) func(Object) Option {
	return func(Object) Option { return All(options...) }
}

func fromState(header string) func(Object) Option {
	return func(state Object) Option {
		return All(Data(""), Header(header, state.Path()), inOwnAccount(sourceAccount))
	}
}

// inOwnAccount names the account of a copy's other end, where that would be the
// caller's. Another user has no such container, and might rightly get a 404.
func inOwnAccount(header string) Option {
	if Profile().Operation("putObject").Takes(sourceAccount) {
		return Header(header, scratch.Account().AccountName())
	}
	return All()
}

// uses are by operation id.
var uses = map[string][]use{
	"listContainers": {{"in JSON", nil, fixed(In(model.JSON))}},
	"listObjects":    {{"in XML", nil, fixed(In(model.XML))}},
	"getObject": {
		{"for a range", nil, fixed(Header("Range", "bytes=0-1"))},
		{"for a hashmap", []Feature{Hashmaps}, fixed(hashmapIn(model.JSON))},
		{"with a condition", nil, fixed(Header("If-None-Match", "*"))},
	},
	"putObject": {
		{"chunked", nil, fixed(Chunked(4))},
		{"as a copy", nil, fromState("X-Copy-From")},
		{"as a move", []Feature{Moves}, fromState("X-Move-From")},
	},
	"postObject": {
		{"as an update", []Feature{Updates}, fixed(Header("Content-Range", "bytes 0-2/*"), Data("abc"))},
		{"as an append", []Feature{Updates}, fixed(Header("Content-Range", "bytes */*"), Data("abc"))},
	},
}

func levelOf(op *spec.Operation) Level {
	for _, level := range []Level{ObjectLevel, ContainerLevel, AccountLevel} {
		if takes(op, string(level)) {
			return level
		}
	}
	return TopLevel
}

// newStage leaves the container empty for a DELETE of it, which would otherwise
// be refused for the wrong reason.
func newStage(op *spec.Operation) stage {
	s := stage{op: op}
	switch {
	case levelOf(op) == TopLevel:
	case levelOf(op) == AccountLevel:
		scratch.Container() // so that it has a listing
	case levelOf(op) == ContainerLevel && op.Method == http.MethodDelete:
		s.object = scratch.Container().At("object")
	default:
		s.object = scratch.Object(digits)
	}
	return s.at(s.object)
}

func (s stage) at(aim Object) stage {
	s.aim = aim
	return s
}

// named aims at a container or an object whose name has this length.
func (s stage) named(parameter string, length int) stage {
	if Level(parameter) == ContainerLevel {
		return s.at(scratch.Named(strings.Repeat("n", length-len(scratch.Stem))).At("object"))
	}
	return s.at(s.object.Container.At(strings.Repeat("n", length)))
}

func (s stage) subject() Resource {
	switch levelOf(s.op) {
	case TopLevel:
		if s.op.Method == http.MethodGet {
			return scratch.SignIn()
		}
		return scratch.Top()
	case AccountLevel:
		return scratch.Account()
	case ContainerLevel:
		return s.aim.Container.Resource
	default:
		return s.aim.Resource
	}
}

func (s stage) send(changes ...Option) *Response {
	var valid []Option
	if s.op.HasBody && s.op.Method == http.MethodPut {
		valid = append(valid, Data("other data"))
	}
	for _, p := range s.op.Parameters {
		switch {
		case p.In != spec.InHeader || strings.HasPrefix(p.Name, "X-Remove-"):
		case strings.HasSuffix(p.Name, "-Group-*"): // whose members must be real users
		case p.Wildcard:
			valid = append(valid, Header(strings.Replace(p.Name, "*", OwnKey, 1), p.Example))
		case p.Name == "Destination":
			valid = append(valid, Header(p.Name, s.object.Container.At("copy").Path()), inOwnAccount(destinationAccount))
		case p.Required && p.Example != "":
			valid = append(valid, Header(p.Name, p.Example))
		}
	}
	if s.use.option != nil {
		valid = append(valid, s.use.option(s.object))
	}
	if levelOf(s.op) == TopLevel {
		valid = append(valid, As(scratch.User()))
	}
	return s.subject().Do(s.op.Method, All(valid...), All(changes...))
}

// refuses expects the changed request to have an outcome, and no effect.
func (s stage) refuses(outcome spec.Outcome, changes ...Option) {
	Expect(s.send(changes...)).To(Reply(Outcome(outcome)))

	switch {
	case levelOf(s.op) == TopLevel || s.op.Method == http.MethodGet || s.op.Method == http.MethodHead:
	case levelOf(s.op) == AccountLevel:
		Expect(scratch.Account().Head()).To(Reply(Lacks(AccountLevel.MetaPrefix() + OwnKey)))
	case s.object.Data == "":
		Expect(s.object.Container.Get()).To(Reply(Lists(), HasMetadata(nil)))
	default:
		Expect(s.object.Container.Get()).To(Reply(Lists(s.object.Name), HasMetadata(nil)))
		Expect(s.object.Get()).To(Reply(Reads(s.object.Data), HasMetadata(nil)))
	}
}
