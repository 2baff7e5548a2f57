package reply

import (
	"fmt"
	"net/http"
	"strconv"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// Clients show a refusal's text to their users, and Swift's tests match it.
var _ = Describe("a refusal", func() {
	DescribeTable("names the header at fault", Requirement("reply.refusal.cause"),
		func(method, header, value string) {
			reply := scratch.Object(Digits).Do(method, Header(header, value), Unspecified())
			if reply.Succeeded() {
				scratch.Skip("the server does not refuse this value, which another check reports")
			}
			Expect(reply).To(Reply(BodyMatches(`(?i)\b`+header+`\b`, "the name "+header)))
		},
		Entry("a time that is past", Given("expiry.invalid"), http.MethodPut, "X-Delete-At", "1"),
		Entry("a time that is no number", Given("expiry.invalid"), http.MethodPost, "X-Delete-At", "soon"),
		Entry("a delay of nothing", Given("expiry.invalid"), http.MethodPut, "X-Delete-After", "0"),
		Entry("a negative delay", Given("expiry.invalid"), http.MethodPost, "X-Delete-After", "-1"),
		Entry("a delay that is no number", Given("expiry.invalid"), http.MethodPut, "X-Delete-After", "soon"),
		Entry("an expected expiry", Given("expiry.if-delete-at"), http.MethodDelete, "X-If-Delete-At", "soon"),
		Entry("a copy's destination", Given("copy.path"), "COPY", "Destination", "name"),
		Entry("a copy's source", Given("copy.path"), http.MethodPut, "X-Copy-From", "name"),
		Entry("a dynamic manifest", Given("dlo.malformed"), http.MethodPut, "X-Object-Manifest", "name"),
		Entry("a symlink's target", Needs(Symlinks), Given("symlink.malformed"), http.MethodPut, "X-Symlink-Target", "name"),
	)

	DescribeTable("gives the limit", Requirement("reply.refusal.limit"), Needs(Discovery),
		func(key string, stated func(Info) int, send func(beyond int) *Response) {
			limit := scratch.Feasible(scratch.Stated(stated(scratch.Info()), key), LengthCeiling)

			reply := send(limit + 1)

			if reply.Succeeded() {
				scratch.Skip("the server does not keep to " + key + ", which another check reports")
			}
			Expect(reply).To(Reply(BodyMatches(fmt.Sprintf(`\b%d\b`, limit), fmt.Sprint("the number ", limit))))
		},
		Entry("on a container's name", "max_container_name_length", func(i Info) int { return i.Core.ContainerName }, func(n int) *Response {
			return scratch.Named(strings.Repeat("n", max(n-len(scratch.Stem), 0))).Put()
		}),
		Entry("on an object's name", "max_object_name_length", func(i Info) int { return i.Core.ObjectName }, func(n int) *Response {
			return scratch.Container().At(strings.Repeat("n", n)).Put(Data(Digits))
		}),
		Entry("on a listing", "container_listing_limit", func(i Info) int { return i.Core.ContainerPage }, func(n int) *Response {
			return scratch.Container().Get(Query("limit", strconv.Itoa(n)))
		}),
	)

	DescribeTable("says how its text is encoded", Requirement("reply.refusal.charset"),
		func(send func(Object) *Response) {
			reply := send(scratch.Object(Digits))
			if reply.Succeeded() || reply.Body == "" {
				scratch.Skip("the server gives no refusal with a text")
			}
			Expect(reply).To(Reply(CarriesLike("Content-Type", `(?i);\s*charset=|^application/(json|xml)`, "a type with a charset")))
		},
		Entry("for a missing object", func(o Object) *Response { return o.Container.At("missing").Get() }),
		Entry("for a delete of nothing", func(o Object) *Response { return o.Container.At("missing").Delete() }),
		Entry("for a missing container", func(Object) *Response { return scratch.Unused().Get() }),
		Entry("for a container that is not empty", func(o Object) *Response {
			scratch.Settle()
			return o.Container.Delete()
		}),
		Entry("for a wrong ETag", func(o Object) *Response { return o.Put(Data(Digits), Header("ETag", model.MD5("other"))) }),
		Entry("for no token", func(o Object) *Response { return o.Get(Anonymous()) }),
	)
})
