package sequence

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// replay applies steps to a new container and to a model of it, and compares the two.
type replay struct {
	layout    model.Layout
	container Container
	objects   map[string]modelObject

	taken    []step
	history  []string // history describes the steps so far, including the final reads.
	replies  []*Response
	expected Expectation // expected applies to the last reply.
}

// modelObject is the model's state of an object. Every write sends a tag, so the model need not
// know whether a server keeps metadata that is not sent.
type modelObject struct{ data, tag string }

func newReplay(layout model.Layout) *replay {
	return &replay{layout: layout, container: scratch.Unused(), objects: map[string]modelObject{}}
}

// play reports whether the server matched the model at every step and at the end.
func (r *replay) play(steps []step) bool {
	if !r.matches(r.container.Put(), Success()) {
		return false
	}
	for _, s := range steps {
		r.taken = append(r.taken, s)
		if !r.matches(r.apply(s)) {
			return false
		}
	}
	for _, name := range slices.Sorted(maps.Keys(r.objects)) {
		if !r.matches(r.apply(step{kind: "get", name: name})) {
			return false
		}
	}
	return r.matches(r.apply(step{kind: "list"}))
}

func (r *replay) matches(reply *Response, expected Expectation) bool {
	r.replies, r.expected = append(r.replies, reply), expected
	matches, _ := Reply(expected).Match(reply)
	return matches
}

// fail fails the check, and shows only this replay's exchanges.
func (r *replay) fail() {
	scratch.Explain("after: "+strings.Join(r.history, "; "), r.replies)
	Expect(r.replies[len(r.replies)-1]).To(Reply(r.expected))
}

func (r *replay) note(format string, args ...any) {
	r.history = append(r.history, fmt.Sprintf(format, args...))
}

// apply sends a step, updates the model, and returns the reply and what is expected of it.
func (r *replay) apply(s step) (*Response, Expectation) {
	object, length := r.container.At(s.name), s.length.In(r.layout.BlockSize)
	switch s.kind {
	case "put", "put NULs":
		data := scratch.Random(length)
		if s.kind == "put NULs" {
			data = data[:length/2] + NULs(length-length/2)
		}
		r.note("%s %s of %d bytes", s.kind, s.name, length)
		r.objects[s.name] = modelObject{data, s.tag}
		return object.Put(Data(data), Tags(s.tag)), Both(Success(), ETag(model.MD5(data)))
	case "list", "list by tag":
		return r.list(s)
	}

	old, exists := r.objects[s.name]
	reply, expected := r.applyToObject(s, object, old, exists)
	if !exists {
		return reply, Absent()
	}
	return reply, expected
}

// applyToObject is apply for a step that needs the object. It changes the model only if the object
// exists.
func (r *replay) applyToObject(s step, object Object, old modelObject, exists bool) (*Response, Expectation) {
	at, length := min(s.at.In(r.layout.BlockSize), len(old.data)), s.length.In(r.layout.BlockSize)
	set := func(name, data string) {
		if exists {
			r.objects[name] = modelObject{data, s.tag}
		}
	}
	switch s.kind {
	case "update", "append":
		patch, contentRange := scratch.Random(length), "bytes */*"
		if s.kind == "update" {
			contentRange = ClosedRange(at, patch)
		} else {
			at = len(old.data)
		}
		r.note("%s %s with %d bytes at %d", s.kind, s.name, length, at)
		set(s.name, model.Overwrite(old.data, at, patch))
		return object.Update(contentRange, patch, Tags(s.tag)), Outcome(spec.Updated)
	case "post":
		r.note("tag %s %s", s.name, s.tag)
		set(s.name, old.data)
		return object.Post(Tags(s.tag)), Success()
	case "copy", "move":
		if s.other == s.name { // A server may refuse a transfer onto the same name.
			s.other = "c"
		}
		r.note("%s %s to %s", s.kind, s.name, s.other)
		via := ByCopy
		if s.kind == "move" {
			via = ByMove
			delete(r.objects, s.name)
		}
		s.tag = cmp.Or(old.tag, s.tag) // The result is the same whether or not the source's tag is copied.
		set(s.other, old.data)
		return via.Send(object, r.container.At(s.other), Tags(s.tag)), Success()
	case "delete":
		r.note("delete %s", s.name)
		delete(r.objects, s.name)
		return object.Delete(), Success()
	case "range":
		span := Span{First: max(min(at, len(old.data)-1), 0)}
		span.Last = max(min(span.First+length, len(old.data))-1, 0)
		r.note("read %d-%d of %s", span.First, span.Last, s.name)
		reply := object.Get(Header("Range", fmt.Sprintf("bytes=%d-%d", span.First, span.Last)))
		if !exists {
			return reply, nil
		}
		return reply, ServesRange(old.data, span)
	case "hashmap":
		r.note("read the hashmap of %s", s.name)
		return object.Get(HashmapIn(model.JSON)), HashmapOf(r.layout, old.data)
	default:
		r.note("read %s", s.name)
		return object.Get(), Both(Reads(old.data), HasMetadata(Metadata{old.tag: "true"}))
	}
}

func (r *replay) list(s step) (*Response, Expectation) {
	var names []string
	bytes, query := 0, s.query.Encode()
	for name, object := range r.objects {
		bytes += len(object.data)
		if s.kind == "list" || object.tag == s.tag {
			names = append(names, name)
		}
	}
	if s.kind == "list by tag" {
		query = strings.TrimPrefix(query+"&meta="+s.tag, "&")
	}
	r.note("list ?%s", query)
	return r.container.Get(RawQuery(query)), Both(Lists(model.List(names, s.query)...), HasCounters(len(r.objects), bytes))
}
