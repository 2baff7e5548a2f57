package containersync

import (
	"fmt"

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

// A server may sync as seldom as it likes, so no check here goes by the clock. It goes by objects
// that it writes later, and is skipped if those do not arrive.

// patientRounds is how many later objects must arrive, one after the other, before a change counts
// as lost. In its first pass each replica of Swift's container sends only its share of the changes,
// and in its second the rest. So this many passes are enough for up to seven replicas.
const patientRounds = 8

// pair is a source container, and the container that it is synced to.
type pair struct{ source, destination Container }

func newPair() pair { return pairWith(scratch.Unused()) }

// pairWith makes the destination, and a source for it.
func pairWith(destination Container) pair {
	key := scratch.NewKey()
	return pair{scratch.Container(SyncedTo(destination, key)), destination.Create(Header(SyncKeyHeader, key))}
}

// store writes an object in the source, and waits for it in the destination.
func (p pair) store(name, data string, options ...Option) (original, synced Object) {
	original, synced = p.source.Object(name, data, options...), p.destination.At(name)
	synced.AwaitSync(Sleep)
	return original, synced
}

// awaitRound waits until the server has synced the pair once more.
func (p pair) awaitRound(round int) { p.store(fmt.Sprint("later-", round), Digits) }

// expectInTheEnd expects a read of the object to meet the expectation within patientRounds.
func (p pair) expectInTheEnd(object Object, expected Expectation) {
	reply := object.Get()
	for round := 0; round < patientRounds && len(expected(reply)) > 0; round++ {
		p.awaitRound(round)
		reply = object.Get()
	}
	Expect(reply).To(Reply(expected))
}

var _ = Describe("container sync", Needs(ContainerSync), func() {
	Describe("copies", Requirement("containersync.copy"), func() {
		It("data, type and metadata", Sleeping(func() {
			data, meta := scratch.Random(100), Metadata{Colour: "blue"}

			_, synced := newPair().store("d/αρχείο ?%41", data, Header("Content-Type", "image/x-test"), With(meta))

			Expect(synced.Get()).To(Reply(Reads(data), ETag(model.MD5(data)), ContentType("image/x-test"), HasMetadata(meta)))
		}))
		It("to another account", Needs(SecondUser), Sleeping(func() {
			_, synced := pairWith(scratch.Second().Unused()).store("object", Digits)

			Expect(synced.Get()).To(Reply(Reads(Digits)))
		}))
	})

	// The parts stay in a container that is not synced, so the synced object must refer to them there.
	Describe("keeps what it is", Requirement("containersync.kind"), func() {
		for marker, m := range map[string]Maker{DynamicLarge.Marker: DynamicMaker, StaticLarge.Marker: StaticMaker, "Content-Location": SymlinkMaker} {
			It(m.Name, m.Labels, Sleeping(func() {
				p, d := newPair(), NewDraft()
				data := d.Data
				d.Object = p.source.At("object")
				d.Data = data
				m.Require(d)

				synced := p.destination.At(d.Name)
				synced.AwaitSync(Sleep)

				Expect(synced.Get()).To(Reply(Reads(data), CarriesLike(marker, ".", "present")))
			}))
		}
	})

	Describe("repeats", Requirement("containersync.change"), func() {
		repeats := func(text string, change func(Object) *Response, expected Expectation) {
			It(text, Sleeping(func() {
				p := newPair()
				original, synced := p.store("object", Digits, With(Metadata{Colour: "blue"}))

				scratch.Require(change(original))

				p.expectInTheEnd(synced, expected)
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
				working.awaitRound(0)
				working.awaitRound(1) // The first round may have passed the other source before it had its object.

				Expect(destination.At("object").Head()).To(Reply(Absent()))
			}))
		}
		sendsNothing("another key", func() Option { return Header(SyncKeyHeader, scratch.NewKey()) })
		sendsNothing("no key", func() Option { return All() })
	})
})
