package batch

import (
	"net/http"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a bulk delete", Needs(BulkDelete), func() {
	var container Container
	BeforeEach(func() { container = scratch.Container().Objects("a", "é+b") })
	// send sends a list as it is written, but that $ stands for the container's name.
	send := func(list string, options ...Option) *Response {
		return scratch.BulkDelete(http.MethodPost, nil, Data(strings.ReplaceAll(list, "$", container.Name)), Accepting(model.JSON), All(options...))
	}
	const both = "$/a\n$/%C3%A9%2Bb\n"

	Describe("reads a list", Requirement("batch.delete.list"), func() {
		DescribeTable("",
			func(list string, options ...Option) {
				Expect(send(list, options...)).To(Reply(Deletes(2, 0), ReportsStatus(http.StatusOK), ReportsFailures()))

				Expect(container.Get()).To(Reply(Lists()))
			},
			Entry("without a last line break", strings.TrimSpace(both)),
			Entry("with carriage returns", strings.ReplaceAll(both, "\n", "\r\n")),
			Entry("with blank lines", "\n\n"+strings.ReplaceAll(both, "\n", "\n \n\n")),
			Entry("with spaces around the names", strings.ReplaceAll(" $/a \n\t$/%C3%A9%2Bb\t\n", "$", "/$")),
			Entry("with names that are not escaped", "$/a\n$/é+b\n"),
			Entry("with escaped slashes", strings.ReplaceAll(both, "/", "%2F")),
			Entry("in chunks", both, Chunked(5)),
			Entry("without a type", both, Without("Content-Type")),
			Entry("with a charset", both, Header("Content-Type", "text/plain; charset=utf-8")),
		)
		DescribeTable("with a container",
			func(list string) {
				Expect(send(list)).To(Reply(Deletes(3, 0), ReportsSuccess()))

				Expect(container.Head()).To(Reply(Absent()))
			},
			Entry("after its objects", both+"$\n"),
			Entry("before its objects", "/$/\n"+both),
		)
		It("with a missing container", func() { Expect(send("$-missing\n")).To(Reply(Deletes(0, 1), ReportsStatus(http.StatusOK))) })
		It("with an escaped line break and space", func() {
			container.Objects("a\nb", "a ")

			Expect(send("$/a%0Ab\n$/a%20\n")).To(Reply(Deletes(2, 0)))

			Expect(container.Get()).To(Reply(Lists("a", "é+b")))
		})
		It("with the longest name escaped", func() {
			most := scratch.Feasible(scratch.Stated(scratch.Info().Core.ObjectName, "max_object_name_length"), LengthCeiling)
			long := container.Object(strings.Repeat("n", most-20)+strings.Repeat("é", 10), Digits)

			Expect(send(long.Relative() + "\n" + both)).To(Reply(Deletes(3, 0)))
		})
	})

	Describe("reports a bad request", Requirement("batch.delete.status"), func() {
		refuses := func(status int, list string, options ...Option) {
			Expect(send(list, Unspecified(), All(options...))).To(Reply(Deletes(0, 0), ReportsStatus(status)))

			Expect(container.Get()).To(Reply(Lists("a", "é+b")))
		}
		DescribeTable("", refuses,
			Entry("no body", http.StatusBadRequest, ""),
			Entry("only blank lines", http.StatusBadRequest, "\n \n"),
			Entry("an endless name", http.StatusBadRequest, "$/a\n$/"+strings.Repeat("n", 20_000)+"\n"),
			Entry("another type", http.StatusNotAcceptable, both, Header("Content-Type", "application/json")),
			Entry("no length", http.StatusLengthRequired, "", Without("Content-Length")),
		)
		DescribeTable("one name too many",
			func(end string) {
				most := scratch.Feasible(scratch.Stated(scratch.Info().BulkDelete.Names, "max_deletes_per_request"), EntryCeiling)
				refuses(http.StatusRequestEntityTooLarge, strings.Repeat("$/x\n", most)+"$/a"+end)
			},
			Entry("with a last line break", "\n"),
			Entry("without a last line break", ""),
		)
	})

	Describe("reports every failure", Requirement("batch.delete.failures"), func() {
		ForEachFormat(AllFormats, func(format model.Format) {
			It("", func() {
				full := scratch.Named(`é <&>, "%41`).Create().Objects("a")
				scratch.Settle()

				Expect(send(full.Relative()+"\n$\n$/a\n", Accepting(format))).To(Reply(
					Deletes(1, 0), ReportsStatus(http.StatusBadRequest),
					ReportsFailures(model.Failure{Name: full.Name, Status: "409"}, model.Failure{Name: container.Name, Status: "409"}),
				))
			})
		})
		It("of a name that is not UTF-8", func() {
			Expect(send("$/%FF\n$/a\n")).To(Reply(Deletes(1, 0), ReportsFailures(model.Failure{Name: "/\xff", Status: "412"})))
		})
	})
})
