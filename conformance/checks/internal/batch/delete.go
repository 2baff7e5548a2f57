package batch

import (
	"net/http"
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a bulk delete", Needs(BulkDelete), func() {
	var container Container
	BeforeEach(func() { container = scratch.Container().Objects("a", "a/b", "c") })
	path := func(name string) string { return container.At(name).Relative() }
	remove := func(names []string, options ...Option) *Response {
		return scratch.BulkDelete(http.MethodPost, names, Accepting(model.JSON), All(options...))
	}

	// byDelete first confirms that a bulk delete works by POST, because a server without the
	// feature might take the DELETE for a deletion of the account.
	byDelete := func(names []string, options ...Option) *Response {
		probe := container.Object("probe", Digits)
		scratch.Require(remove([]string{probe.Relative()}))
		if head := probe.Head(); head.Succeeded() {
			scratch.Block(head, "a POST with bulk-delete deleted nothing")
		}
		return scratch.BulkDelete(http.MethodDelete, names, Accepting(model.JSON), All(options...))
	}

	Describe("removes", Requirement("batch.delete"), func() {
		It("the objects that it names", func() {
			Expect(remove([]string{path("a"), "/" + path("c")})).To(Reply(Deletes(2, 0), ReportsSuccess()))

			Expect(container.Get()).To(Reply(Lists("a/b")))
		})

		It("by names that are escaped", func() {
			container.Objects("é b%41", "é bA")

			Expect(remove([]string{path("é b%41")})).To(Reply(Deletes(1, 0)))

			Expect(container.Get()).To(Reply(Lists("a", "a/b", "c", "é bA")))
		})

		It("an empty container", func() {
			empty := scratch.Container()

			Expect(remove([]string{empty.Relative()})).To(Reply(Deletes(1, 0), ReportsSuccess()))

			Expect(empty.Head()).To(Reply(Absent()))
		})

		It("counting what is not there", func() {
			Expect(remove([]string{path("missing"), path("c"), scratch.Unused().At("a").Relative()})).To(Reply(Deletes(1, 2), ReportsSuccess()))
		})

		It("by DELETE too", func() {
			Expect(byDelete([]string{path("a"), path("c")})).To(Reply(Deletes(2, 0)))

			Expect(container.Get()).To(Reply(Lists("a/b")))
		})
	})

	Describe("reports a container that is not empty", Requirement("batch.delete.errors"), func() {
		ForEachFormat(AllFormats, func(format model.Format) {
			It("", func() {
				scratch.Settle()

				Expect(remove([]string{container.Relative(), path("c")}, Accepting(format))).To(Reply(
					Deletes(1, 0), ReportsFailure(container.Name, http.StatusConflict),
				))

				Expect(container.Get()).To(Reply(Lists("a", "a/b")))
			})
		})
	})

	Describe("reports in a format", Requirement("batch.delete.format"), func() {
		reportsIn := func(send func([]string, ...Option) *Response) func(Option, model.Format) {
			return func(accept Option, format model.Format) {
				Expect(send([]string{path("a"), path("missing")}, accept, ReadAs(format))).To(Reply(HasFormat(format), Deletes(1, 1)))
			}
		}
		DescribeTable("", reportsIn(remove),
			Entry("default", Without("Accept"), model.Text),
			Entry("text", Accepting(model.Text), model.Text),
			Entry("json", Accepting(model.JSON), model.JSON),
			Entry("xml", Accepting(model.XML), model.XML),
			Entry("text xml", Header("Accept", "text/xml"), model.XML),
		)
		DescribeTable("by DELETE", reportsIn(byDelete),
			Entry("default", Without("Accept"), model.Text),
			Entry("xml", Accepting(model.XML), model.XML),
		)
	})

	It("has a limit", Requirement("batch.delete.limit"), func() {
		most := scratch.Feasible(scratch.Stated(scratch.Info().BulkDelete.Names, "max_deletes_per_request"), EntryCeiling)
		names := slices.Repeat([]string{path("missing")}, most+1)

		Expect(remove(names, Unspecified())).To(Reply(RefusesBatch()))
	})

	Describe("needs the right", Requirement("batch.delete.access"), func() {
		for _, method := range []string{http.MethodPost, http.MethodDelete} {
			send := map[string]func([]string, ...Option) *Response{http.MethodPost: remove, http.MethodDelete: byDelete}[method]
			DescribeTable(method,
				func(as func() Option) {
					empty := scratch.Container()

					Expect(send([]string{path("a"), empty.Relative()}, as())).To(Reply(RefusesBatch()))

					Expect(container.At("a").Head()).To(Reply(Success()))
					Expect(empty.Head()).To(Reply(Success()))
				},
				Strangers,
			)
		}

		It("for each name", Given("acl.write"), Needs(SecondUser), func() {
			second := scratch.Second()
			shared := scratch.Container(WritableBy(second.Name)).Object("a", Digits)

			remove([]string{shared.Relative(), path("a")}, second.Token()) // The server may refuse all of it or a part.

			Expect(container.At("a").Head()).To(Reply(Success()))
		})
	})
})
