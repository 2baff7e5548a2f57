package setup

import (
	"strconv"

	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// This file has Swift's object versioning. versions.go has the versions of Pithos.

// NullVersion is the id of an object that was written while versioning was off.
const NullVersion = "null"

// DeleteMarkerType is the type by which a listing shows a delete marker.
const DeleteMarkerType = "application/x-deleted;swift_versions_deleted=1"

// EveryVersion makes a listing show versions and delete markers.
var EveryVersion = All(RawQuery("versions"), In(model.JSON))

// VersionsEnabled turns a container's object versioning on or off.
func VersionsEnabled(on bool) Option { return Header(VersionsEnabledHeader, strconv.FormatBool(on)) }

// VersionID makes a request apply to one version.
func VersionID(id string) Option { return Query("version-id", id) }

// EnableVersions turns a container's object versioning on or off, as set-up.
func EnableVersions(container Container, on bool) {
	scratch.Require(container.Post(VersionsEnabled(on)))
	scratch.Settle()
}

// VersionedContainer makes a new container that keeps versions, as set-up.
func VersionedContainer(options ...Option) Container {
	container := scratch.Container(VersionsEnabled(true), All(options...))
	scratch.Settle()
	return container
}

// KeptVersion is one version of an object. Its Data is that version's.
type KeptVersion struct {
	Object
	ID string
}

// PutVersion stores a new version of an object, as set-up.
func PutVersion(object Object, data string, options ...Option) KeptVersion {
	object.Data = data
	return KeptVersion{object, object.Put(Data(data), All(options...)).Needed(VersionIDHeader)}
}

// ExpectKeptLike expects the container to list a version of the object with these fields, and
// returns it. It is for a version whose id no reply has to give.
func ExpectKeptLike(object Object, fields model.Fields) KeptVersion {
	listed := KeepsVersionLike(object.Name, fields)
	reply := object.Container.Get(EveryVersion).Until(func(r *Response) bool { return len(listed(r)) == 0 })
	ExpectWithOffset(1, reply).To(Reply(listed))
	listing, _ := reply.Listing() // The expectation has parsed it.
	key, _ := FindVersion(listing, object.Name, fields)
	return KeptVersion{object, key.ID}
}

// Key returns how a listing names the version.
func (v KeptVersion) Key() VersionKey { return VersionKey{Name: v.Name, ID: v.ID} }

// Read sends a GET for the version.
func (v KeptVersion) Read(options ...Option) *Response {
	return v.Get(VersionID(v.ID), All(options...))
}

// Remove sends a DELETE for the version.
func (v KeptVersion) Remove(options ...Option) *Response {
	return v.Delete(VersionID(v.ID), All(options...))
}
