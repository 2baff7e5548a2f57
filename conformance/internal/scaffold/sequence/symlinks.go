package sequence

import (
	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var getSymlink = Query("symlink", "get")

var putSymlink = &kind{allOf(mayRefer, distinct), func(r *replay, s step) {
	o := object{shape: symlink, target: s.other, meta: r.newMetadata(s)}
	r.note("link %s to %s", s.at, s.other)
	r.expect(r.object(s.at).Put(SymlinkTo(r.object(s.other)), With(o.meta)), Success())
	r.store(s.at, o)
}}

// putSymlinkAcross links from the second user's account, so a read by way of it needs the target's ACL.
var putSymlinkAcross = &kind{apply: func(r *replay, s step) {
	r.ensureACLs(s.at.container)
	o := object{shape: symlink, target: s.at, meta: r.newMetadata(s)}
	r.note("link %s to %s", foreignA, s.at)
	r.expect(r.object(foreignA).Put(SymlinkAcross(r.object(s.at)), With(o.meta)), Success())
	r.store(foreignA, o)
}}

var postToSymlink = &kind{subjectIs(symlink), func(r *replay, s step) {
	r.note("post metadata to the symlink %s", s.at)
	r.changed[r.objects[s.at].target] = true
	r.modify(s.at, r.postMetadata(s, Outcome(spec.Redirected)))
}}

var copySymlinkTarget = &kind{
	allOf(subjectIs(symlink), distinct, func(r *replay, s step) bool { return r.read(s.at).shape == plain }),
	func(r *replay, s step) {
		r.transfer("copy the target of", s, choose(s, CopyTransfers...), r.read(s.at))
	},
}

// avoidsTarget holds unless a copy of the symlink would point at itself, which a server may refuse.
func avoidsTarget(r *replay, s step) bool { return r.objects[s.at].target != s.other }

var copySymlink = &kind{allOf(subjectIs(symlink), distinct, otherMayRefer, avoidsTarget), func(r *replay, s step) {
	r.transfer("copy the symlink", s, choose(s, CopyTransfers...), r.objects[s.at], getSymlink)
}}

// observeSymlink reads a symlink itself.
func (r *replay) observeSymlink(p place) {
	if o := r.objects[p]; o.shape == symlink {
		r.check("read the symlink "+p.String(), get(r.object(p).Resource, getSymlink),
			view{Uploads, Both(Reads(""), CarriesPath("X-Symlink-Target", r.object(o.target).Relative()))}, view{MetadataView, HasMetadata(o.meta)})
	}
}
