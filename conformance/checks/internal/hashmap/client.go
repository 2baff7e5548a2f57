package hashmap

import (
	"fmt"
	"strconv"
	"strings"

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

// These checks are of the requests that a client makes when it synchronises by blocks.
var _ = Describe("a client's hashmap", Needs(Hashmaps), Given("hashmap.put"), func() {
	var container Container
	var layout model.Layout
	BeforeEach(func() {
		container = scratch.Container()
		layout = container.Layout()
	})
	withoutFormat := func(h model.Hashmap) Option {
		return All(RawQuery("hashmap="), ReadAs(model.JSON), Data(fmt.Sprintf(`{"bytes": %d, "hashes": ["%s"]}`, h.Bytes, strings.Join(h.Hashes, `", "`))))
	}

	Describe("makes an object", Requirement("hashmap.put"), func() {
		DescribeTable("as GET gave it",
			func(size Size) {
				source, object := container.Object("source", scratch.Random(size.In(layout.BlockSize))), container.At("made")
				body := scratch.Require(source.Get(HashmapIn(model.JSON))).Body

				Expect(object.Put(RawQuery("hashmap="), Data(body))).To(Reply(Outcome(spec.OK)))

				Expect(object.Get()).To(Reply(Reads(source.Data), Carries(MerkleHeader, source.Head().Needed(MerkleHeader))))
			},
			Entry("of no data", Bytes(0)),
			Entry("of two blocks", Blocks(1).Plus(1)),
		)

		It("sent in chunks", func() {
			object := container.At("made")

			Expect(object.Put(SendHashmapOf(layout, container.Object("source", Digits).Data), Chunked(20))).To(Reply(Outcome(spec.OK)))

			Expect(object.Get()).To(Reply(Reads(Digits)))
		})
	})

	DescribeTable("is answered in JSON", Requirement("hashmap.put.missing"),
		func(option Option) {
			hashmap := layout.HashmapOf(scratch.Random(20))

			Expect(container.At("made").Put(withoutFormat(hashmap), option)).To(Reply(Outcome(spec.MissingBlocks), Hashes(hashmap.Hashes...)))
		},
		Entry("without a format", All()),
		Entry("whatever is accepted", Header("Accept", "application/xml")),
	)

	It("is told of each block once", Requirement("hashmap.put.missing.once"), func() {
		a, b := scratch.Random(layout.BlockSize), scratch.Random(layout.BlockSize)

		Expect(container.At("made").Put(SendHashmapOf(layout, a+b+a+b))).To(Reply(
			Outcome(spec.MissingBlocks), Either(Hashes(layout.Hashes(a+b)...), Hashes(layout.Hashes(b+a)...)),
		))
	})

	DescribeTable("gets 400", Requirement("hashmap.put.invalid"),
		func(body string) {
			object := container.Object("object", scratch.Random(10))
			filled := strings.NewReplacer("HASH", layout.Hash(object.Data), "BLOCK", strconv.Itoa(layout.BlockSize)).Replace(body)

			Expect(object.Put(RawQuery("hashmap="), Data(filled))).To(Reply(Outcome(spec.Invalid)))

			Expect(object.Get()).To(Reply(Reads(object.Data)))
		},
		Entry("too many hashes", `{"bytes": BLOCK, "hashes": ["HASH", "HASH"]}`),
		Entry("a hash for no data", `{"bytes": 0, "hashes": ["HASH"]}`),
		Entry("no hash for some data", `{"bytes": 10, "hashes": []}`),
		Entry("a negative size", `{"bytes": -1, "hashes": ["HASH"]}`),
		Entry("a size past 64 bits", `{"bytes": 100000000000000000000000, "hashes": ["HASH"]}`),
		Entry("no list of hashes", `{"bytes": 10}`),
		Entry("a hash that is not hexadecimal", `{"bytes": 10, "hashes": ["nonesuch"]}`),
		Entry("XML", `<object name="object" bytes="10" block_size="BLOCK"><hash>HASH</hash></object>`),
	)

	Describe("comes with the object's headers", Requirement("hashmap.headers"), func() {
		It("as HEAD has them", func() {
			object := container.Object("object", Digits, With(Metadata{Colour: "red"}))
			head := object.Head()

			for _, format := range ExtendedFormats {
				Expect(object.Get(HashmapIn(format))).To(Reply(
					ETag(head.NeededETag()), ModifiedAt(head.NeededDate()), HasMetadata(Metadata{Colour: "red"}),
					Carries(MerkleHeader, head.Needed(MerkleHeader)), Carries(UUIDHeader, head.Needed(UUIDHeader)), Carries(VersionHeader, head.Needed(VersionHeader)),
				))
			}
		})

		It("and conditions", func() {
			object := container.Object("object", Digits)
			etag := strconv.Quote(object.Head().NeededETag())

			Expect(object.Get(HashmapIn(model.JSON), Header("If-None-Match", etag))).To(Reply(Outcome(spec.NotModified)))
			Expect(object.Get(HashmapIn(model.JSON), Header("If-Match", strconv.Quote(model.MD5("other"))))).To(Reply(Outcome(spec.PreconditionFailed)))
			Expect(object.Get(HashmapIn(model.JSON), Header("If-Match", etag))).To(Reply(HashmapOf(layout, Digits)))
		})
	})

	It("of a large object fits its Merkle hash", Requirement("hashmap.manifest"), func() {
		segment := container.Object("segments/1", Digits)
		manifest := container.Object("large", "abc", DynamicManifest(container, "segments/"))
		// The Merkle hash of one block is that block's hash.
		describes := func(data string) Expectation {
			return Both(HashmapOf(layout, data), Carries(MerkleHeader, layout.Hash(data)))
		}

		Expect(manifest.Get(HashmapIn(model.JSON))).To(Reply(Either(describes(manifest.Data), describes(segment.Data))))
	})

	It("beside metadata and a policy", Requirement("hashmap.post"), func() {
		scratch.Require(container.Post(With(Metadata{Colour: "red"}), QuotaOf(1000)))

		Expect(container.Post(Merging, Data(Digits), In(model.JSON))).To(Reply(Hashes(layout.Hash(Digits))))

		Expect(container.Head()).To(Reply(HasMetadata(Metadata{Colour: "red"}), CarriesNumber(QuotaPolicy, 1000)))
	})
})
