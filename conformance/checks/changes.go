package checks

import (
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// change is one kind of write, and what it leaves in a container that held one
// object of ten bytes. Counters and times are checked after each.
type change struct {
	name           string
	needs          []Feature
	objects, bytes int

	// exported is how many bytes the other container gains.
	exported int

	// rewrites says that the object itself is changed and still there.
	rewrites bool

	// do may use other, an object in another container.
	do func(object, other Object) *Response
}

var changes = []change{
	{name: "a new object", objects: 2, bytes: 13, do: func(o, _ Object) *Response { return o.Container.At("new").Put(Data("abc")) }},
	{name: "a chunked upload", objects: 2, bytes: 15, do: func(o, _ Object) *Response {
		return o.Container.At("new").Put(Data("abcde"), Chunked(2))
	}},
	{name: "an upload of NULs", objects: 2, bytes: 14, do: func(o, _ Object) *Response { return o.Container.At("new").Put(Data("\x00\x00\x00\x00")) }},
	{name: "a longer overwrite", objects: 1, bytes: 12, rewrites: true, do: func(o, _ Object) *Response { return o.Put(Data("abcdefghijkl")) }},
	{name: "a shorter overwrite", objects: 1, bytes: 3, rewrites: true, do: func(o, _ Object) *Response { return o.Put(Data("abc")) }},
	{name: "a metadata POST", objects: 1, bytes: 10, rewrites: true, do: func(o, _ Object) *Response { return o.Post(With(Metadata{colour: "blue"})) }},
	{name: "a delete", do: func(o, _ Object) *Response { return o.Delete() }},
	{name: "an update within", needs: []Feature{Updates}, objects: 1, bytes: 10, rewrites: true, do: func(o, _ Object) *Response {
		return updated(o.Update("bytes 2-4/*", "abc"))
	}},
	{name: "an update past the end", needs: []Feature{Updates}, objects: 1, bytes: 12, rewrites: true, do: func(o, _ Object) *Response {
		return updated(o.Update("bytes 8-11/*", "abcd"))
	}},
	{name: "an append", needs: []Feature{Updates}, objects: 1, bytes: 13, rewrites: true, do: func(o, _ Object) *Response {
		return updated(o.Update("bytes */*", "abc"))
	}},
	{name: "a copy in", objects: 2, bytes: 17, do: func(o, other Object) *Response { return byCopy.send(other, o.Container.At("new")) }},
	{name: "a copy over", objects: 1, bytes: 7, rewrites: true, do: func(o, other Object) *Response { return byCopyFrom.send(other, o) }},
	{name: "a move in", exported: -7, needs: []Feature{Moves}, objects: 2, bytes: 17, do: func(o, other Object) *Response {
		return moved(byMoveFrom, other, o.Container.At("new"))
	}},
	{name: "a move over", exported: -7, needs: []Feature{Moves}, objects: 1, bytes: 7, rewrites: true, do: func(o, other Object) *Response {
		return moved(byMove, other, o)
	}},
	{name: "a move out", exported: 10, needs: []Feature{Moves}, do: func(o, other Object) *Response { return moved(byMove, o, other.Container.At("new")) }},
	{name: "a move out and over", exported: 3, needs: []Feature{Moves}, do: func(o, other Object) *Response { return moved(byMoveFrom, o, other) }},
	{name: "a rename", needs: []Feature{Moves}, objects: 1, bytes: 10, do: func(o, _ Object) *Response {
		return moved(byMove, o, o.Container.At("new"))
	}},
}

// updated is an update as set-up. A server without updates takes one for a
// metadata POST, and succeeds.
func updated(reply *Response) *Response {
	reply.Needed("ETag")
	return reply
}

// moved is a move as set-up. A server without moves takes X-Move-From for an
// empty upload, and succeeds.
func moved(how way, from, to Object) *Response {
	reply := scratch.Require(how.send(from, to))
	if from.Head().Succeeded() {
		scratch.Block(reply, how.name+" left its source in place")
	}
	return reply
}

// nonChanges must leave a container and its object as they were.
var nonChanges = []change{
	{name: "a read", do: func(o, _ Object) *Response { return o.Get() }},
	{name: "a listing", do: func(o, _ Object) *Response { return o.Container.Get() }},
	{name: "a copy out", do: func(o, other Object) *Response { return byCopy.send(o, other.Container.At("new")) }},
	{name: "a write elsewhere", do: func(_, other Object) *Response { return other.Put(Data("abc")) }},
	{name: "a refused overwrite", do: func(o, _ Object) *Response { return o.Put(Data("abc"), Header("ETag", model.MD5("other"))) }},
	{name: "a refused upload", do: func(o, _ Object) *Response {
		return o.Container.At("new").Put(Data("abc"), Header("ETag", model.MD5("other")))
	}},
	{name: "a refused delete", do: func(o, _ Object) *Response { return o.Container.At("missing").Delete() }},
}
