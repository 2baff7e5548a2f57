// Package expiry checks the requirements expiry.*: objects that expire.
package expiry

import (
	"net/http"
	"strconv"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

func deleteAt(t time.Time) Option { return Header("X-Delete-At", strconv.FormatInt(t.Unix(), 10)) }

func deleteAfter(d time.Duration) Option {
	return Header("X-Delete-After", strconv.Itoa(int(d.Seconds())))
}

var _ = Describe("an expiry", func() {
	var object Object
	var now time.Time
	BeforeEach(func() {
		object = scratch.Object(Digits)
		now = object.Head().ServerTime()
	})

	for _, method := range []string{http.MethodPut, http.MethodPost} {
		send := func(options ...Option) *Response {
			if method == http.MethodPut {
				options = append(options, Data(Digits))
			}
			return object.Do(method, options...)
		}

		Describe("at a time is given back", Requirement("expiry.at"), func() {
			It(method, func() {
				at := now.Add(Day)

				Expect(send(deleteAt(at))).To(Reply(Success()))

				stored := CarriesTime("X-Delete-At", at, at)
				Expect(object.Head()).To(Reply(stored))
				Expect(object.Get()).To(Reply(stored, Reads(Digits)))
				Expect(object.Get(Header("Range", "bytes=2-5"))).To(Reply(stored))
			})
		})

		Describe("after some seconds becomes a time", Requirement("expiry.after"), func() {
			DescribeTable(method,
				func(also func() Option) {
					Expect(send(deleteAfter(Day), also())).To(Reply(Success()))

					Expect(object.Head()).To(Reply(ExpiresIn(Day, now)))
				},
				Entry("alone", func() Option { return All() }),
				Entry("over X-Delete-At", func() Option { return deleteAt(now.Add(7 * Day)) }),
			)
		})

		Describe("must make sense", Requirement("expiry.invalid"), func() {
			DescribeTable(method,
				func(name, value string) {
					Expect(send(Header(name, value), With(Metadata{Colour: "blue"}))).To(Reply(Outcome(spec.Invalid)))

					Expect(object.Get()).To(Reply(Reads(Digits), HasMetadata(nil), Lacks("X-Delete-At")))
				},
				Entry("a time in the past", "X-Delete-At", "1306834200"),
				Entry("a time in words", "X-Delete-At", "tomorrow"),
				Entry("negative seconds", "X-Delete-After", "-5"),
				Entry("seconds in words", "X-Delete-After", "soon"),
			)
		})
	}
})

// soon is an expiry that leaves more than a second for the next request, however the server
// rounds.
const soon = 2 * time.Second

// Each of these checks has several objects, so that they share one wait.
var _ = Describe("once the time has come", func() {
	It("an object is gone", Requirement("expiry.gone"), Sleeping(func() {
		container := scratch.Container()
		lasting, posted := container.Object("lasting", Digits, deleteAfter(Day)), container.Object("posted", Digits)
		scratch.Require(posted.Post(deleteAfter(soon)))
		expiring := []Object{posted, container.Object("put", Digits, deleteAfter(soon))}

		Sleep(soon)

		for _, object := range expiring {
			reply := object.Get()
			if reply.Succeeded() { // The server may round the expiry up.
				Sleep(time.Second)
				reply = object.Get()
			}
			Expect(reply).To(Reply(Absent()))
			Expect(object.Head()).To(Reply(Absent()))
			Expect(ByCopy.Send(object, container.At("copy"))).To(Reply(Absent()))
		}
		Expect(lasting.Get()).To(Reply(Reads(Digits)))
	}))

	It("an object whose expiry was called off stays", Requirement("expiry.cancel"), Sleeping(func() {
		container := scratch.Container()
		var objects []Object
		for _, c := range []struct {
			name, method string
			option       Option
		}{
			{"put off", http.MethodPost, deleteAfter(Day)},
			{"removed", http.MethodPost, Header("X-Remove-Delete-At", "x")},
			{"overwritten", http.MethodPut, Data(Digits)},
		} {
			began := time.Now()
			object := container.Object(c.name, Digits, deleteAfter(soon))
			reply := object.Do(c.method, c.option)
			if time.Since(began) > soon-time.Second {
				scratch.Skip("the server was too slow to call an expiry off in time")
			}
			Expect(reply).To(Reply(Success()))
			objects = append(objects, object)
		}

		Sleep(soon)

		for _, object := range objects {
			Expect(object.Get()).To(Reply(Reads(Digits)))
		}
	}))
})
