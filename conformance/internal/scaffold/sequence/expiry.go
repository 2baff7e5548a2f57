package sequence

import (
	"time"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var afterASecond = Header("X-Delete-After", "1")

// expiryWait outlasts afterASecond, however the server rounds.
const expiryWait = 2 * time.Second

// expire lets one object expire, while another outlives an expiry that an upload replaced. It ends
// with an upload over the expired object, because listings and counters may or may not have that
// object until the server gets round to removing it.
var expire = &kind{allOf(distinct, unversioned, otherUnversioned), func(r *replay, s step) {
	r.upload("put for a second", s.other, r.newObject(s), afterASecond)
	r.upload("put", s.other, r.newObject(s))
	if r.objects[s.at].shape == plain && choose(s, true, false) {
		r.note("post an expiry of a second to %s", s.at)
		r.expect(r.object(s.at).Post(afterASecond), Success())
	} else {
		r.upload("put for a second", s.at, r.newObject(s), afterASecond)
	}
	if r.mismatch != nil {
		return
	}

	r.note("wait for %s to expire", s.at)
	Sleep(expiryWait)
	r.remove(s.at)
	for _, p := range allPlaces {
		// The server finds a dynamic manifest's segments by a listing.
		if r.affected(p) && r.read(p).shape != dynamicManifest {
			r.observeObject(p)
		}
	}
	r.upload("put", s.at, r.newObject(s))
}}
