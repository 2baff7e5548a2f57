package tables

import (
	"slices"

	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
)

// Kind says how a server finds an object's data.
type Kind int

// The kinds of object.
const (
	Ordinary Kind = iota
	DynamicManifested
	StaticManifested
	Linked
	Superseded // It is a version that has since been overwritten.
	Versioned  // It is the current version in a container with Swift's object versioning.
)

// Maker is one way of making an object. It is a row of the table of crossed features.
type Maker struct {
	Name string
	Kind Kind

	// Labels name the features and the requirements that the maker uses.
	Labels []any

	// Make blocks the check if its set-up fails. It leaves the last write for the caller to judge.
	Make func(Draft) Stored
}

// Makers are all the ways of making an object.
var Makers = slices.Concat(uploadMakers, copyMakers, manifestMakers, linkMakers, versionMakers, objectVersionMakers, clusterMakers)

// SingleWrites are the makers that write to the object's name only once, each with another kind of
// request.
var SingleWrites = []Maker{
	PlainMaker, ChunkedMaker, HashmapMaker, FormMaker, SignedFormMaker, SignedMaker, ArchiveMaker,
	CopyMaker, CopyFromMaker, MoveMaker, DynamicMaker, StaticMaker, SymlinkMaker,
}

// Is reports whether the maker's object is of one of these kinds.
func (m Maker) Is(kinds ...Kind) bool { return slices.Contains(kinds, m.Kind) }

// Require makes the object, as set-up.
func (m Maker) Require(d Draft) Stored {
	s := m.Make(d)
	scratch.Require(s.Written)
	return s
}

// Expect makes the object, and expects it to read back.
func (m Maker) Expect(d Draft) Stored {
	s := m.Make(d)
	Expect(s.Written).To(Reply(Success()))
	Expect(s.Read()).To(Reply(Reads(s.Data)))
	return s
}

func labels(all ...any) []any { return all }
