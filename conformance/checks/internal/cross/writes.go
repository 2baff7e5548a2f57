package cross

import (
	"net/http"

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

// expectReplaced expects a read to find the result of a write, and the object's parts to be whole.
// An old version must read as before.
func expectReplaced(m Maker, s Stored, result Expectation) {
	Expect(s.Get()).To(Reply(result))
	s.ExpectPartsKept()
	if m.Is(Superseded) {
		Expect(s.Read()).To(Reply(Reads(s.Data)))
	}
}

var _ = Describe("any object", func() {
	column{
		requirement: "cross.post", text: "keeps its data in a metadata POST", labels: labels(Given("object.meta.replace")),
		use: func(m Maker, s Stored) {
			sent := Metadata{Shape: "square"}
			answer, metadata := Success(), sent
			switch {
			case m.Is(Linked):
				answer, metadata = Outcome(spec.Redirected), s.Metadata
			case m.Is(Superseded):
				metadata = s.Metadata
			}

			Expect(s.Post(With(sent), s.InPosts)).To(Reply(answer))

			Expect(s.Read()).To(Reply(Reads(s.Data), s.HasETag(), HasMetadata(metadata)))
		},
	}.define()

	column{
		requirement: "cross.overwrite", text: "is replaced by an upload", labels: labels(Given("object.put.replace")),
		use: func(m Maker, s Stored) {
			Expect(s.Put(Data("abc"))).To(Reply(Success()))

			expectReplaced(m, s, Both(Reads("abc"), ETag(model.MD5("abc")), HasMetadata(nil), Lacks(DynamicLarge.Marker, StaticLarge.Marker, "X-Delete-At")))
		},
	}.define()

	column{
		requirement: "cross.append", text: "takes an append",
		labels: labels(Needs(Updates), Given("update.append")), except: []Kind{DynamicManifested, Superseded},
		use: func(_ Maker, s Stored) {
			Expect(s.Update("bytes */*", "abc")).To(Reply(Success()))

			Expect(s.Read()).To(Reply(Reads(s.Data + "abc")))
		},
	}.define()

	column{
		requirement: "cross.delete", text: "is deleted alone", labels: labels(Given("object.delete")),
		use: func(m Maker, s Stored) {
			Expect(s.Delete()).To(Reply(Success()))

			expectReplaced(m, s, Absent())
			Expect(s.Container.Get()).To(Reply(Excludes(s.Name)))
		},
	}.define()

	column{
		requirement: "cross.delete.bulk", text: "is deleted alone in bulk", labels: labels(Needs(BulkDelete), Given("batch.delete")),
		use: func(m Maker, s Stored) {
			Expect(scratch.BulkDelete(http.MethodPost, []string{s.Relative()}, Accepting(model.JSON))).To(Reply(Deletes(1, 0)))

			expectReplaced(m, s, Absent())
		},
	}.define()

	column{
		requirement: "cross.delete.segments", text: "is deleted with its segments",
		labels: labels(Given("slo.delete.segments")), except: []Kind{Ordinary, DynamicManifested, Linked, Superseded, Versioned},
		use: func(_ Maker, s Stored) {
			Expect(s.Delete(Query("multipart-manifest", "delete"), Accepting(model.JSON))).To(Reply(ReportsSuccess()))

			for _, gone := range append(s.Parts, s.Object) {
				Expect(gone.Head()).To(Reply(Absent()))
			}
		},
	}.define()
})
