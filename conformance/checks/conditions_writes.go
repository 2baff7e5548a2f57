package checks

import (
	"strconv"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// These go by the ETag that the server gives, which need not be an MD5.

var _ = Describe("a write with a condition", Requirement("object.write.conditions"), func() {
	type condition struct {
		name, header string
		value        func(etag string) string
		holds        bool
	}
	same, other, anything := strconv.Quote, func(string) string { return strconv.Quote(model.MD5("other")) }, func(string) string { return "*" }
	conditions := []condition{
		{"If-Match the same", "If-Match", same, true},
		{"If-Match another", "If-Match", other, false},
		{"If-None-Match the same", "If-None-Match", same, false},
		{"If-None-Match another", "If-None-Match", other, true},
		{"If-None-Match any", "If-None-Match", anything, false},
	}

	for _, c := range conditions {
		sent := func(o Object) Option { return Header(c.header, c.value(o.Head().NeededETag())) }
		refused := func(reply *Response, o Object) {
			Expect(reply).To(Reply(Outcome(spec.PreconditionFailed)))
			Expect(o.Get()).To(Reply(Reads(digits), HasMetadata(nil)))
		}

		for _, w := range append([]write{upload, hashmapUpload, metadataPost, appending}, transferWrites(byCopyFrom, byMoveFrom)...) {
			It(w.name+" "+c.name, w.needs, func() {
				object := scratch.Object(digits)

				if reply := w.send(object, sent(object)); c.holds {
					Expect(reply).To(Reply(Success()))
					Expect(object.Get()).To(Reply(Reads(w.leaves)))
				} else {
					refused(reply, object)
				}
			})
		}

		for _, w := range []way{byCopy, byMove} {
			It(w.name+" "+c.name, w.needs(), func() {
				from := scratch.Object(digits)
				to := from.Container.At("other")

				if reply := w.send(from, to, sent(from)); c.holds {
					Expect(reply).To(Reply(Success()))
					w.arrives(from, to)
				} else {
					refused(reply, from)
					Expect(to.Head()).To(Reply(Absent()))
				}
			})
		}
	}

	It("of a new name", func() {
		object := scratch.Container().At("object")

		Expect(object.Put(Data(digits), Header("If-Match", "*"))).To(Reply(Outcome(spec.PreconditionFailed)))
		Expect(object.Put(Data(digits), Header("If-None-Match", "*"))).To(Reply(Success()))
	})
})
