package checks

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// replay plays steps against a new container and against a model of it.
type replay struct {
	layout    model.Layout
	container Container
	objects   map[string]modelled

	taken    []step
	told     []string // the steps so far, in words, and the closing reads
	seen     []*Response
	expected Expectation // of the last reply seen
}

// modelled is all that the model knows of an object. Every write sends a tag, so
// what a server does with metadata that is not sent does not come into it.
type modelled struct{ data, tag string }

func newReplay(layout model.Layout) *replay {
	return &replay{layout: layout, container: scratch.Unused(), objects: map[string]modelled{}}
}

// play reports whether the server agreed throughout, and about the end state.
func (r *replay) play(steps []step) bool {
	if !r.agrees(r.container.Put(), Success()) {
		return false
	}
	for _, s := range steps {
		r.taken = append(r.taken, s)
		if !r.agrees(r.take(s)) {
			return false
		}
	}
	for _, name := range slices.Sorted(maps.Keys(r.objects)) {
		if !r.agrees(r.take(step{kind: "get", name: name})) {
			return false
		}
	}
	return r.agrees(r.take(step{kind: "list"}))
}

func (r *replay) agrees(reply *Response, expected Expectation) bool {
	r.seen, r.expected = append(r.seen, reply), expected
	matches, _ := Reply(expected).Match(reply)
	return matches
}

// blame fails the check with this replay's exchanges and no others.
func (r *replay) blame() {
	scratch.Explain("after: "+strings.Join(r.told, "; "), r.seen)
	Expect(r.seen[len(r.seen)-1]).To(Reply(r.expected))
}

func (r *replay) tell(format string, args ...any) {
	r.told = append(r.told, fmt.Sprintf(format, args...))
}

// take sends a step, applies it to the model, and says what to expect.
func (r *replay) take(s step) (*Response, Expectation) {
	object, length := r.container.At(s.name), s.length.in(r.layout.BlockSize)
	switch s.kind {
	case "put", "put NULs":
		data := scratch.Random(length)
		if s.kind == "put NULs" {
			data = data[:length/2] + nuls(length-length/2)
		}
		r.tell("%s %s of %d bytes", s.kind, s.name, length)
		r.objects[s.name] = modelled{data, s.tag}
		return object.Put(Data(data), tags(s.tag)), Both(Success(), ETag(model.MD5(data)))
	case "list", "list by tag":
		return r.list(s)
	}

	old, exists := r.objects[s.name]
	reply, expected := r.change(s, object, old, exists)
	if !exists {
		return reply, Absent()
	}
	return reply, expected
}

// change takes a step on an object, which changes the model only if it exists.
func (r *replay) change(s step, object Object, old modelled, exists bool) (*Response, Expectation) {
	at, length := min(s.at.in(r.layout.BlockSize), len(old.data)), s.length.in(r.layout.BlockSize)
	set := func(name, data string) {
		if exists {
			r.objects[name] = modelled{data, s.tag}
		}
	}
	switch s.kind {
	case "update", "append":
		patch, contentRange := scratch.Random(length), "bytes */*"
		if s.kind == "update" {
			contentRange = closedRange(at, patch)
		} else {
			at = len(old.data)
		}
		r.tell("%s %s with %d bytes at %d", s.kind, s.name, length, at)
		set(s.name, model.Overwrite(old.data, at, patch))
		return object.Update(contentRange, patch, tags(s.tag)), Outcome(spec.Updated)
	case "post":
		r.tell("tag %s %s", s.name, s.tag)
		set(s.name, old.data)
		return object.Post(tags(s.tag)), Success()
	case "copy", "move":
		if s.other == s.name { // which a server may refuse
			s.other = "c"
		}
		r.tell("%s %s to %s", s.kind, s.name, s.other)
		way := byCopy
		if s.kind == "move" {
			way = byMove
			delete(r.objects, s.name)
		}
		s.tag = cmp.Or(old.tag, s.tag) // the same, whether or not the source's carries over
		set(s.other, old.data)
		return way.send(object, r.container.At(s.other), tags(s.tag)), Success()
	case "delete":
		r.tell("delete %s", s.name)
		delete(r.objects, s.name)
		return object.Delete(), Success()
	case "range":
		span := Span{First: max(min(at, len(old.data)-1), 0)}
		span.Last = max(min(span.First+length, len(old.data))-1, 0)
		r.tell("read %d-%d of %s", span.First, span.Last, s.name)
		reply := object.Get(Header("Range", fmt.Sprintf("bytes=%d-%d", span.First, span.Last)))
		if !exists {
			return reply, nil
		}
		return reply, ServesRange(old.data, span)
	case "hashmap":
		r.tell("read the hashmap of %s", s.name)
		return object.Get(hashmapIn(model.JSON)), HashmapOf(r.layout, old.data)
	default:
		r.tell("read %s", s.name)
		return object.Get(), Both(Reads(old.data), HasMetadata(Metadata{old.tag: "true"}))
	}
}

func (r *replay) list(s step) (*Response, Expectation) {
	var names []string
	bytes, query := 0, s.query.Encode()
	for name, object := range r.objects {
		if bytes += len(object.data); s.kind == "list" || object.tag == s.tag {
			names = append(names, name)
		}
	}
	if s.kind == "list by tag" {
		query = strings.TrimPrefix(query+"&meta="+s.tag, "&")
	}
	r.tell("list ?%s", query)
	return r.container.Get(RawQuery(query)), Both(Lists(model.List(names, s.query)...), Holds(len(r.objects), bytes))
}
