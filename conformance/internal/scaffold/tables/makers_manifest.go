package tables

import (
	"fmt"
	"strings"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// These makers store the data in three segments, and join them.
var (
	DynamicMaker = Maker{"a dynamic manifest", DynamicManifested, labels(Given("dlo.get")), func(d Draft) Stored {
		segments, manifest := d.segments(), DynamicManifest(d.PartsIn, d.PartsPrefix+"part/")
		s := d.stored(d.Put(Data(""), manifest, d.headers(), d.InWrite))
		scratch.Settle()
		s.Parts, s.InPosts, s.ETag = segments, manifest, model.JoinedETag(ManifestEntries(segments...)...)
		if Profile().MerkleETags { // The segments' ETags need not be MD5s.
			s.ETag = ""
		}
		s.Listed["bytes"], s.Listed["hash"] = "0", model.MD5("")
		return s
	}}

	StaticMaker = Maker{"a static manifest", StaticManifested, staticLabels("slo.get"), func(d Draft) Stored {
		segments := d.segments()
		return d.putManifest(segments, ManifestEntries(segments...))
	}}
)

var manifestMakers = []Maker{
	DynamicMaker, StaticMaker,
	{"a manifest of bare paths", StaticManifested, staticLabels("slo.get"), func(d Draft) Stored {
		segments := d.segments()
		var entries []model.Segment
		for _, entry := range ManifestEntries(segments...) {
			entries = append(entries, model.Segment{Path: strings.TrimPrefix(entry.Path, "/")})
		}
		s := d.putManifest(segments, entries)
		s.ETag = model.JoinedETag(ManifestEntries(segments...)...)
		return s
	}},
	{"a manifest of ranges", StaticManifested, staticLabels("slo.segment-range"), func(d Draft) Stored {
		half := len(d.Data) / 2
		segments := []Object{d.part("part/0", d.Data[:half]+"--"), d.part("part/1", "--"+d.Data[half:])}
		entries := ManifestEntries(segments...)
		entries[0].Range, entries[1].Range = fmt.Sprintf("0-%d", half-1), fmt.Sprintf("2-%d", len(segments[1].Data)-1)
		return d.putManifest(segments, entries)
	}},
	{"a nested manifest", StaticManifested, staticLabels("slo.nested"), func(d Draft) Stored {
		segments, inner := d.segments(), d.asPart("inner")
		inner.Data = segments[0].Data + segments[1].Data
		made := inner.putManifest(segments[:2], ManifestEntries(segments[:2]...))
		scratch.Require(made.Written)
		entry := ManifestEntries(inner.Object)[0]
		entry.ETag = made.ETag
		return d.putManifest(append(segments, inner.Object), []model.Segment{entry, ManifestEntries(segments[2])[0]})
	}},
	{"a copy of a manifest", StaticManifested, staticLabels("slo.copy"), func(d Draft) Stored {
		s := StaticMaker.Require(d.asPart("source"))
		s.Object, s.Written = d.Object, ByCopy.Send(s.Object, d.Object, GetManifest)
		return s
	}},
}

func staticLabels(requirement string) []any { return labels(StaticLarge.Needs, Given(requirement)) }

// segments stores the draft's data in three objects.
func (d Draft) segments() (segments []Object) {
	for i := range 3 {
		data := d.Data[i*len(d.Data)/3 : (i+1)*len(d.Data)/3]
		segments = append(segments, d.part(fmt.Sprint("part/", i), data))
	}
	return segments
}

// putManifest stores a static manifest. The entries must have ETags for the model's ETag to be right.
func (d Draft) putManifest(parts []Object, entries []model.Segment) Stored {
	s := d.stored(d.Put(StaticManifest(entries...), d.headers(), d.InWrite)).withoutETag()
	s.Parts, s.ETag = parts, model.JoinedETag(entries...)
	return s
}
