package request

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("no JSON value makes the server fail in", Requirement("request.malformed.json"), func() {
	// Each template has a $ in the place of one value.
	try := func(object Object, as Option, template string) {
		for _, value := range JSONValues {
			mark := scratch.Mark()
			reply := object.Put(as, Data(strings.ReplaceAll(template, "$", value)), MayFail())
			Expect(reply).To(Reply(NoServerError()))
			if reply.Succeeded() {
				Expect(object.Get(MayFail())).To(Reply(NoServerError()))
			}
			scratch.ForgetSince(mark)
		}
	}

	DescribeTable("a hashmap", Needs(Hashmaps), Given("hashmap.put"),
		func(template string) {
			container := scratch.Object(Digits).Container
			hash := container.Layout().HashmapOf(Digits).Hashes[0]
			try(container.At("new"), HashmapIn(model.JSON), strings.ReplaceAll(template, "HASH", hash))
		},
		Entry("as a whole", `$`),
		Entry("as its size", `{"bytes": $, "hashes": ["HASH"]}`),
		Entry("as its hashes", `{"bytes": 10, "hashes": $}`),
		Entry("as a hash", `{"bytes": 10, "hashes": [$]}`),
	)

	DescribeTable("a manifest", StaticLarge.Needs, Given("slo.get"),
		func(template string) {
			segment := scratch.Object(scratch.Random(SegmentSize()))
			try(segment.Container.At("new"), PutManifest, strings.ReplaceAll(template, "PATH", segment.Path()))
		},
		Entry("as a whole", `$`),
		Entry("as a segment", `[{"path": "PATH"}, $]`),
		Entry("as a path", `[{"path": $}]`),
		Entry("as an ETag", `[{"path": "PATH", "etag": $}]`),
		Entry("as a size", `[{"path": "PATH", "size_bytes": $}]`),
		Entry("as a range", `[{"path": "PATH", "range": $}]`),
		Entry("as data", `[{"path": "PATH"}, {"data": $}]`),
	)
})
