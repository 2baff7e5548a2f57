package expiry

import (
	"strconv"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

func ifDeleteAt(t time.Time) Option { return Header("X-If-Delete-At", strconv.FormatInt(t.Unix(), 10)) }

var _ = Describe("a DELETE with X-If-Delete-At", Requirement("expiry.if-delete-at"), func() {
	var object Object
	var expiry time.Time
	BeforeEach(func() {
		container := scratch.Container()
		expiry = container.Head().ServerTime().Add(Day)
		object = container.Object("object", Digits, deleteAt(expiry))
	})
	keeps := func(object Object, guard Option, outcome spec.Outcome) {
		Expect(object.Delete(guard)).To(Reply(Outcome(outcome)))

		Expect(object.Get()).To(Reply(Reads(Digits)))
	}

	It("of the object's time", func() {
		Expect(object.Delete(ifDeleteAt(expiry))).To(Reply(Success()))

		Expect(object.Head()).To(Reply(Absent()))
	})

	It("of an earlier time", func() { keeps(object, ifDeleteAt(expiry.Add(-time.Second)), spec.PreconditionFailed) })
	It("of a later time", func() { keeps(object, ifDeleteAt(expiry.Add(time.Second)), spec.PreconditionFailed) })
	It("on an object that does not expire", func() {
		keeps(object.Container.Object("lasting", Digits), ifDeleteAt(expiry), spec.PreconditionFailed)
	})

	It("on a missing object", func() {
		Expect(object.Container.At("missing").Delete(ifDeleteAt(expiry))).To(Reply(Absent()))
	})

	DescribeTable("that is",
		func(value string) { keeps(object, Header("X-If-Delete-At", value), spec.Invalid) },
		Entry("a word", "bad"),
		Entry("empty", ""),
		Entry("negative", "-1"),
		Entry("NaN", "nan"),
	)
})
