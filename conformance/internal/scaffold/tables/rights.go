package tables

import (
	. "github.com/onsi/ginkgo/v2"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// Right is a kind of request that an ACL may allow.
type Right int

// The rights. They can be combined as a bit set.
const (
	ToRead Right = 1 << iota
	ToList
	ToWrite
	ToOwn
)

// Action is a request to a container, or to its only object, whose data is Digits.
type Action struct {
	Name  string
	Needs Right
	Do    func(o Object, as Option) *Response

	// After is what a GET of the object must return if the action was allowed.
	After Expectation
}

// Actions are the requests that each kind of ACL and temporary URL is checked against.
var Actions = []Action{
	{"object GET", ToRead, func(o Object, as Option) *Response { return o.Get(as) }, Reads(Digits)},
	{"object HEAD", ToRead, func(o Object, as Option) *Response { return o.Head(as) }, Reads(Digits)},
	{"container GET", ToList, func(o Object, as Option) *Response { return o.Container.Get(as) }, Reads(Digits)},
	{"container HEAD", ToList, func(o Object, as Option) *Response { return o.Container.Head(as) }, Reads(Digits)},
	{"object PUT", ToWrite, func(o Object, as Option) *Response { return o.Put(as, Data("abc")) }, Reads("abc")},
	{"object POST", ToWrite, func(o Object, as Option) *Response { return o.Post(as, With(Metadata{Colour: "blue"})) }, HasMetadata(Metadata{Colour: "blue"})},
	{"object DELETE", ToWrite, func(o Object, as Option) *Response { return o.Delete(as) }, Absent()},
	{"container POST", ToOwn, func(o Object, as Option) *Response { return o.Container.Post(as, With(Metadata{Colour: "blue"})) }, nil},
	{"container PUT", ToOwn, func(o Object, as Option) *Response { return o.Container.Put(as, With(Metadata{Colour: "blue"})) }, nil},
	{"container DELETE", ToOwn, func(o Object, as Option) *Response { return o.Container.Delete(as) }, nil},
}

// Strangers are credentials that have no rights in the first user's account.
var Strangers = []TableEntry{
	Entry("no token", Anonymous),
	Entry("a made-up token", func() Option { return Token(scratch.Random(32)) }),
	Entry("another account's token", Needs(SecondUser), func() Option { return scratch.Second().Token() }),
}
