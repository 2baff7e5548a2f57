package sequence

import (
	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var recursively = Query("delimiter", "/")

func namesDirectory(_ *replay, s step) bool { return s.at == s.at.directory() }

// isFolder holds for an ordinary object whose name is that of the folder.
var isFolder = allOf(subjectIs(plain), namesDirectory)

// transferFolder copies or moves the folder to the other container.
func transferFolder(verb string, transfers []Transfer) *kind {
	return &kind{
		allOf(isFolder, func(_ *replay, s step) bool { return s.other.name == s.at.name && s.other != s.at }),
		func(r *replay, s step) {
			via := choose(s, transfers...)
			r.note("%s %s to %s with a delimiter", verb, s.at, s.other)
			r.expect(via.Send(r.object(s.at), r.object(s.other), recursively), Success())
			for _, p := range append(r.under(s.at.container, folder), s.at) {
				r.store(place{s.other.container, p.name}, r.objects[p])
				r.changed[p] = true
				if via.Moves {
					r.removeMoved(p)
				}
			}
		},
	}
}

var copyFolder, moveFolder = transferFolder("copy", CopyTransfers), transferFolder("move", MoveTransfers)

var deleteFolder = &kind{isFolder, func(r *replay, s step) {
	r.note("delete %s with a delimiter", s.at)
	r.expect(r.object(s.at).Delete(recursively), Success())
	for _, p := range append(r.under(s.at.container, folder), s.at) {
		r.remove(p)
	}
}}

func hasDefaultPolicy(r *replay, s step) bool { return r.containers[s.at.container].policy == policy{} }

// emptyContainer is followed by a PUT, since a server may delete the container too.
var emptyContainer = &kind{hasDefaultPolicy, func(r *replay, s step) {
	id := s.at.container
	r.note("delete %s with a delimiter, and put it", id)
	r.expect(r.container(id).Delete(recursively), Success())
	r.expect(r.container(id).Put(), Success())
	for _, p := range r.under(id, "") {
		r.remove(p)
	}
	r.forgetHistory(id)
}}
