package tables

import (
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// Change is one kind of write to a container that holds one object of ten bytes. Objects and Bytes
// are the container's counters afterwards.
type Change struct {
	Name           string
	Needs          []Feature
	Objects, Bytes int

	// OtherBytes is how many bytes the other container gains.
	OtherBytes int

	// Rewrites is true if the write modifies the object and leaves it in place.
	Rewrites bool

	// Do sends the write. other is an object in another container.
	Do func(object, other Object) *Response
}

// Changes are the writes after which counters and modification times are checked.
var Changes = []Change{
	{Name: "a new object", Objects: 2, Bytes: 13, Do: func(o, _ Object) *Response { return o.Container.At("new").Put(Data("abc")) }},
	{Name: "a chunked upload", Objects: 2, Bytes: 15, Do: func(o, _ Object) *Response {
		return o.Container.At("new").Put(Data("abcde"), Chunked(2))
	}},
	{Name: "an upload of NULs", Objects: 2, Bytes: 14, Do: func(o, _ Object) *Response { return o.Container.At("new").Put(Data("\x00\x00\x00\x00")) }},
	{Name: "a longer overwrite", Objects: 1, Bytes: 12, Rewrites: true, Do: func(o, _ Object) *Response { return o.Put(Data("abcdefghijkl")) }},
	{Name: "a shorter overwrite", Objects: 1, Bytes: 3, Rewrites: true, Do: func(o, _ Object) *Response { return o.Put(Data("abc")) }},
	{Name: "a metadata POST", Objects: 1, Bytes: 10, Rewrites: true, Do: func(o, _ Object) *Response { return o.Post(With(Metadata{Colour: "blue"})) }},
	{Name: "a delete", Do: func(o, _ Object) *Response { return o.Delete() }},
	{Name: "an update within", Needs: []Feature{Updates}, Objects: 1, Bytes: 10, Rewrites: true, Do: func(o, _ Object) *Response {
		return RequireUpdated(o.Update("bytes 2-4/*", "abc"))
	}},
	{Name: "an update past the end", Needs: []Feature{Updates}, Objects: 1, Bytes: 12, Rewrites: true, Do: func(o, _ Object) *Response {
		return RequireUpdated(o.Update("bytes 8-11/*", "abcd"))
	}},
	{Name: "an append", Needs: []Feature{Updates}, Objects: 1, Bytes: 13, Rewrites: true, Do: func(o, _ Object) *Response {
		return RequireUpdated(o.Update("bytes */*", "abc"))
	}},
	{Name: "a copy in", Objects: 2, Bytes: 17, Do: func(o, other Object) *Response { return ByCopy.Send(other, o.Container.At("new")) }},
	{Name: "a copy over", Objects: 1, Bytes: 7, Rewrites: true, Do: func(o, other Object) *Response { return ByCopyFrom.Send(other, o) }},
	{Name: "a move in", OtherBytes: -7, Needs: []Feature{Moves}, Objects: 2, Bytes: 17, Do: func(o, other Object) *Response {
		return RequireMoved(ByMoveFrom, other, o.Container.At("new"))
	}},
	{Name: "a move over", OtherBytes: -7, Needs: []Feature{Moves}, Objects: 1, Bytes: 7, Rewrites: true, Do: func(o, other Object) *Response {
		return RequireMoved(ByMove, other, o)
	}},
	{Name: "a move out", OtherBytes: 10, Needs: []Feature{Moves}, Do: func(o, other Object) *Response { return RequireMoved(ByMove, o, other.Container.At("new")) }},
	{Name: "a move out and over", OtherBytes: 3, Needs: []Feature{Moves}, Do: func(o, other Object) *Response { return RequireMoved(ByMoveFrom, o, other) }},
	{Name: "a rename", Needs: []Feature{Moves}, Objects: 1, Bytes: 10, Do: func(o, _ Object) *Response {
		return RequireMoved(ByMove, o, o.Container.At("new"))
	}},
}

// NonChanges are requests that must leave the container and its object unchanged.
var NonChanges = []Change{
	{Name: "a read", Do: func(o, _ Object) *Response { return o.Get() }},
	{Name: "a listing", Do: func(o, _ Object) *Response { return o.Container.Get() }},
	{Name: "a copy out", Do: func(o, other Object) *Response { return ByCopy.Send(o, other.Container.At("new")) }},
	{Name: "a write elsewhere", Do: func(_, other Object) *Response { return other.Put(Data("abc")) }},
	{Name: "a refused overwrite", Do: func(o, _ Object) *Response { return o.Put(Data("abc"), Header("ETag", model.MD5("other"))) }},
	{Name: "a refused upload", Do: func(o, _ Object) *Response {
		return o.Container.At("new").Put(Data("abc"), Header("ETag", model.MD5("other")))
	}},
	{Name: "a refused delete", Do: func(o, _ Object) *Response { return o.Container.At("missing").Delete() }},
}

// TwoObjects stores the objects that a [Change] works on, each in a new container.
func TwoObjects() (object, other Object) {
	objects := []Object{scratch.Unused().At("object"), scratch.Unused().At("object")}
	objects[0].Data, objects[1].Data = Digits, "abcdefg"
	scratch.SetUp(2, func(i int) *Response { return objects[i].Container.Put() })
	scratch.SetUp(2, func(i int) *Response { return objects[i].Put(Data(objects[i].Data)) })
	return objects[0], objects[1]
}

// The writes to the container itself. Of a [Change], they have only Name and Do.
var (
	ContainerPost = Change{Name: "a container POST", Do: func(o, _ Object) *Response { return o.Container.Post(With(Metadata{Colour: "blue"})) }}
	ContainerPut  = Change{Name: "a container PUT", Do: func(o, _ Object) *Response { return o.Container.Put(With(Metadata{Colour: "blue"})) }}
)
