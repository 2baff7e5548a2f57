package sequence

import (
	"strconv"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

const containerMetadataTopic TopicName = "container metadata"

var postToContainer = &kind{apply: func(r *replay, s step) {
	r.note("post metadata to %s", s.at.container)
	sent := r.newMetadata(s)
	r.expect(r.container(s.at.container).Post(With(sent)), Success())
	r.setContainer(s.at.container, func(c *containerState) {
		switch {
		case isMust("container.meta.merge"):
			c.meta = merged(c.meta, sent)
		case isMust("container.meta.replace"):
			c.meta = sent
		default:
			c.meta = nil
		}
	})
}}

// carriesKeys expects the keys that steps send, in headers with this prefix. It ignores others,
// such as a signing key.
func carriesKeys(prefix string, meta Metadata) Expectation {
	expected := []Expectation{Success()}
	for _, key := range metadataKeys {
		name := prefix + key
		if value, has := meta[key]; has {
			expected = append(expected, Carries(name, value))
		} else if meta != nil {
			expected = append(expected, Lacks(name))
		}
	}
	return Both(expected...)
}

// withoutACL holds unless the container ever had an ACL. No source says whether a PUT keeps one.
func withoutACL(r *replay, s step) bool { return !r.containers[s.at.container].hadACL }

// putContainerAgain also reads the account's listing, because this PUT is what makes Swift bring
// the listing up to date.
var putContainerAgain = &kind{allOf(unversioned, withoutACL), func(r *replay, s step) {
	id := s.at.container
	r.note("put %s again", id)
	container := r.container(id)
	r.observeContainer(id) // Under --settle, this waits for the container's own counters.
	r.expect(container.Put(), Success())

	objects, bytes, bytesKnown := r.usage(id)
	fields := model.Fields{"count": strconv.Itoa(objects)}
	if bytesKnown {
		fields["bytes"] = strconv.Itoa(bytes)
	}
	listing := get(scratch.Account(), After(scratch.Stem), Query("limit", scratch.WithinPageLimit(AccountLevel, "1000")), In(model.JSON))
	if !scratch.Keeps() { // Otherwise the containers of earlier sequences may fill the page.
		r.check("list the account", listing, view{Uploads, EntryHas(container.Name, fields)})
	}
}}

// deleteContainer is refused unless the container is empty. An empty one is made again.
var deleteContainer = &kind{unversioned, func(r *replay, s step) {
	id := s.at.container
	r.note("delete %s", id)
	container := r.container(id)
	scratch.Settle()
	if len(r.under(id, "")) > 0 {
		r.expect(container.Delete(), Outcome(spec.NotEmpty))
		return
	}
	r.expect(container.Delete(), Success())
	r.check("HEAD "+string(id), head(container.Resource), view{Uploads, Absent()})
	r.note("put %s", id)
	r.expect(container.Put(), Success())
	scratch.Settle()
	r.forgetHistory(id)
}}

// forgetHistory resets the model of a container that may have been deleted and made again.
func (r *replay) forgetHistory(id containerID) {
	r.containers[id] = containerState{hadPolicy: r.containers[id].hadPolicy}
	r.forgetVersions(id)
}
