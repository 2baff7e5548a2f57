package sharing

import (
	"strconv"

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

var _ = Describe("a stranger learns nothing of an object", Requirement("sharing.stranger.private"), Needs(Sharing, SecondUser), func() {
	var object Object
	var head *Response
	BeforeEach(func() {
		object = scratch.Object(scratch.Random(32))
		object.Container.Object("shared", Digits, SharedAs("write="+SecondUserName())) // This gives the second user access to the container.
		head = scratch.Require(object.Head())
	})
	tellsNothing := func(reply *Response) {
		Expect(reply).To(Reply(Outcome(spec.Forbidden), ConcealsContent(object.Data), Conceals("the object's Merkle hash", head.Needed(MerkleHeader))))
	}

	requests := []attempt{
		{name: "GET", needs: Needs(), do: func(o Object, as Option) *Response { return o.Get(as) }},
		writeAttempt(Upload), writeAttempt(MetadataPost), writeAttempt(Append),
	}
	for _, via := range []Transfer{ByCopy, ByMove} {
		requests = append(requests, attempt{name: via.Name, needs: via.Needs(), do: func(o Object, as Option) *Response {
			return via.SendAcross(o, scratch.Second().Container().At("copy"), as)
		}})
	}
	for _, request := range requests {
		for _, header := range []string{"If-Match", "If-None-Match"} {
			It("by "+request.name+" with "+header, request.needs, func() {
				guessing := func(etag string) Option { return All(scratch.Second().Token(), Header(header, strconv.Quote(etag))) }

				tellsNothing(request.do(object, guessing(model.MD5("other"))))
				// The reply to a right guess may repeat it, so only its status is judged.
				Expect(request.do(object, guessing(head.NeededETag()))).To(Reply(Outcome(spec.Forbidden)))
			})
		}
	}

	DescribeTable("by an update", Needs(Updates),
		func(contentRange string, option Option) {
			tellsNothing(object.Update(contentRange, "a", scratch.Second().Token(), option))
		},
		Entry("past the end", "bytes 1000-1000/*", All()),
		Entry("with a wrong size", "bytes 0-0/1000", All()),
		Entry("that cuts it to one byte", "bytes */*", Header("X-Object-Bytes", "1")),
	)
})
