package objectversion

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var scratch = CurrentScratch

var versioning = Needs(ObjectVersioning)

// history is an object with two versions, which differ in data, size, type and metadata.
type history struct {
	Object
	earlier, current KeptVersion
}

var (
	isEarlier = Both(ETag(model.MD5(Digits)), MediaType("image/x-test"), HasMetadata(Metadata{Colour: "red"}))
	isCurrent = Both(ETag(model.MD5("abc")), MediaType("audio/x-test"), HasMetadata(Metadata{Shape: "round"}))
)

// newHistory stores the versions in a new container, which gets these options.
func newHistory(options ...Option) history {
	h := history{Object: VersionedContainer(options...).At("object")}
	h.earlier = PutVersion(h.Object, Digits, Header("Content-Type", "image/x-test"), With(Metadata{Colour: "red"}))
	h.current = PutVersion(h.Object, "abc", Header("Content-Type", "audio/x-test"), With(Metadata{Shape: "round"}))
	return h
}

// expectUnchanged expects the object and its versions to be as newHistory left them.
func (h history) expectUnchanged() {
	GinkgoHelper()
	Expect(h.Get()).To(Reply(Reads(h.current.Data), isCurrent))
	expectOnly(h.earlier, h.current)
}

// expectOnly expects these versions of one container to be listed, and no others, and to have their data.
func expectOnly(versions ...KeptVersion) {
	GinkgoHelper()
	Expect(versions[0].Container.Get(EveryVersion)).To(Reply(KeepsVersions(keys(versions...)...)))
	for _, v := range versions {
		Expect(v.Read()).To(Reply(Reads(v.Data)))
	}
}

func keys(versions ...KeptVersion) (all []VersionKey) {
	for _, v := range versions {
		all = append(all, v.Key())
	}
	return all
}

// hide deletes an object, as set-up, and returns its delete marker.
func hide(object Object) KeptVersion {
	GinkgoHelper()
	scratch.Require(object.Delete())
	return ExpectKeptLike(object, model.Fields{"content_type": DeleteMarkerType, "bytes": "0", "is_latest": "true"})
}
