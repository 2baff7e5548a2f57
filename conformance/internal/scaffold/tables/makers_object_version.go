package tables

import (
	"slices"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// otherVersion is the data of the version that a maker stores beside the draft's.
const otherVersion = "other"

var objectVersionMakers = []Maker{
	{"a current version", Versioned, versionLabels("objectversion.put"), func(d Draft) Stored {
		EnableVersions(d.Container, true)
		PutVersion(d.Object, otherVersion)
		return PlainMaker.Make(d).withOtherVersion()
	}},
	{"an earlier version", Superseded, versionLabels("objectversion.read"), func(d Draft) Stored {
		s, current, id := d.supersede()
		s.Written, s.Listed, s.InReads, s.InCopies = current.Written, current.Listed, id, id
		return s
	}},
	{"a version made current again", Versioned, versionLabels("objectversion.restore"), func(d Draft) Stored {
		s, _, id := d.supersede()
		s.Written = d.Put(id, Data(""))
		if slices.Contains(s.Written.Statuses(spec.Invalid), s.Written.Status) {
			scratch.Skip("the server refuses a PUT with version-id, as Swift's documents allow")
		}
		return s
	}},
}

func versionLabels(requirement string) []any {
	return labels(Needs(ObjectVersioning), Given(requirement))
}

// supersede stores the draft as a version, and another version after it. id selects the draft's.
func (d Draft) supersede() (earlier, current Stored, id Option) {
	EnableVersions(d.Container, true)
	earlier = PlainMaker.Make(d).withOtherVersion()
	id = VersionID(earlier.Written.Needed(VersionIDHeader))
	d.Data, d.Type, d.Metadata = otherVersion, "audio/x-test", nil
	return earlier, PlainMaker.Require(d), id
}

// withOtherVersion returns the model of an object that also has the version otherVersion.
func (s Stored) withOtherVersion() Stored {
	s.VersionBytes = len(s.Data) + len(otherVersion)
	return s
}
