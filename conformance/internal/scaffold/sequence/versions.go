package sequence

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
)

const versionsView TopicName = "versions"

// observeVersions learns the id of a version that the last step made, and reads the object's
// latest n versions by their ids.
func (r *replay) observeVersions(p place, n int) {
	versions := r.versions[p]
	if len(versions) == 0 || !r.shows(versionsView) {
		return
	}
	resource := r.object(p).Resource
	if latest := &versions[len(versions)-1]; latest.id == "" && r.objects[p].shape == plain {
		isNew := []Expectation{CarriesOther(VersionHeader, "")}
		for _, earlier := range versions {
			isNew = append(isNew, CarriesOther(VersionHeader, earlier.id))
		}
		if reply := r.check("HEAD "+p.String(), head(resource), view{versionsView, Both(isNew...)}); reply != nil {
			latest.id = reply.Header.Get(VersionHeader)
		}
	}
	for i := max(len(versions)-n, 0); i < len(versions); i++ {
		v := versions[i]
		if v.id != "" && !r.isCurrent(p, i) {
			expected := Both(Reads(v.object.data), MediaType(v.object.contentType), HasMetadata(v.object.meta))
			if v.gone {
				expected = Absent()
			}
			r.check(fmt.Sprintf("read version %d of %s", i+1, p), get(resource, AtVersion(v.id)), view{versionsView, expected})
		}
	}
}

// isCurrent reports whether an object's version with this index is the one that a plain GET reads.
func (m *state) isCurrent(p place, i int) bool {
	return i == len(m.versions[p])-1 && m.objects[p].shape != missing
}

// forgetVersions stops the model from saying anything about a container's history so far.
func (m *state) forgetVersions(id containerID) {
	maps.DeleteFunc(m.versions, func(p place, _ []version) bool { return p.container == id })
	delete(m.past.listable, id)
}

// knownVersions returns the versions of an object that exist, and whose ids the model has.
func (r *replay) knownVersions(p place) []version {
	return slices.DeleteFunc(slices.Clone(r.versions[p]), func(v version) bool { return v.id == "" || v.gone })
}

func keepsVersions(r *replay, s step) bool { return !r.containers[s.at.container].policy.dropsVersions }

var hasVersions = allOf(subjectIs(plain), keepsVersions, func(r *replay, s step) bool { return len(r.knownVersions(s.at)) > 0 })

// copyVersion copies a version of an object, perhaps over the object itself.
var copyVersion = &kind{hasVersions, func(r *replay, s step) {
	v := choose(s, r.knownVersions(s.at)...)
	r.transfer("copy a version of", s, choose(s, CopyTransfers...), v.object, Header("X-Source-Version", v.id))
}}

// listVersions accepts further versions, since no source says how many one request makes.
var listVersions = &kind{hasVersions, func(r *replay, s step) {
	r.note("list the versions of %s", s.at)
	r.expect(r.object(s.at).Get(VersionList(choose(s, ExtendedFormats...))), Success(), includesVersions(r.knownVersions(s.at)))
	clear(r.changed)
}}

func includesVersions(versions []version) Expectation {
	return func(reply *Response) (mismatches []reports.Mismatch) {
		listed, _ := model.ParseVersions(reply.Format, reply.Body) // A malformed list includes nothing.
		for _, v := range versions {
			if !slices.ContainsFunc(listed, func(l model.Version) bool { return strings.TrimSpace(l.ID) == v.id }) {
				mismatches = append(mismatches, reports.Mismatch{Subject: "version " + v.id, Expected: "listed", Actual: "absent"})
			}
		}
		return mismatches
	}
}
