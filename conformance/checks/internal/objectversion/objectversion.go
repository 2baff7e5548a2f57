package objectversion

import (
	"net/http"
	"slices"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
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

var _ = Describe("a version", versioning, func() {
	Describe("is read by its id", Requirement("objectversion.read"), func() {
		It("with its own headers", func() {
			h := newHistory()

			ExpectInEveryRead(h.Object, VersionID(h.earlier.ID), Both(isEarlier, CarriesVersion(h.earlier.ID)))
			ExpectInEveryRead(h.Object, VersionID(h.current.ID), Both(isCurrent, CarriesVersion(h.current.ID)))
			Expect(h.earlier.Read()).To(Reply(Reads(Digits)))
		})

		It("under conditions on its own ETag", Given("object.if-match"), Given("object.if-none-match"), func() {
			h := newHistory()
			own, current := model.MD5(h.earlier.Data), model.MD5(h.current.Data)

			Expect(h.earlier.Read(Header("If-Match", own))).To(Reply(Reads(Digits)))
			Expect(h.earlier.Read(Header("If-Match", current))).To(Reply(Outcome(spec.PreconditionFailed)))
			Expect(h.earlier.Read(Header("If-None-Match", current))).To(Reply(Reads(Digits)))
		})

		It("only at its own name", func() {
			h := newHistory()
			other := PutVersion(h.Container.At("other"), "other")

			Expect(other.Get(VersionID(h.earlier.ID))).To(Reply(Either(Absent(), Outcome(spec.Invalid))))
		})
	})

	Describe("may have a name with", Requirement("objectversion.name"), func() {
		ForEachAwkward(AwkwardObjectNames, func(name string) {
			object := VersionedContainer().At(name)
			earlier, current := PutVersion(object, Digits), PutVersion(object, "abc")
			expectOnly(earlier, current)

			Expect(current.Remove()).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Absent()))
			Expect(object.Container.Get(EveryVersion, Query("prefix", name))).To(Reply(KeepsVersions(earlier.Key())))
		})
	})

	Describe("cannot be named", Requirement("objectversion.invalid"), func() {
		// An empty value is as good as none.
		malformed := slices.DeleteFunc(slices.Clone(MalformedValues), func(v Awkward[string]) bool { return v.Value == "" })

		bodies := map[string]Option{http.MethodGet: All(), http.MethodPut: Data(""), http.MethodDelete: All()}

		Context("by", func() {
			ForEachAwkward(malformed, func(id string) {
				h := newHistory()

				for method, body := range bodies {
					Expect(h.Do(method, body, VersionID(id), MayFail())).To(Reply(Refusal()))
				}
				Expect(h.Container.Get(EveryVersion, After(h.Name), Query("version_marker", id), MayFail())).To(Reply(Refusal()))

				h.expectUnchanged()
			})
		})

		for method, body := range bodies {
			It("in a "+method+" where none are kept", func() {
				id, object := newHistory().current.ID, scratch.Object(Digits)

				Expect(object.Do(method, body, VersionID(id))).To(Reply(Outcome(spec.Invalid)))

				Expect(object.Get()).To(Reply(Reads(Digits)))
			})
		}

		It("by a version_marker without a marker", func() {
			h := newHistory()

			Expect(h.Container.Get(EveryVersion, Query("version_marker", h.current.ID))).To(Reply(Outcome(spec.Invalid)))
		})
	})

	Describe("outlasts", Requirement("objectversion.expiry"), Given("expiry.gone"), func() {
		It("its object's expiry", Sleeping(func() {
			container, afterASecond := VersionedContainer(), Header("X-Delete-After", "1")
			posted := PutVersion(container.At("posted"), Digits)
			scratch.Require(posted.Post(afterASecond))
			put := PutVersion(container.At("put"), Digits, afterASecond)

			Sleep(2 * time.Second)

			for _, v := range []KeptVersion{posted, put} {
				Expect(v.Get()).To(Reply(Absent()))
				Expect(v.Read()).To(Reply(Reads(Digits)))
			}
		}))
	})
})
