package sequence

import (
	"maps"
	"strconv"
	"time"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

const pastTopic TopicName = "listings of the past"

// past is the state at a moment that `until` can name.
type past struct {
	until   Option // until is nil before a step has marked the moment.
	objects map[place]object

	// listable holds the containers whose history since the moment is known to be whole.
	listable map[containerID]bool
}

// markGap lets a moment lie after all earlier writes and before all later ones, however the server rounds.
const markGap = 2*time.Second + 40*time.Millisecond

// markMoment takes the server's time from an upload.
var markMoment = &kind{
	func(r *replay, _ step) bool { return r.past.until == nil },
	func(r *replay, s step) {
		r.upload("put", s.at, r.newObject(s))
		for _, p := range allPlaces {
			r.observeVersions(p, 0) // An id that is learnt later may be that of a later version.
			for i := range r.versions[p] {
				r.versions[p][i].old = true
			}
		}
		reply := r.object(s.at).Head()
		if !r.expect(reply, Success()) {
			return
		}
		r.note("mark the moment")
		moment := strconv.FormatInt(reply.NeededDate().Unix()+1, 10)
		r.past = past{until: Query("until", moment), objects: maps.Clone(r.objects), listable: map[containerID]bool{}}
		for id := range r.made {
			r.past.listable[id] = !r.containers[id].policy.dropsVersions
		}
		Sleep(markGap)
	},
}

// observePast lists and counts a container as it was at the marked moment.
func (r *replay) observePast(id containerID) {
	if !r.past.listable[id] {
		return
	}
	then, container := state{objects: r.past.objects}, r.container(id).Resource
	var listing []Expectation
	for _, v := range then.listingViews(id) {
		if r.shows(v.topic) {
			listing = append(listing, v.expected)
		}
	}
	r.check("list "+string(id)+" until the moment", get(container, r.past.until, In(model.JSON)), view{pastTopic, Both(listing...)})
}

var mayPurge = allOf(keepsVersions, func(r *replay, _ step) bool { return r.past.until != nil })

// changedSinceMark holds if the object's current version is later than the moment. A purge may
// either take or leave an earlier one.
func changedSinceMark(r *replay, s step) bool {
	versions := r.versions[s.at]
	return len(versions) > 0 && !versions[len(versions)-1].old
}

var purgeObject = &kind{allOf(mayPurge, exists, changedSinceMark), func(r *replay, s step) {
	r.note("purge %s until the moment", s.at)
	r.expect(r.object(s.at).Delete(r.past.until), Success())
	r.purge(s.at)
	for p := range r.versions { // The other objects must keep their versions.
		r.changed[p] = true
	}
}}

var purgeContainer = &kind{mayPurge, func(r *replay, s step) {
	r.note("purge %s until the moment", s.at.container)
	r.expect(r.container(s.at.container).Delete(r.past.until), Success())
	for _, p := range allPlaces {
		if p.container == s.at.container && len(r.versions[p]) > 0 {
			r.purge(p)
		}
	}
	delete(r.past.listable, s.at.container)
}}

// purge drops an object's versions up to the moment, except the current one.
func (m *state) purge(p place) {
	versions := m.versions[p]
	_, wasShared := m.shared[p]
	_, wasPublished := m.published[p]
	for i := range versions {
		if m.isCurrent(p, i) {
			if versions[i].old && (wasShared || wasPublished) { // That POST may have made a later version.
				delete(m.versions, p)
			}
			break
		}
		versions[i].gone = versions[i].gone || versions[i].old
	}
	m.changed[p] = true
	delete(m.past.listable, p.container)
}
