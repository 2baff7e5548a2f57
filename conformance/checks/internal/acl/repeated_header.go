package acl

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// These requests are Unspecified because a web server in front may refuse them itself, without
// the headers that the API adds to its replies.
var _ = Describe("an ACL on two lines is one list", Requirement("acl.repeated-header"), func() {
	// accepts sets the ACL, and reports whether the server took it. A refusal must change nothing.
	accepts := func(container Container, header string, lines ...string) bool {
		reply := container.Post(HeaderLines(header, lines...), Unspecified())

		Expect(reply).To(Reply(Either(Success(), Outcome(spec.Invalid))))
		if !reply.Succeeded() {
			Expect(container.Head()).To(Reply(Success(), Lacks(header)))
		}
		scratch.Settle()
		return reply.Succeeded()
	}

	// The sources disagree on whether ".r:-" denies a host, so the check expects the same result
	// as for the ACL on a single line.
	It("with a denial on the second", func() {
		lines := []string{".r:*", ".r:-bad.example.com"}
		from := func(host string) Option { return All(Anonymous(), Header("Referer", "http://"+host+"/")) }
		joined, split := scratch.Container(ReadableBy(strings.Join(lines, ","))).Object("object", Digits), scratch.Object(Digits)
		scratch.Require(joined.Get(from("example.com")))

		if accepts(split.Container, "X-Container-Read", lines...) {
			Expect(split.Get(from("example.com"))).To(Reply(Reads(Digits)))
			Expect(split.Get(from("bad.example.com"))).To(Reply(Status(joined.Get(from("bad.example.com")).Status)))
		}
	})

	for _, c := range []struct {
		header string
		use    func(object Object, as Option) *Response
	}{
		{"X-Container-Read", func(o Object, as Option) *Response { return o.Get(as) }},
		{"X-Container-Write", func(o Object, as Option) *Response { return o.Put(as, Data("abc")) }},
	} {
		DescribeTable(c.header, Needs(SecondUser),
			func(userLine int) {
				object, second := scratch.Object(Digits), scratch.Second()
				lines := []string{"someone", "someone"}
				lines[userLine] = second.Name

				if accepts(object.Container, c.header, lines...) {
					Expect(c.use(object, second.Token())).To(Reply(Success()))
				}
			},
			Entry("with the user on the first", 0),
			Entry("with the user on the second", 1),
		)
	}
})
