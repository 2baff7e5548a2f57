package tables

import (
	"strconv"

	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// Draft is an object that a [Maker] is asked to make.
type Draft struct {
	// Object gives the place and the data. Its container exists.
	Object

	Type     string
	Metadata Metadata

	// PartsIn is the container for the segments, the symlink's target or the copy's source. Their
	// names start with PartsPrefix.
	PartsIn     Container
	PartsPrefix string
	// InWrite goes with the request by which one of the [SingleWrites] makes the object.
	InWrite Option
}

// NewDraft returns a draft with ordinary values, in a new container. The names of the object and
// of its parts all start with "d/".
func NewDraft(options ...Option) Draft {
	container := scratch.Container(options...)
	d := Draft{Object: container.At("d/object"), Type: "image/x-test", Metadata: Metadata{Colour: "red"}, PartsIn: container, PartsPrefix: "d/", InWrite: All()}
	d.Data = scratch.Random(3 * SegmentSize())
	return d
}

// Named returns the draft with another name, with which the names of its parts also start.
func (d Draft) Named(name string) Draft {
	d.PartsPrefix = name + "-"
	return d.at(d.Container.At(name))
}

func (d Draft) at(place Object) Draft {
	place.Data = d.Data
	d.Object = place
	return d
}

// part stores an object in the container for parts, as set-up.
func (d Draft) part(name, data string) Object { return d.PartsIn.Object(d.PartsPrefix+name, data) }

// headers sends the draft's type and metadata.
func (d Draft) headers() Option { return All(Header("Content-Type", d.Type), With(d.Metadata)) }

// upload sends the draft's data, type and metadata.
func (d Draft) upload() Option { return All(Data(d.Data), d.headers()) }

// asPart returns the same draft under another name, in the container for parts.
func (d Draft) asPart(name string) Draft {
	d.InWrite = All()
	return d.at(d.PartsIn.At(d.PartsPrefix + name))
}

// Stored is the model of an object that has been made: what every use of it must find.
type Stored struct {
	// Object gives the place, and the data that a read returns.
	Object

	// Written is the reply to the request that made the object. It may be a failure.
	Written *Response

	// Type and ETag are empty if the sources do not say what they are.
	Type, ETag string
	Metadata   Metadata

	// Listed holds those fields of the object's entry in a listing that the sources specify.
	Listed model.Fields

	// VersionBytes is the size of all the object's versions, if its container counts them.
	VersionBytes int

	// Parts are the other objects that it is read from. A write to the object must leave them alone.
	Parts []Object

	// InReads goes with every read of the object, InCopies with every copy, and InPosts with every
	// metadata POST.
	InReads, InCopies, InPosts Option
}

// stored returns the model of an ordinary object that has the draft's values.
func (d Draft) stored(written *Response) Stored {
	return Stored{
		Object: d.Object, Written: written, Type: d.Type, ETag: model.MD5(d.Data), Metadata: d.Metadata,
		Listed:  model.Fields{"bytes": strconv.Itoa(len(d.Data)), "hash": model.MD5(d.Data), "content_type": d.Type},
		InReads: All(), InCopies: All(), InPosts: All(),
	}
}

// withoutETag returns the model of an object whose ETag need not be the MD5 of its data.
func (s Stored) withoutETag() Stored {
	s.ETag = ""
	delete(s.Listed, "hash")
	return s
}

// Read sends a GET for the object.
func (s Stored) Read(options ...Option) *Response { return s.Get(s.InReads, All(options...)) }

// Stat sends a HEAD for the object.
func (s Stored) Stat(options ...Option) *Response { return s.Head(s.InReads, All(options...)) }

// HasType expects the object's Content-Type, if it is specified.
func (s Stored) HasType() Expectation {
	if s.Type == "" {
		return Success()
	}
	return ContentType(s.Type)
}

// HasETag expects the object's ETag, if it is specified.
func (s Stored) HasETag() Expectation {
	if s.ETag == "" {
		return Success()
	}
	return ETag(s.ETag)
}

// ExpectPartsKept expects every part to have its original data.
func (s Stored) ExpectPartsKept() {
	for _, part := range s.Parts {
		Expect(part.Get()).To(Reply(Reads(part.Data)))
	}
}
