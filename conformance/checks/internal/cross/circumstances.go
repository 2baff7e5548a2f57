package cross

import (
	"slices"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// forEachWrite defines a check for each kind of request that makes an object, except these.
func forEachWrite(except []Maker, check func(Maker)) {
	for _, maker := range SingleWrites {
		if !slices.ContainsFunc(except, func(other Maker) bool { return other.Name == maker.Name }) {
			It(maker.Name, maker.Labels, func() { check(maker) })
		}
	}
}

// writtenWith returns the draft with these options in the request that makes its object.
func writtenWith(d Draft, options ...Option) Draft {
	d.InWrite = All(options...)
	return d
}

// expectMade makes the object, and expects it to read back. It blocks the check if the maker fails
// in ordinary circumstances too, which cross.read reports.
func expectMade(m Maker, d Draft) Stored {
	s := m.Make(d)
	if !s.Written.Succeeded() {
		m.Require(NewDraft())
	}
	Expect(s.Written).To(Reply(Success()))
	Expect(s.Read()).To(Reply(Reads(s.Data)))
	return s
}

var (
	// signedWrites carry a signature instead of a token.
	signedWrites = []Maker{SignedMaker, SignedFormMaker}
	// bodilessWrites send no data.
	bodilessWrites = []Maker{CopyMaker, CopyFromMaker, MoveMaker, DynamicMaker, SymlinkMaker}
	// wrappedWrites send the object inside their body, so their headers are not the object's.
	wrappedWrites = []Maker{FormMaker, SignedFormMaker, ArchiveMaker}
)

var _ = Describe("any write", func() {
	Describe("replaces", Requirement("cross.write.over"), Given("object.put.replace"), func() {
		for _, old := range []Maker{PlainMaker, DynamicMaker, StaticMaker, SymlinkMaker} {
			Context(old.Name+" by", old.Labels, func() {
				// cross.overwrite has the plain upload. The guide lets a form keep what it does not set.
				forEachWrite([]Maker{PlainMaker, ChunkedMaker, FormMaker}, func(m Maker) {
					d := NewDraft()
					earlier := d
					earlier.Data, earlier.PartsPrefix, earlier.Metadata = scratch.Random(len(d.Data)+3), "earlier/", Metadata{Shape: "round"}
					replaced := old.Require(earlier)

					s := expectMade(m, d)

					Expect(s.Stat()).To(Reply(s.HasType(), s.HasETag(), Lacks(ObjectLevel.MetaPrefix()+Shape)))
					replaced.ExpectPartsKept()
				})
			})
		}
	})

	Describe("archives the object that it replaces", Requirement("cross.write.archive"), Needs(Versioning), Given("version.restore"), func() {
		forEachWrite(nil, func(m Maker) {
			d := NewDraft(Header("X-Versions-Location", scratch.Container().Relative()))
			scratch.Require(d.Put(Data(Digits)))
			m.Require(d)
			scratch.Settle()

			Expect(d.Delete()).To(Reply(Success()))

			Expect(d.Get()).To(Reply(Reads(Digits)))
		})
	})

	Describe("is open to a user whom the ACLs name", Requirement("cross.write.acl"), Needs(SecondUser), Given("acl.write"), func() {
		forEachWrite(signedWrites, func(m Maker) {
			second := scratch.Second()
			d := NewDraft(ReadableBy(second.Name), WritableBy(second.Name))
			scratch.Settle()
			expectMade(m, writtenWith(d, second.Token()))
		})
	})

	Describe("is open to a writer of its directory", Requirement("cross.write.shared"), Needs(SecondUser, Sharing), Given("sharing.transfer"), func() {
		// Only the owner may move, and a hashmap should not reach the blocks of another account.
		forEachWrite([]Maker{MoveMaker, HashmapMaker}, func(m Maker) {
			d := NewDraft()
			SharedDirectory(d.Container, "d", "write="+SecondUserName())
			owner := d.AccountName()
			expectMade(m, writtenWith(d, scratch.Second().Token(), Header(SourceAccountHeader, owner), Header(DestinationAccountHeader, owner)))
		})
	})

	Describe("is closed to a reader", Requirement("cross.write.reader"), Needs(SecondUser), Given("acl.read"), func() {
		forEachWrite(signedWrites, func(m Maker) {
			d := NewDraft(ReadableBy(scratch.Second().Name))
			scratch.Settle()

			Expect(m.Make(writtenWith(d, scratch.Second().Token())).Written).To(Reply(RefusesBatch()))

			Expect(d.Head(GetManifest)).To(Reply(Absent()))
		})
	})

	Describe("may send its body in chunks", Requirement("cross.write.chunked"), Given("object.put.chunked"), func() {
		// Browsers give a form's length, and web frameworks rely on that.
		forEachWrite(append([]Maker{PlainMaker, ChunkedMaker, FormMaker}, bodilessWrites...), func(m Maker) {
			expectMade(m, writtenWith(NewDraft(), Chunked(37)))
		})
	})

	Describe("may wait for 100 Continue", Requirement("cross.write.continue"), Given("object.put.continue"), func() {
		forEachWrite(append([]Maker{PlainMaker}, bodilessWrites...), func(m Maker) {
			Expect(expectMade(m, writtenWith(NewDraft(), AwaitingContinue())).Written).To(Reply(AnswersBeforeBody()))
		})
	})

	Describe("stores the encoding and the disposition", Requirement("cross.write.headers"), Given("object.put.metadata"), func() {
		// A read of a symlink gives the headers of its target.
		forEachWrite(append([]Maker{PlainMaker, SymlinkMaker}, wrappedWrites...), func(m Maker) {
			s := m.Require(writtenWith(NewDraft(), Encoding.Sent(), Disposition.Sent()))

			Expect(s.Stat()).To(Reply(Encoding.Stored(), Disposition.Stored()))
		})
	})

	Describe("takes an expiry", Requirement("cross.write.expiry"), Given("expiry.after"), func() {
		forEachWrite([]Maker{PlainMaker, SignedFormMaker}, func(m Maker) {
			s := m.Require(writtenWith(NewDraft(), Header("X-Delete-After", "86400")))

			head := s.Stat(Query("symlink", "get"))
			Expect(head).To(Reply(ExpiresIn(Day, head.ServerTime())))
		})
	})

	Describe("heeds If-None-Match", Requirement("cross.write.if-none-match"), Given("object.put.if-none-match"), func() {
		// No source says whether the condition is on a copy's source or on its destination.
		forEachWrite(append([]Maker{PlainMaker, CopyMaker, CopyFromMaker}, wrappedWrites...), func(m Maker) {
			d := writtenWith(NewDraft(), Header("If-None-Match", "*"))
			first := expectMade(m, d)
			d.Data, d.PartsPrefix = scratch.Random(len(d.Data)), "second/"

			Expect(m.Make(d).Written).To(Reply(Outcome(spec.PreconditionFailed)))

			Expect(first.Read()).To(Reply(Reads(first.Data)))
		})
	})

	Describe("keeps to the limits on metadata", Requirement("cross.write.limits"), Given("object.meta.limit.beyond"), func() {
		forEachWrite([]Maker{PlainMaker, SignedFormMaker}, func(m Maker) {
			longest := scratch.Feasible(scratch.Stated(scratch.Info().Core.Value, "max_meta_value_length"), LengthCeiling)
			d := writtenWith(NewDraft(), Header(ObjectLevel.MetaPrefix()+Shape, scratch.Random(longest+1)))

			Expect(m.Make(d).Written).To(Reply(RefusesBatch()))

			Expect(d.Head(GetManifest)).To(Reply(Absent()))
		})
	})

	Describe("is refused by a quota", Requirement("cross.write.quota"), Needs(ContainerQuotas), func() {
		expectRefused := func(m Maker, quota string) {
			d := NewDraft()
			d.PartsIn = scratch.Container()
			d.Container.Object("other", "a")
			LimitContainer(d.Container, quota, 1)

			Expect(m.Make(d).Written).To(Reply(RefusesBatch()))

			Expect(d.Head(GetManifest)).To(Reply(Absent()))
		}
		Context("of objects", Given("quota.count"), func() {
			forEachWrite(nil, func(m Maker) { expectRefused(m, QuotaCount) })
		})
		Context("of bytes", Given("quota.size"), func() {
			// The server does not know the length of chunks or of a form's file, and the others store no data.
			forEachWrite([]Maker{ChunkedMaker, SignedFormMaker, DynamicMaker, SymlinkMaker}, func(m Maker) { expectRefused(m, QuotaBytes) })
		})
	})

	Describe("works under another storage policy", Requirement("cross.write.policy"), Needs(StoragePolicies), Given("storagepolicy.create"), func() {
		forEachWrite(nil, func(m Maker) {
			d := NewDraft(UnderOtherPolicy())

			expectMade(m, d)

			Expect(d.Container.Get()).To(Reply(Includes(d.Name)))
		})
	})

	Describe("lets an allowed origin read its reply", Requirement("cross.write.origin"), Given("cors.request"), func() {
		// Swift makes the report of an archive before it looks at the container.
		forEachWrite([]Maker{PlainMaker, ArchiveMaker}, func(m Maker) {
			const origin = "https://www.example.com"
			d := NewDraft(With(Metadata{"Access-Control-Allow-Origin": origin}))
			scratch.Settle()

			Expect(expectMade(m, writtenWith(d, Header("Origin", origin))).Written).To(Reply(Carries("Access-Control-Allow-Origin", origin)))
		})
	})

	Describe("describes the object in its reply", Requirement("cross.write.reply"), func() {
		forEachWrite(wrappedWrites, func(m Maker) {
			s := m.Require(NewDraft())
			etag := s.ETag
			if m.Is(DynamicManifested, Linked) { // The reply is about what was sent, which is nothing.
				etag = model.MD5("")
			}

			modified := s.Stat(Query("symlink", "get")).NeededDate()
			Expect(s.Written).To(Reply(
				ETag(etag), CarriesDate("Last-Modified", modified.Add(-time.Second), modified.Add(time.Second)), CarriesLike("Content-Type", ".", "a type"),
			))
		})
	})
})
