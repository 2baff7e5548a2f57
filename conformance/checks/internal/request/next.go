package request

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = DescribeTable("a connection stays usable after", Requirement("request.next"),
	func(send func(o Object, then Option) *Response) {
		object := scratch.Object(Digits)

		Expect(send(object, ThenHead(object.Container.Resource))).To(Reply(ServesNext()))
	},
	Entry("a HEAD of nothing", func(o Object, then Option) *Response { return o.Container.At("missing").Head(then) }),
	Entry("a 304", func(o Object, then Option) *Response { return o.Get(Header("If-None-Match", model.MD5(Digits)), then) }),
	Entry("a 416", func(o Object, then Option) *Response { return o.Get(Header("Range", "bytes=20-"), then) }),
	Entry("a chunked upload", func(o Object, then Option) *Response { return o.Put(Data(Digits), Chunked(4), then) }),
	Entry("a refused upload", func(_ Object, then Option) *Response { return nowhere().Put(Data(Digits), then) }),
	Entry("a refused chunked upload", func(_ Object, then Option) *Response { return nowhere().Put(Data(Digits), Chunked(4), then) }),
	Entry("an upload that awaited 100", Given("object.put.continue"), func(o Object, then Option) *Response {
		return o.Put(Data(Digits), AwaitingContinue(), then)
	}),
	// The body of a refused upload is never sent. It is longer than the next request, which a server
	// that still waits for the body would swallow.
	Entry("a refusal in place of 100", Given("object.put.continue"), func(_ Object, then Option) *Response {
		return nowhere().Put(Data(scratch.Random(4000)), AwaitingContinue(), then)
	}),
	Entry("a 412 in place of 100", Given("object.put.continue"), Given("object.put.if-none-match"), func(o Object, then Option) *Response {
		return o.Put(Data(scratch.Random(4000)), Header("If-None-Match", "*"), AwaitingContinue(), then)
	}),
)

// nowhere names an object in a container that does not exist.
func nowhere() Object { return scratch.Unused().At("object") }
