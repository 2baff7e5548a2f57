package containersync

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

func newPair() SyncPair { return pairWith(scratch.Unused()) }

// pairWith makes the destination, and a source for it.
func pairWith(destination Container) SyncPair {
	key := scratch.NewKey()
	return SyncPair{Source: scratch.Container(SyncedTo(destination, key)), Destination: destination.Create(Header(SyncKeyHeader, key))}
}

var _ = Describe("container sync", Needs(ContainerSync), func() {
	Describe("copies", Requirement("containersync.copy"), func() {
		It("data, type and metadata", Sleeping(func() {
			data, meta := scratch.Random(100), Metadata{Colour: "blue"}

			_, synced := newPair().Store("d/αρχείο ?%41", data, Header("Content-Type", "image/x-test"), With(meta))

			Expect(synced.Get()).To(Reply(Reads(data), ETag(model.MD5(data)), ContentType("image/x-test"), HasMetadata(meta)))
		}))
		It("to another account", Needs(SecondUser), Sleeping(func() {
			_, synced := pairWith(scratch.Second().Unused()).Store("object", Digits)

			Expect(synced.Get()).To(Reply(Reads(Digits)))
		}))
	})

	// The parts stay in a container that is not synced, so the synced object must refer to them there.
	Describe("keeps what it is", Requirement("containersync.kind"), func() {
		for marker, m := range map[string]Maker{DynamicLarge.Marker: DynamicMaker, StaticLarge.Marker: StaticMaker, "Content-Location": SymlinkMaker} {
			It(m.Name, m.Labels, Sleeping(func() {
				p, d := newPair(), NewDraft()
				data := d.Data
				d.Object = p.Source.At("object")
				d.Data = data
				m.Require(d)

				synced := p.Destination.At(d.Name)
				synced.AwaitSync(Sleep)

				Expect(synced.Get()).To(Reply(Reads(data), CarriesLike(marker, ".", "present")))
			}))
		}
	})

	Describe("repeats", Requirement("containersync.change"), func() {
		repeats := func(text string, change func(Object) *Response, expected Expectation) {
			It(text, Sleeping(func() {
				p := newPair()
				original, synced := p.Store("object", Digits, With(Metadata{Colour: "blue"}))

				scratch.Require(change(original))

				p.ExpectInTheEnd(synced, expected)
			}))
		}
		repeats("an overwrite", func(o Object) *Response { return o.Put(Data(NewData)) }, Both(Reads(NewData), HasMetadata(nil)))
		repeats("a POST", func(o Object) *Response { return o.Post(With(Metadata{Shape: "round"})) }, Both(Reads(Digits), HasMetadata(Metadata{Shape: "round"})))
		repeats("a delete", func(o Object) *Response { return o.Delete() }, Absent())
	})

	Describe("sends nothing to a container with", Requirement("containersync.key"), func() {
		sendsNothing := func(text string, key func() Option) {
			It(text, Sleeping(func() {
				destination := scratch.Container(key())
				scratch.Container(SyncedTo(destination, scratch.NewKey())).Object("object", Digits)

				working := newPair()
				working.AwaitRound(0)
				working.AwaitRound(1) // The first round may have passed the other source before it had its object.

				Expect(destination.At("object").Head()).To(Reply(Absent()))
			}))
		}
		sendsNothing("another key", func() Option { return Header(SyncKeyHeader, scratch.NewKey()) })
		sendsNothing("no key", func() Option { return All() })
	})
})
