package checks

import (
	"net/http"
	"strconv"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

func deleteAt(t time.Time) Option { return Header("X-Delete-At", strconv.FormatInt(t.Unix(), 10)) }

func deleteAfter(d time.Duration) Option {
	return Header("X-Delete-After", strconv.Itoa(int(d.Seconds())))
}

// expiresIn expects X-Delete-At to be about this long after the server's time.
func expiresIn(d time.Duration, now time.Time) Expectation {
	return CarriesTime("X-Delete-At", now.Add(d-ClockSlack), now.Add(d+ClockSlack))
}

const day = 24 * time.Hour

var _ = Describe("an expiry", func() {
	var object Object
	var now time.Time
	BeforeEach(func() {
		object = scratch.Object(digits)
		now = object.Head().ServerTime()
	})

	for _, method := range []string{http.MethodPut, http.MethodPost} {
		send := func(options ...Option) *Response {
			if method == http.MethodPut {
				options = append(options, Data(digits))
			}
			return object.Do(method, options...)
		}

		Describe("at a time is given back", Requirement("expiry.at"), func() {
			It(method, func() {
				at := now.Add(day)

				Expect(send(deleteAt(at))).To(Reply(Success()))

				stored := CarriesTime("X-Delete-At", at, at)
				Expect(object.Head()).To(Reply(stored))
				Expect(object.Get()).To(Reply(stored, Reads(digits)))
				Expect(object.Get(Header("Range", "bytes=2-5"))).To(Reply(stored))
			})
		})

		Describe("after some seconds becomes a time", Requirement("expiry.after"), func() {
			DescribeTable(method,
				func(also func() Option) {
					Expect(send(deleteAfter(day), also())).To(Reply(Success()))

					Expect(object.Head()).To(Reply(expiresIn(day, now)))
				},
				Entry("alone", func() Option { return All() }),
				Entry("over X-Delete-At", func() Option { return deleteAt(now.Add(7 * day)) }),
			)
		})

		Describe("must make sense", Requirement("expiry.invalid"), func() {
			DescribeTable(method,
				func(name, value string) {
					Expect(send(Header(name, value), With(Metadata{colour: "blue"}))).To(Reply(Outcome(spec.Invalid)))

					Expect(object.Get()).To(Reply(Reads(digits), HasMetadata(nil), Lacks("X-Delete-At")))
				},
				Entry("a time in the past", "X-Delete-At", "1306834200"),
				Entry("a time in words", "X-Delete-At", "tomorrow"),
				Entry("negative seconds", "X-Delete-After", "-5"),
				Entry("seconds in words", "X-Delete-After", "soon"),
			)
		})
	}
})

// soon leaves over a second for a step, whatever fraction of one has passed.
const soon = 2 * time.Second

// Each of these tries several objects, so that they share the wait.
var _ = Describe("once the time has come", Needs(Waiting), func() {
	It("an object is gone", Requirement("expiry.gone"), func() {
		container := scratch.Container()
		lasting, posted := container.Object("lasting", digits, deleteAfter(day)), container.Object("posted", digits)
		scratch.Require(posted.Post(deleteAfter(soon)))
		expiring := []Object{posted, container.Object("put", digits, deleteAfter(soon))}

		time.Sleep(soon)

		for _, object := range expiring {
			reply := object.Get()
			if reply.Succeeded() { // the server may round up
				time.Sleep(time.Second)
				reply = object.Get()
			}
			Expect(reply).To(Reply(Absent()))
			Expect(object.Head()).To(Reply(Absent()))
			Expect(byCopy.send(object, container.At("copy"))).To(Reply(Absent()))
		}
		Expect(lasting.Get()).To(Reply(Reads(digits)))
	})

	It("an object whose expiry was called off stays", Requirement("expiry.cancel"), func() {
		container := scratch.Container()
		var objects []Object
		for _, c := range []struct {
			name, method string
			option       Option
		}{
			{"put off", http.MethodPost, deleteAfter(day)},
			{"removed", http.MethodPost, Header("X-Remove-Delete-At", "x")},
			{"overwritten", http.MethodPut, Data(digits)},
		} {
			began := time.Now()
			object := container.Object(c.name, digits, deleteAfter(soon))
			reply := object.Do(c.method, c.option)
			if time.Since(began) > soon-time.Second {
				scratch.Skip("the server was too slow to call an expiry off in time")
			}
			Expect(reply).To(Reply(Success()))
			objects = append(objects, object)
		}

		time.Sleep(soon)

		for _, object := range objects {
			Expect(object.Get()).To(Reply(Reads(digits)))
		}
	})
})
