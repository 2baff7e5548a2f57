package setup

import (
	"encoding/json"
	"fmt"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// LargeObject is a manifest and its segments. Its Data is the segments' data, joined.
type LargeObject struct {
	Object
	Segments []Object
}

// LargeKind creates either dynamic or static large objects.
type LargeKind struct {
	Name  string
	Needs Labels

	// join stores a manifest for segments whose names start with "part/", in order.
	join func(manifest Object, segments []Object, options ...Option) *Response

	// Marker is the header that distinguishes a large object from an ordinary object.
	Marker string
}

// DynamicLarge creates objects whose manifest is a prefix.
var DynamicLarge = LargeKind{
	Name: "dlo", Needs: Needs(), Marker: "X-Object-Manifest",
	join: func(manifest Object, segments []Object, options ...Option) *Response {
		return manifest.Put(Data(""), DynamicManifest(segments[0].Container, "part/"), All(options...))
	},
}

// StaticLarge creates objects whose manifest is a list of segments.
var StaticLarge = LargeKind{
	Name: "slo", Needs: Needs(StaticLargeObjects), Marker: "X-Static-Large-Object",
	join: func(manifest Object, segments []Object, options ...Option) *Response {
		return manifest.Put(StaticManifest(ManifestEntries(segments...)...), All(options...))
	},
}

// SegmentSize returns 10, or the server's minimum segment size if that is larger.
func SegmentSize() int {
	return scratch.Feasible(max(scratch.Info().Manifests.SegmentSize, 10), SegmentCeiling)
}

// CreateIn stores a manifest in container, and three segments in segments.
func (k LargeKind) CreateIn(container, segments Container, options ...Option) LargeObject {
	l := LargeObject{Object: container.At("large")}
	for i := range 3 {
		segment := segments.Object(fmt.Sprint("part/", i), scratch.Random(SegmentSize()))
		l.Segments, l.Data = append(l.Segments, segment), l.Data+segment.Data
	}
	scratch.Require(k.join(l.Object, l.Segments, options...))
	scratch.Settle()
	return l
}

// Create is CreateIn with two new containers.
func (k LargeKind) Create(options ...Option) LargeObject {
	return k.CreateIn(scratch.Container(), scratch.Container(), options...)
}

// ETag returns the ETag that the large object must have.
func (l LargeObject) ETag() string { return model.JoinedETag(ManifestEntries(l.Segments...)...) }

// ExpectSegmentsKept expects every segment to have its original data.
func (l LargeObject) ExpectSegmentsKept() {
	for _, segment := range l.Segments {
		Expect(segment.Get()).To(Reply(Reads(segment.Data)))
	}
}

// ManifestEntries returns the path, ETag and size of each object.
func ManifestEntries(objects ...Object) (segments []model.Segment) {
	for _, o := range objects {
		segments = append(segments, model.Segment{Path: "/" + o.Container.Name + "/" + o.Name, ETag: model.MD5(o.Data), Size: len(o.Data)})
	}
	return segments
}

// GetManifest makes a read or a copy apply to the manifest, not to the joined data.
var GetManifest = Query("multipart-manifest", "get")

// PutManifest marks the body of an upload as a static manifest.
var PutManifest = Query("multipart-manifest", "put")

// StaticManifest makes an upload a static large object with these segments.
func StaticManifest(segments ...model.Segment) Option {
	body, _ := json.Marshal(segments) // Marshalling this type cannot fail.
	return All(PutManifest, Data(string(body)))
}

// DynamicManifest makes an upload a dynamic large object of the names with this prefix.
func DynamicManifest(container Container, prefix string) Option {
	return Header("X-Object-Manifest", container.At(prefix).Relative())
}
