// Package reply checks the requirements reply.*: the headers that every reply has.
package reply

import (
	"strconv"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/scaffold/operation"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

var _ = Describe("a reply", func() {
	Describe("has an id of its own", Requirement("reply.id.unique"), func() {
		It("for the same request", func() {
			object := scratch.Object(Digits)

			Expect(object.Head()).To(Reply(CarriesOther("X-Trans-Id", object.Head().Needed("X-Trans-Id"))))
		})
		It("for an id that the client sends", func() {
			object := scratch.Object(Digits)
			earlier := object.Head().Needed("X-Trans-Id")

			Expect(object.Head(Header("X-Trans-Id", earlier))).To(Reply(CarriesOther("X-Trans-Id", earlier)))
		})
	})

	DescribeTable("has its id twice", Requirement("reply.id.same"),
		func(send func(Object) *Response) {
			reply := send(scratch.Object(Digits))

			if id := reply.Header.Get("X-Trans-Id"); id != "" { // A missing id is reported as a departure.
				Expect(reply).To(Reply(Carries("X-Openstack-Request-Id", id)))
			} else {
				scratch.Block(reply, reply.Summary()+" without X-Trans-Id")
			}
		},
		Entry("a read", func(o Object) *Response { return o.Get() }),
		Entry("a refusal", func(o Object) *Response { return o.Container.At("missing").Get() }),
		Entry("with an extra", func(o Object) *Response { return o.Get(Header("X-Trans-Id-Extra", "backup")) }),
	)

	Describe("has the client's extra in its id", Requirement("reply.id.extra"), func() {
		operation.ForEach(func(op *spec.Operation) bool { return op.Takes("X-Trans-Id-Extra") }, func(r operation.Request) {
			Expect(r.Send(Header("X-Trans-Id-Extra", "backup-17"))).To(Reply(CarriesLike("X-Trans-Id", `.backup-17$`, `to end in "backup-17"`)))
		})
		It("cut to 32 characters", func() {
			extra := scratch.Random(32)

			Expect(scratch.Container().Head(Header("X-Trans-Id-Extra", extra+Digits))).To(Reply(
				CarriesLike("X-Trans-Id", "."+extra+"$", "to end in "+strconv.Quote(extra)),
			))
		})
	})

	Describe("says when its subject was made", Requirement("reply.timestamp"), func() {
		for _, level := range []Level{ContainerLevel, ObjectLevel} {
			It(string(level), func() {
				head := Existing(level).Head()
				now := head.ServerTime()

				Expect(head).To(Reply(CarriesTime("X-Timestamp", now.Add(-ClockSlack), now.Add(ClockSlack))))
			})
		}
		It("an overwritten object", Aging(), func() {
			object := scratch.Aged().Object
			before := object.Head().Needed("X-Timestamp")

			scratch.Require(object.Put(Data("abc")))

			Expect(object.Head()).To(Reply(CarriesOther("X-Timestamp", before)))
		})
	})
})
