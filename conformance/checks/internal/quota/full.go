package quota

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = DescribeTable("a container that is over its quota takes", Requirement("quota.full"),
	func(write func(Object) *Response, bytes int) {
		object := scratch.Container(Header(VersioningPolicy, "none")).Object("object", NewData)
		scratch.Require(object.Container.Post(Merging, QuotaOf(1)))

		Expect(write(object)).To(Reply(Success()))

		Expect(object.Container.Head()).To(Reply(CarriesNumber("X-Container-Bytes-Used", bytes)))
	},
	Entry("a delete", func(o Object) *Response { return o.Delete() }, 0),
	Entry("a metadata POST", func(o Object) *Response { return MetadataPost.Send(o) }, len(NewData)),
	Entry("a smaller upload", func(o Object) *Response { return o.Put(Data(NewData[1:])) }, len(NewData)-1),
	Entry("an update in place", Needs(Updates), func(o Object) *Response { return o.Update("bytes 0-2/*", "abc") }, len(NewData)),
)
