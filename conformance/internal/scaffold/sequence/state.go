package sequence

import (
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// containerID names one of a sequence's containers.
type containerID string

const (
	mainContainer  containerID = "main"
	otherContainer containerID = "other"

	// foreignContainer is in the second user's account.
	foreignContainer containerID = "foreign"
)

var containerIDs = []containerID{mainContainer, otherContainer, foreignContainer}

// archive returns the container that holds this container's archived objects.
func (c containerID) archive() containerID { return c + "-archive" }

// place is where an object may be.
type place struct {
	container containerID
	name      string
}

func (p place) String() string {
	if p.container == mainContainer {
		return p.name
	}
	return string(p.container) + ":" + p.name
}

// folder is the prefix of the names that serve as segments.
const folder = "d/"

func (p place) inFolder() bool { return strings.HasPrefix(p.name, folder) }

// directory returns the place that is named like the folder of p's container.
func (p place) directory() place { return place{p.container, strings.TrimSuffix(folder, "/")} }

var (
	a, b           = place{mainContainer, "a"}, place{mainContainer, "b"}
	d, d1, d2      = place{mainContainer, "d"}, place{mainContainer, "d/1"}, place{mainContainer, "d/2"}
	otherA, otherD = place{otherContainer, "a"}, place{otherContainer, "d"}
	otherD1        = place{otherContainer, "d/1"}
	otherD2        = place{otherContainer, "d/2"}
	foreignA       = place{foreignContainer, "a"}

	// places holds the places that a step may name. There are few, so that steps meet.
	places    = []place{a, b, d1, d2, d, otherA, otherD1, otherD}
	allPlaces = append(slices.Clone(places), otherD2, foreignA)
)

// shape says how an object is read.
type shape int

const (
	missing shape = iota
	plain
	symlink
	dynamicManifest
	staticManifest

	// A read may also end in one of these.
	tooManyLinks
	segmentGone
	segmentChanged
	forbiddenTarget
	unspecified // The sources do not say what the read gives.
)

// object is the model of an object. An empty etag or contentType, or a nil meta, means that the
// sources allow several values.
type object struct {
	shape             shape
	data              string
	etag, contentType string
	meta              Metadata

	// deleteAt is the value of X-Delete-At, or "" for none, or unknownExpiry.
	deleteAt string

	target   place // target is a symlink's target, or the prefix of a dynamic manifest.
	segments []segment
}

const unknownExpiry = "?"

// withUnknownExpiry is for a request that may either keep or remove an expiry.
func (o object) withUnknownExpiry() object {
	if o.deleteAt != "" {
		o.deleteAt = unknownExpiry
	}
	return o
}

// segment is an entry of a static manifest.
type segment struct {
	place      place
	data, etag string
	nested     bool // nested is true if the segment is a static manifest.
}

// joinedETag returns the ETag of a static manifest.
func joinedETag(segments []segment) string {
	var etags strings.Builder
	for _, part := range segments {
		etags.WriteString(part.etag)
	}
	return model.MD5(etags.String())
}

// versioning is the state of Swift's versioning in a container.
type versioning int

const (
	neverVersioned versioning = iota
	stackMode
	historyMode
	versioningEnded

	// These are the states of X-Versions-Enabled.
	keepingVersions
	keepingSuspended
)

// containerState is the model of a container, apart from its objects.
type containerState struct {
	meta       Metadata // meta is nil if the sources allow several values.
	versioning versioning
	hasKey     bool // hasKey is true once the container has a key for temporary URLs.

	// hadACL is true once an ACL was set. readable is true while the second user may read.
	hadACL, readable bool

	policy    policy
	hadPolicy bool // hadPolicy is true once a policy was set.
}

// version is one of Pithos's versions. Its id is "" until a HEAD has given it.
type version struct {
	id     string
	object object

	old  bool // old is true if the version was made before the marked moment.
	gone bool // gone is true once a purge or the container's policy has removed it.
}

// audience says whom an object's own lists name.
type audience int

const (
	nobody audience = iota
	secondUser
	theGroup
	ownerAlone
)

// state is the model of everything that a sequence can change.
type state struct {
	objects    map[place]object
	containers map[containerID]containerState

	archived map[place][]object // archived holds Swift's archived objects, oldest first.
	versions map[place][]version
	kept     map[place]keptVersions

	// These have an entry for each place that was ever shared or published. It is nobody or false
	// once that has ended.
	shared    map[place]audience
	published map[place]bool

	account accountState
	past    past

	linkLimit int // linkLimit is how many symlinks in a row the server follows.

	// changed holds the places that the present step has written or read from.
	changed map[place]bool
}

func newState(linkLimit int) state {
	return state{
		objects: map[place]object{}, containers: map[containerID]containerState{}, archived: map[place][]object{}, versions: map[place][]version{},
		kept: map[place]keptVersions{}, shared: map[place]audience{}, published: map[place]bool{}, changed: map[place]bool{}, linkLimit: linkLimit,
	}
}

// store replaces an object, as an upload or a copy does.
func (m *state) store(p place, o object) {
	if old, mode := m.objects[p], m.containers[p.container].versioning; old.shape != missing && (mode == stackMode || mode == historyMode) {
		m.archived[p] = append(m.archived[p], old)
	}
	m.keep(p, o)
	m.modify(p, o)
}

// modify changes an object, as a POST does.
func (m *state) modify(p place, o object) {
	if kept := m.kept[p]; kept.lastIsCurrent {
		o = o.withUnknownExpiry() // Swift heeds the expiry of a current version, and does not show it.
		kept.all[len(kept.all)-1] = o
	}
	m.objects[p], m.changed[p] = o, true
	if m.containers[p.container].policy.dropsVersions {
		for i := range m.versions[p] {
			m.versions[p][i].gone = true
		}
	}
	m.versions[p] = append(m.versions[p], version{object: o})
}

// touchAll has every object observed after a step that changes who may read.
func (m *state) touchAll() {
	for p := range m.objects {
		m.changed[p] = true
	}
}

// remove applies a DELETE of an object that exists.
func (m *state) remove(p place) {
	old, archived := m.objects[p], m.archived[p]
	m.keep(p, object{shape: missing})
	delete(m.objects, p)
	m.changed[p] = true
	switch mode := m.containers[p.container].versioning; {
	case mode == historyMode:
		marker := object{shape: plain, etag: model.MD5("")}
		m.archived[p] = append(archived, old, marker)
	case mode == stackMode && len(archived) > 0:
		m.objects[p], m.archived[p] = archived[len(archived)-1].withUnknownExpiry(), archived[:len(archived)-1]
	}
	if m.containers[p.container].policy.dropsVersions { // No source says whether the last version stays.
		delete(m.versions, p)
	}
	if m.shared[p] != nobody {
		m.shared[p] = nobody
	}
	if m.published[p] {
		m.published[p] = false
	}
}

// setContainer changes the model of a container.
func (m *state) setContainer(id containerID, change func(*containerState)) {
	c := m.containers[id]
	change(&c)
	m.containers[id] = c
}

// mayRefer reports whether p may hold a symlink or a manifest. The sources do not say how those
// behave as segments of a dynamic manifest, or in a container with versioning.
func (m *state) mayRefer(p place) bool {
	return !p.inFolder() && m.containers[p.container].versioning == neverVersioned
}

// under returns the objects whose names have a prefix, in the order of their names.
func (m *state) under(container containerID, prefix string) (found []place) {
	for p := range m.objects {
		if p.container == container && strings.HasPrefix(p.name, prefix) {
			found = append(found, p)
		}
	}
	slices.SortFunc(found, func(p, q place) int { return strings.Compare(p.name, q.name) })
	return found
}

// read returns what a GET gives: it follows symlinks, and joins segments.
func (m *state) read(p place) object {
	o, crosses := m.objects[p], p == foreignA && m.objects[p].shape == symlink
	for links := 0; o.shape == symlink; links++ {
		if links == m.linkLimit || links > len(allPlaces) {
			return object{shape: tooManyLinks}
		}
		if crosses && !m.containers[o.target.container].readable {
			return object{shape: forbiddenTarget}
		}
		o = m.objects[o.target]
	}
	switch {
	case o.shape != dynamicManifest && o.shape != staticManifest:
		return o
	case crosses:
		return object{shape: unspecified}
	case o.shape == staticManifest:
		return m.joinStatic(o)
	}
	etags := ""
	for _, part := range m.under(o.target.container, o.target.name) {
		o.data, etags = o.data+m.objects[part].data, etags+m.objects[part].etag
	}
	o.etag = model.MD5(etags)
	return o
}

// joinStatic returns what a GET of a static manifest gives.
func (m *state) joinStatic(o object) object {
	for _, part := range o.segments {
		switch now := m.objects[part.place]; {
		case now.shape == missing:
			return object{shape: segmentGone}
		case !part.nested && now.data != part.data:
			return object{shape: segmentChanged}
		case !part.nested:
		case now.shape != staticManifest || joinedETag(now.segments) != part.etag:
			return object{shape: unspecified} // Swift does not compare a nested manifest's ETag.
		default:
			if inner := m.joinStatic(now); inner.shape != staticManifest {
				return inner
			}
		}
		o.data += part.data
	}
	o.etag = joinedETag(o.segments)
	return o
}

// affected reports whether the present step may have changed what a GET of p gives, or who may send it.
func (m *state) affected(p place) bool {
	if p.inFolder() && m.objects[p].shape != missing && m.changed[p.directory()] && len(m.shared) > 0 {
		return true
	}
	for range allPlaces { // Symlinks may form a loop.
		o := m.objects[p]
		if m.changed[p] || slices.ContainsFunc(o.segments, func(part segment) bool { return m.changed[part.place] }) {
			return true
		}
		if o.shape != symlink {
			isSegment := func(q place) bool { return m.changed[q] && q.inFolder() }
			return (o.shape == dynamicManifest || o.shape == staticManifest) && slices.ContainsFunc(allPlaces, isSegment)
		}
		p = o.target
	}
	return false
}
