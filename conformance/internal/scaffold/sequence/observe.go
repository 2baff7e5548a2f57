package sequence

import (
	"slices"
	"strconv"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// observeChanges compares the views of whatever the last step may have changed. The listing of
// each such container also shows damage to the data of its other objects.
func (r *replay) observeChanges() {
	r.prefetch()
	defer clear(r.fetched)
	touched := map[containerID]bool{}
	for _, p := range allPlaces {
		if r.affected(p) {
			r.observeObject(p)
			r.observeVersions(p, 2)
			touched[p.container] = true
		}
	}
	for _, id := range containerIDs {
		if touched[id] {
			r.observeContainer(id)
		}
	}
	r.observeAccount()
}

// observeAll compares the views of every object and container that the last step left unread.
func (r *replay) observeAll() {
	lastObserved := len(r.taken) > 0 && !r.taken[len(r.taken)-1].unobserved
	for _, p := range allPlaces {
		if r.objects[p].shape != missing && (!lastObserved || !r.affected(p)) {
			r.observeObject(p)
		}
		r.observeVersions(p, len(r.versions[p]))
	}
	for _, id := range containerIDs {
		if _, made := r.made[id]; made {
			r.observeContainer(id)
		}
	}
	r.observeAccount()
}

// check sends a read unless the replay has failed, and adds it to the history if it fails.
func (r *replay) check(what string, read func() *Response, views ...view) *Response {
	if r.mismatch != nil || !slices.ContainsFunc(views, func(v view) bool { return r.shows(v.topic) }) {
		return nil
	}
	reply := r.fetched[what]
	delete(r.fetched, what)
	if reply == nil {
		reply = read()
	}
	if !r.expectViews(reply, views...) {
		r.history = append(r.history, what)
		return nil
	}
	return reply
}

func get(resource Resource, options ...Option) func() *Response {
	return func() *Response { return resource.Get(options...) }
}

func head(resource Resource) func() *Response {
	return func() *Response { return resource.Head() }
}

func (r *replay) observeObject(p place) {
	if r.mismatch != nil {
		return
	}
	resource, o, name := r.object(p).Resource, r.read(p), p.String()
	switch o.shape {
	case missing:
		r.check("read "+name, get(resource), view{Uploads, Absent()})
		r.check("HEAD "+name, head(resource), view{headView, Absent()})
	case tooManyLinks:
		r.check("read "+name, get(resource), view{Uploads, Outcome(spec.BrokenLink)})
	case forbiddenTarget:
		r.check("read "+name, get(resource), view{Uploads, Denied})
	case segmentGone:
		r.observeBroken(p, segmentGoneView)
	case segmentChanged:
		r.observeBroken(p, segmentChangedView)
	case unspecified:
	default:
		awaitSegments(o)
		r.check("read "+name, get(resource), append([]view{{Uploads, Reads(o.data)}}, headerViews(o)...)...)
		if r.shows(headView) {
			views := []view{{headView, Success()}, {lengthView, CarriesNumber("Content-Length", len(o.data))}}
			r.check("HEAD "+name, head(resource), append(views, headerViews(o)...)...)
		}
	}
	r.observeSymlink(p)
	r.observeAccess(p)
	r.observePublicURL(p)
	r.observeAccountKeys(p)
}

// headerViews returns what both GET and HEAD must show of an object.
func headerViews(o object) (views []view) {
	if o.shape == dynamicManifest && !isMust("dlo.head") {
		return nil
	}
	if o.etag != "" {
		views = append(views, view{etagView, ETag(o.etag)})
	}
	if o.contentType != "" {
		views = append(views, view{typeView, MediaType(o.contentType)})
	}
	switch {
	case o.meta == nil:
	case o.shape == staticManifest:
		views = append(views, view{staticMetadataView, HasMetadata(o.meta)})
	default:
		views = append(views, view{MetadataView, HasMetadata(o.meta)})
	}
	switch o.deleteAt {
	case unknownExpiry:
	case "":
		views = append(views, view{expiryTopic, Lacks("X-Delete-At")})
	default:
		views = append(views, view{expiryTopic, Carries("X-Delete-At", o.deleteAt)})
	}
	return views
}

func (r *replay) observeContainer(id containerID) {
	if r.mismatch != nil {
		return
	}
	container := r.container(id).Resource
	r.check("list "+string(id), get(container, In(model.JSON)), r.listingViews(id)...)
	headers := []view{{CountersView, r.counters(id)}, {containerMetadataTopic, carriesKeys(ContainerLevel.MetaPrefix(), r.containers[id].meta)}}
	if r.containers[id].hadPolicy {
		headers = append(headers, r.containers[id].policy.view())
	}
	r.check("HEAD "+string(id), head(container), headers...)
	r.observeArchive(id)
	r.observeKept(id)
	r.observePast(id)
}

// listingViews returns what a container's JSON listing must show.
func (m *state) listingViews(id containerID) []view {
	var names []string
	var entries []view
	for _, p := range m.under(id, "") {
		names, entries = append(names, p.name), append(entries, entryView(p.name, m.objects[p]))
	}
	return append([]view{{ListingView, Lists(names...)}, {CountersView, m.counters(id)}}, entries...)
}

// entryView returns what a JSON listing must show of an object.
func entryView(name string, o object) view {
	fields := model.Fields{"bytes": strconv.Itoa(len(o.data))}
	switch o.shape {
	case staticManifest:
		size := 0
		for _, part := range o.segments {
			size += len(part.data)
		}
		return view{staticListingView, EntryHas(name, model.Fields{"bytes": strconv.Itoa(size)})}
	case dynamicManifest:
		if !isMust("dlo.totals") {
			fields = nil
		}
	case plain:
		if o.etag != "" {
			fields["hash"] = o.etag
		}
		if o.contentType != "" {
			fields["content_type"] = o.contentType
		}
	default:
	}
	return view{entriesView, EntryHas(name, fields)}
}

// usage returns a container's counters. The bytes are unknown if it has a manifest, since no source
// says how one counts, or if it keeps versions.
func (m *state) usage(id containerID) (objects, bytes int, bytesKnown bool) {
	bytesKnown = !m.hasKept(id)
	for _, p := range m.under(id, "") {
		o := m.objects[p]
		objects, bytes = objects+1, bytes+len(o.data)
		bytesKnown = bytesKnown && o.shape != staticManifest && o.shape != dynamicManifest
	}
	return objects, bytes, bytesKnown
}

func (m *state) counters(id containerID) Expectation {
	objects, bytes, bytesKnown := m.usage(id)
	if !bytesKnown {
		return CarriesNumber("X-Container-Object-Count", objects)
	}
	return HasCounters(objects, bytes)
}
