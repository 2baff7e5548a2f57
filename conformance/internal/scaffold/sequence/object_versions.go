package sequence

import (
	"fmt"
	"slices"
	"strconv"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// keptVersions is the model of one name under Swift's object versioning.
type keptVersions struct {
	// all holds the versions, oldest first. A delete marker has the shape missing.
	all []object

	// lastIsCurrent is false if there is no object, or if it was written while versioning was off.
	lastIsCurrent bool
}

// hasKept reports whether a container keeps versions, or once did.
func (m *state) hasKept(id containerID) bool {
	return slices.Contains([]versioning{keepingVersions, keepingSuspended}, m.containers[id].versioning)
}

// keep records that o is about to replace the object at p. A delete's o has the shape missing.
func (m *state) keep(p place, o object) {
	kept := m.kept[p]
	if m.containers[p.container].versioning != keepingVersions {
		m.kept[p] = keptVersions{all: kept.all}
		return
	}
	if old := m.objects[p]; old.shape != missing && !kept.lastIsCurrent {
		kept.all = append(kept.all, old)
	}
	m.kept[p] = keptVersions{append(kept.all, o), o.shape != missing}
}

// findable returns the indexes of the versions that their data tells apart. The model knows no
// ids, so it finds a version by its hash in the listing.
func (m *state) findable(p place) (indexes []int) {
	all := m.kept[p].all
	for i, o := range all {
		isTwin := func(other object) bool { return other.data == o.data }
		hasNullTwin := !m.kept[p].lastIsCurrent && isTwin(m.objects[p])
		if o.data != "" && !hasNullTwin && !slices.ContainsFunc(all[:i], isTwin) && !slices.ContainsFunc(all[i+1:], isTwin) {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

func versionFields(o object) model.Fields {
	if o.shape == missing {
		return model.Fields{"content_type": DeleteMarkerType}
	}
	return model.Fields{"hash": model.MD5(o.data), "bytes": strconv.Itoa(len(o.data))}
}

// findVersion returns the option that selects one of the findable versions.
func (r *replay) findVersion(p place, i int) (_ Option, found bool) {
	fields := versionFields(r.kept[p].all[i])
	if r.check("list the versions of "+p.String(), get(r.container(p.container).Resource, EveryVersion), view{Uploads, KeepsVersionLike(p.name, fields)}) == nil {
		return nil, false
	}
	listing, _ := r.replies[len(r.replies)-1].Listing() // The expectation has parsed it.
	key, _ := FindVersion(listing, p.name, fields)
	return VersionID(key.ID), true
}

func enableVersions(verb string, fits condition, mode versioning) *kind {
	return &kind{fits, func(r *replay, s step) {
		id := s.at.container
		r.note("%s object versioning on %s", verb, id)
		r.expect(r.container(id).Post(VersionsEnabled(mode == keepingVersions)), Success())
		r.setContainer(id, func(c *containerState) { c.versioning = mode })
		scratch.Settle()
	}}
}

func versioningIs(modes ...versioning) condition {
	return func(r *replay, s step) bool { return slices.Contains(modes, r.containers[s.at.container].versioning) }
}

var (
	startKeeping   = enableVersions("start", allOf(versioningIs(neverVersioned, keepingSuspended), onlyPlain), keepingVersions)
	suspendKeeping = enableVersions("suspend", versioningIs(keepingVersions), keepingSuspended)
)

func hasFindable(r *replay, s step) bool { return len(r.findable(s.at)) > 0 }

var deleteKept = &kind{hasFindable, func(r *replay, s step) {
	kept, i := r.kept[s.at], choose(s, r.findable(s.at)...)
	id, found := r.findVersion(s.at, i)
	if !found {
		return
	}
	r.note("delete version %d of %s", i+1, s.at)
	r.expect(r.object(s.at).Delete(id), Success())
	if kept.lastIsCurrent && i == len(kept.all)-1 {
		kept.lastIsCurrent = false
		delete(r.objects, s.at)
	}
	r.kept[s.at] = keptVersions{slices.Delete(kept.all, i, i+1), kept.lastIsCurrent}
}}

// copyKept copies a version of an object, perhaps over the object itself.
var copyKept = &kind{hasFindable, func(r *replay, s step) {
	i := choose(s, r.findable(s.at)...)
	if id, found := r.findVersion(s.at, i); found {
		r.transfer(fmt.Sprintf("copy version %d of", i+1), s, ByCopy, r.kept[s.at].all[i], id)
	}
}}

// observeKept lists a container's versions, if it has any.
func (r *replay) observeKept(id containerID) {
	if !r.hasKept(id) {
		return
	}
	var names []string
	var entries []Expectation
	for _, p := range slices.DeleteFunc(slices.Clone(allPlaces), func(p place) bool { return p.container != id }) {
		listed := slices.Clone(r.kept[p].all)
		if o := r.objects[p]; o.shape != missing && !r.kept[p].lastIsCurrent {
			listed = append(listed, o)
		}
		for _, o := range listed {
			names, entries = append(names, p.name), append(entries, KeepsVersionLike(p.name, versionFields(o)))
		}
	}
	r.check("list the versions in "+string(id), get(r.container(id).Resource, EveryVersion), view{Uploads, Both(append(entries, ListsUnordered(names...))...)})
}

func objectVersionTopics() []*Topic {
	return []*Topic{{
		Name: "object versions", Needs: []Feature{ObjectVersioning},
		requirements: []string{
			"objectversion.put", "objectversion.post", "objectversion.copy", "objectversion.marker", "objectversion.delete",
			"objectversion.suspend", "objectversion.null", "objectversion.list",
		},
		kinds: []*kind{startKeeping, suspendKeeping, deleteKept, copyKept},
		script: []step{
			put.on(a), startKeeping.on(a), put.on(a).variant(1), post.on(a).variant(2), deleteObject.on(a), copyKept.on(a).with(b).variant(1),
			put.on(a), deleteKept.on(a), deleteKept.on(b), suspendKeeping.on(a), put.on(a), startKeeping.on(a), copyKept.on(a).with(a),
		},
	}}
}
