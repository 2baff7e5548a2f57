package object

import (
	"strconv"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// These checks use the ETag that the server returns, which need not be an MD5.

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
			Expect(o.Get()).To(Reply(Reads(Digits), HasMetadata(nil)))
		}

		for _, w := range append([]Write{Upload, HashmapUpload, MetadataPost, Append}, TransferWrites(ByCopyFrom, ByMoveFrom)...) {
			It(w.Name+" "+c.name, w.Needs, func() {
				object := scratch.Object(Digits)

				if reply := w.Send(object, sent(object)); c.holds {
					Expect(reply).To(Reply(Success()))
					Expect(object.Get()).To(Reply(Reads(w.DataAfter)))
				} else {
					refused(reply, object)
				}
			})
		}

		for _, via := range []Transfer{ByCopy, ByMove} {
			It(via.Name+" "+c.name, via.Needs(), func() {
				from := scratch.Object(Digits)
				to := from.Container.At("other")

				if reply := via.Send(from, to, sent(from)); c.holds {
					Expect(reply).To(Reply(Success()))
					via.ExpectTransferred(from, to)
				} else {
					refused(reply, from)
					Expect(to.Head()).To(Reply(Absent()))
				}
			})
		}
	}

	It("of a new name", func() {
		object := scratch.Container().At("object")

		Expect(object.Put(Data(Digits), Header("If-Match", "*"))).To(Reply(Outcome(spec.PreconditionFailed)))
		Expect(object.Put(Data(Digits), Header("If-None-Match", "*"))).To(Reply(Success()))
	})
})
