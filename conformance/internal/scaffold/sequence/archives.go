package sequence

import (
	"fmt"
	"maps"
	"regexp"
	"slices"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
)

var archiveHeaders = map[versioning]string{stackMode: "X-Versions-Location", historyMode: "X-History-Location"}

// onlyPlain holds if the container has neither symlinks nor manifests.
func onlyPlain(r *replay, s step) bool {
	return !slices.ContainsFunc(r.under(s.at.container, ""), func(p place) bool { return r.objects[p].shape != plain })
}

func startVersioning(mode versioning) *kind {
	return &kind{allOf(unversioned, onlyPlain), func(r *replay, s step) {
		id := s.at.container
		r.note("set %s on %s", archiveHeaders[mode], id)
		r.expect(r.container(id).Post(Header(archiveHeaders[mode], r.container(id.archive()).Relative())), Success())
		r.setContainer(id, func(c *containerState) { c.versioning = mode })
		scratch.Settle()
	}}
}

var startStack, startHistory = startVersioning(stackMode), startVersioning(historyMode)

var endVersioning = &kind{
	func(r *replay, s step) bool { return archiveHeaders[r.containers[s.at.container].versioning] != "" },
	func(r *replay, s step) {
		id := s.at.container
		r.note("end versioning on %s", id)
		r.expect(r.container(id).Post(Header(archiveHeaders[r.containers[id].versioning], "")), Success())
		r.setContainer(id, func(c *containerState) { c.versioning = versioningEnded })
		scratch.Settle()
	},
}

// observeArchive lists the archive container of a container, if it has one.
func (r *replay) observeArchive(id containerID) {
	if r.containers[id].versioning == neverVersioned || r.hasKept(id) {
		return
	}
	byPrefix := map[string][]object{}
	for p, archived := range r.archived {
		if p.container == id {
			byPrefix[fmt.Sprintf("%03x%s/", len(p.name), p.name)] = archived
		}
	}
	var patterns, etags []string
	for _, prefix := range slices.Sorted(maps.Keys(byPrefix)) {
		for _, o := range byPrefix[prefix] {
			patterns, etags = append(patterns, "^"+regexp.QuoteMeta(prefix)), append(etags, o.etag)
		}
	}
	archive := r.container(id.archive()).Resource
	r.check("list "+string(id.archive()), get(archive, In(model.JSON)), view{Uploads, ListsLike(patterns...)}, view{entriesView, listsHashes(etags)})
}

// listsHashes expects the entries of a listing to have these hashes, in order.
func listsHashes(etags []string) Expectation {
	return func(reply *Response) (mismatches []reports.Mismatch) {
		listing, _ := reply.Listing() // ListsLike reports a malformed listing.
		for i, entry := range listing.Entries[:min(len(etags), len(listing.Entries))] {
			mismatches = append(mismatches, EntryHas(entry.Name, model.Fields{"hash": etags[i]})(reply)...)
		}
		return mismatches
	}
}
