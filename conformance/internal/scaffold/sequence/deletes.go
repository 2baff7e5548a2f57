package sequence

import (
	"net/http"
	"strings"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var deleteObject = &kind{exists, func(r *replay, s step) {
	r.note("delete %s", s.at)
	if r.containers[s.at.container].versioning == stackMode {
		scratch.Settle() // The server finds the latest archived object by a listing.
	}
	r.expect(r.object(s.at).Delete(), Success())
	r.remove(s.at)
}}

// useMissing sends a request that needs an object to a name that has none.
var useMissing = &kind{allOf(subjectIs(missing), distinct, unversioned), func(r *replay, s step) {
	subject := r.object(s.at)
	switch method := choose(s, http.MethodDelete, http.MethodPost, "COPY"); method {
	case "COPY":
		r.note("copy the missing %s to %s", s.at, s.other)
		r.changed[s.other] = true
		r.expect(ByCopy.Send(subject, r.object(s.other)), Absent())
	default:
		r.note("%s the missing %s", strings.ToLower(method), s.at)
		r.expect(subject.Do(method, With(r.newMetadata(s))), Absent())
	}
}}

// No source says what a bulk delete does in a container with an archive.
var bulkDelete = &kind{
	allOf(distinct, unversioned, otherUnversioned),
	func(r *replay, s step) {
		r.note("bulk-delete %s and %s", s.at, s.other)
		reply := scratch.BulkDelete(http.MethodPost, []string{r.object(s.at).Relative(), r.object(s.other).Relative()}, Accepting(model.JSON))
		deleted := 0
		for _, p := range []place{s.at, s.other} {
			if r.objects[p].shape != missing {
				deleted++
				r.remove(p)
			}
		}
		r.expect(reply, Deletes(deleted, 2-deleted), ReportsSuccess())
	},
}
