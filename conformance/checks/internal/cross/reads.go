package cross

import (
	"strconv"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("any object", func() {
	column{
		requirement: "cross.headers", text: "has its length, type, metadata and ETag",
		use: func(_ Maker, s Stored) {
			described := Both(Success(), CarriesNumber("Content-Length", len(s.Data)), s.HasType(), HasMetadata(s.Metadata), s.HasETag())

			Expect(s.Stat()).To(Reply(described))
			Expect(s.Read()).To(Reply(described))
		},
	}.define()

	column{
		requirement: "cross.if-match", text: "heeds conditions on its ETag",
		labels: labels(Given("object.if-match"), Given("object.if-none-match")),
		use: func(_ Maker, s Stored) {
			etag, other := s.Stat().Needed("ETag"), strconv.Quote(model.MD5("other"))

			Expect(s.Read(Header("If-Match", etag))).To(Reply(Reads(s.Data)))
			Expect(s.Read(Header("If-Match", other))).To(Reply(Outcome(spec.PreconditionFailed)))
			Expect(s.Read(Header("If-None-Match", etag))).To(Reply(Outcome(spec.NotModified)))
			Expect(s.Read(Header("If-None-Match", other))).To(Reply(Reads(s.Data)))
		},
	}.define()

	column{
		requirement: "cross.if-modified", text: "heeds conditions on its date",
		labels: labels(Given("object.if-modified-since"), Given("object.if-unmodified-since")),
		use: func(_ Maker, s Stored) {
			modified := s.Stat().NeededDate()
			then, earlier := HTTPDate(modified), HTTPDate(modified.Add(-time.Hour))

			Expect(s.Read(Header("If-Modified-Since", then))).To(Reply(Outcome(spec.NotModified)))
			Expect(s.Read(Header("If-Modified-Since", earlier))).To(Reply(Reads(s.Data)))
			Expect(s.Read(Header("If-Unmodified-Since", then))).To(Reply(Reads(s.Data)))
			Expect(s.Read(Header("If-Unmodified-Since", earlier))).To(Reply(Outcome(spec.PreconditionFailed)))
		},
	}.define()

	column{
		requirement: "cross.hashmap", text: "has a hashmap",
		labels: labels(Needs(Hashmaps), Given("hashmap.blocks")), except: []Kind{DynamicManifested},
		use: func(_ Maker, s Stored) {
			Expect(s.Read(HashmapIn(model.JSON))).To(Reply(HashmapOf(s.Container.Layout(), s.Data)))
		},
	}.define()
})
