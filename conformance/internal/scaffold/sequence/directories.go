package sequence

import (
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
)

// directoryType is the type of an object whose sharing holds for the names beneath it.
const directoryType = "application/directory"

var putSharedDirectory = &kind{namesDirectory, func(r *replay, s step) {
	o := r.newObject(s.of(Bytes(0)))
	o.contentType = directoryType
	r.upload("put the shared directory", s.at, o, SharedAs("read="+SecondUserName()))
	r.shared[s.at] = secondUser
}}

// shareWithOwner gives an object lists of its own, which take the place of its directory's.
var shareWithOwner = &kind{subjectIs(plain), func(r *replay, s step) {
	r.share(s.at, "read="+OwnerOf(scratch.Account()), ownerAlone)
}}

// sharedWithSecond reports whether the nearest lists on or above an object let the second user read it.
func (m *state) sharedWithSecond(p place) bool {
	to := m.shared[p]
	if to == nobody && p.inFolder() && m.objects[p.directory()].contentType == directoryType {
		to = m.shared[p.directory()]
	}
	return to == secondUser || to == theGroup && m.account.inGroup
}
