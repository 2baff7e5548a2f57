package sequence

import (
	"strconv"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// setACLs lets the second user read and write a container, or ends both rights.
func (r *replay) setACLs(id containerID, granted bool) {
	user := ""
	if granted {
		user = scratch.Second().Name
	}
	r.note("set the ACLs of %s to %q", id, user)
	r.expect(r.container(id).Post(ReadableBy(user), WritableBy(user)), Success())
	r.setContainer(id, func(c *containerState) { c.hadACL, c.readable = true, granted })
	if r.objects[foreignA].shape == symlink {
		r.changed[foreignA] = true
	}
	scratch.Settle()
}

func (r *replay) ensureACLs(id containerID) {
	if !r.containers[id].readable {
		r.setACLs(id, true)
	}
}

var toggleACLs = &kind{apply: func(r *replay, s step) { r.setACLs(s.at.container, !r.containers[s.at.container].readable) }}

// A server may refuse a writer's overwrite in a container with an archive.
var putByACL = &kind{unversioned, func(r *replay, s step) {
	r.ensureACLs(s.at.container)
	r.upload("put as the second user", s.at, r.newObject(s), scratch.Second().Token())
}}

// copyToSecond has the second user copy an object into their own account. The header names the
// account of the source.
func (r *replay) copyToSecond(s step, accountHeader string) {
	r.transfer("copy as the second user", s.with(foreignA), ByCopyFrom, r.objects[s.at], Header(accountHeader, r.object(s.at).AccountName()))
}

var copyByACL = &kind{subjectIs(plain), func(r *replay, s step) {
	r.ensureACLs(s.at.container)
	r.copyToSecond(s, "X-Copy-From-Account")
}}

// share replaces an object's lists. Empty lists end the sharing.
func (r *replay) share(p place, lists string, to audience) {
	r.note("share %s as %q", p, lists)
	r.expect(r.object(p).Post(Merging, SharedAs(lists)), Success())
	r.shared[p] = to
}

// setSharing gives the second user a right to an object.
func (r *replay) setSharing(p place, right string) {
	r.share(p, right+"="+SecondUserName(), secondUser)
}

var toggleSharing = &kind{subjectIs(plain), func(r *replay, s step) {
	if r.shared[s.at] != nobody {
		r.share(s.at, "", nobody)
	} else {
		r.setSharing(s.at, choose(s, "read", "write"))
	}
}}

var putShared = &kind{subjectIs(plain), func(r *replay, s step) {
	r.setSharing(s.at, "write")
	r.upload("put as the second user", s.at, r.newObject(s), scratch.Second().Token())
}}

var copyShared = &kind{subjectIs(plain), func(r *replay, s step) {
	r.setSharing(s.at, "read")
	r.copyToSecond(s, SourceAccountHeader)
}}

// observeAccess has the second user read an ordinary object, once the sequence has granted a right.
// A server may either serve or refuse such a read of a public object.
func (r *replay) observeAccess(p place) {
	container, o := r.containers[p.container], r.objects[p]
	if o.shape != plain || p == foreignA || r.published[p] || !container.hadACL && len(r.shared) == 0 {
		return
	}
	expected := Denied
	if container.readable || r.sharedWithSecond(p) {
		expected = Reads(o.data)
	}
	r.check("read "+p.String()+" as the second user", get(r.object(p).Resource, scratch.Second().Token()), view{Uploads, expected})
}

var togglePublic = &kind{subjectIs(plain), func(r *replay, s step) {
	subject, publish := r.object(s.at), !r.published[s.at]
	r.note("post %s: %t to %s", PublicHeader, publish, s.at)
	r.expect(subject.Post(Merging, Header(PublicHeader, strconv.FormatBool(publish))), Success())
	r.published[s.at] = publish
	if publish && r.expect(subject.Head(), CarriesOther(PublicHeader, "")) {
		r.publicURLs[s.at] = subject.PublicURL()
	}
}}

// observePublicURL reads the latest public URL that an object has had.
func (r *replay) observePublicURL(p place) {
	public, had := r.publicURLs[p]
	switch what := "read the public URL of " + p.String(); {
	case !had:
	case !r.published[p]:
		r.check(what, get(public), view{Uploads, Absent()})
	case r.objects[p].shape == plain:
		r.check(what, get(public), view{Uploads, Reads(r.objects[p].data)})
	}
}
