package cross

import (
	"net/http"
	"slices"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// absence is one way for a name to have no object.
type absence struct {
	name   string
	labels []any
	remove func(Object) *Response
}

var absences = []absence{
	{"deleted", labels(Given("object.delete")), func(o Object) *Response { return o.Delete() }},
	{"moved away", labels(Needs(Moves), Given("move.data")), func(o Object) *Response {
		return RequireMoved(ByMove, o, o.Container.At("moved"))
	}},
	{"deleted in bulk", labels(Needs(BulkDelete), Given("batch.delete")), func(o Object) *Response {
		return scratch.BulkDelete(http.MethodPost, []string{o.Relative()}, Accepting(model.JSON))
	}},
}

// absentUse is a request that must find no object.
type absentUse struct {
	name string

	// given is the requirement that a profile needs for the request.
	given string
	check func(Object)
}

func findsNothing(send func(Object) *Response) func(Object) {
	return func(o Object) { Expect(send(o)).To(Reply(Absent())) }
}

var absentUses = []absentUse{
	{"a range", "object.range.single", findsNothing(func(o Object) *Response { return o.Get(Header("Range", "bytes=0-0")) })},
	{"If-None-Match", "object.if-none-match", findsNothing(func(o Object) *Response { return o.Get(Header("If-None-Match", model.MD5(Digits))) })},
	{"POST", "object.meta.set", findsNothing(func(o Object) *Response { return o.Post(With(Metadata{Colour: "blue"})) })},
	{"DELETE", "object.delete", findsNothing(func(o Object) *Response { return o.Delete() })},
	{"a copy", "copy.missing", findsNothing(func(o Object) *Response { return ByCopyFrom.Send(o, o.Container.At("copy")) })},
	{"an upload with If-None-Match", "object.put.if-none-match", func(o Object) {
		Expect(o.Put(Data("abc"), Header("If-None-Match", "*"))).To(Reply(Success()))
	}},
}

var _ = Describe("an object is missing once it is", Requirement("cross.absent"), func() {
	for _, a := range absences {
		for _, use := range absentUses {
			It(a.name+" for "+use.name, a.labels, Given(use.given), func() {
				object := scratch.Object(Digits)
				scratch.Require(a.remove(object))

				use.check(object)
			})
		}
	}
})

// The uses share one check, so that they share one wait.
var _ = Describe("an object is missing once it has expired", Requirement("cross.absent.expired"), Given("expiry.gone"), func() {
	It("for every use", Sleeping(func() {
		container := scratch.Container()
		uses := slices.DeleteFunc(slices.Clone(absentUses), func(use absentUse) bool {
			_, given := Profile().Requirement(use.given)
			return !given
		})
		for _, use := range uses {
			container.Object(use.name, Digits, Header("X-Delete-After", "1"))
		}

		awaitExpiry(container.Object("last", Digits, Header("X-Delete-After", "1")))

		for _, use := range uses {
			use.check(container.At(use.name))
		}
	}))
})

// awaitExpiry waits for an object that expires in a second, however the server rounds. It blocks
// the check if the object stays.
func awaitExpiry(object Object) {
	deadline := time.Now().Add(3 * time.Second)
	for reply := object.Get(); reply.Succeeded(); reply = object.Get() {
		if time.Now().After(deadline) {
			scratch.Block(reply, "the object did not expire, which expiry.gone reports")
		}
		Sleep(250 * time.Millisecond)
	}
}
