package checks

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a copy", func() {
	for _, w := range copyWays {
		copyMetadataChecks(w)
		copyAccessChecks(w)

		w.describe("takes a path without its first slash", "path.relative", func() {
			It("", func() {
				from := scratch.Object(digits)
				to := from.Container.At("d/other")
				_, other := w.ends(from, to)

				Expect(w.send(from, to, Header(w.header, other.Relative()))).To(Reply(Success()))

				w.arrives(from, to)
			})
		})

		w.describe("names its source", "reply", func() {
			It("", func() {
				from := scratch.Container().Object("é b", digits)
				modified := from.Head().NeededDate()

				Expect(w.send(from, from.Container.At("other"))).To(Reply(
					CarriesPath("X-Copied-From", from.Relative()),
					Carries("X-Copied-From-Account", from.AccountName()),
					Either(Carries("X-Copied-From-Last-Modified", httpDate(modified)), CarriesTime("X-Copied-From-Last-Modified", modified.Add(-time.Second), modified)),
				))
			})
		})
	}

	DescribeTable("may be of a range", Requirement("copy.range"),
		func(header, expected string) {
			from := scratch.Object(digits)
			to := from.Container.At("other")

			Expect(byCopyFrom.send(from, to, Header("Range", header))).To(Reply(Success()))

			Expect(to.Get()).To(Reply(Reads(expected), ETag(model.MD5(expected))))
		},
		Entry("closed", "bytes=2-5", "2345"),
		Entry("a suffix", "bytes=-3", "789"),
	)
})

func copyMetadataChecks(w way) {
	copied := func(options ...Option) *Response {
		from := scratch.Object(digits, described())
		to := from.Container.At("other")

		Expect(w.send(from, to, options...)).To(Reply(Success(), ETag(model.MD5(digits))))

		return to.Head()
	}

	w.describe("keeps the source's metadata", "metadata.kept", func() {
		It("all of it", func() {
			Expect(copied()).To(Reply(HasMetadata(Metadata{colour: "red", shape: "round"}), encoding.stored(), disposition.stored()))
		})
		It("but for what is sent", func() {
			Expect(copied(With(Metadata{colour: "blue"}))).To(Reply(HasMetadata(Metadata{colour: "blue", shape: "round"})))
		})
		It("onto itself", func() {
			object := scratch.Object(digits, With(Metadata{shape: "round"}))

			Expect(w.send(object, object, With(Metadata{colour: "blue"}))).To(Reply(Success()))

			Expect(object.Head()).To(Reply(HasMetadata(Metadata{colour: "blue", shape: "round"})))
		})
	})

	w.describe("may start afresh", "metadata.fresh", func() {
		DescribeTable("",
			func(fresh string, sent, expected Metadata) {
				Expect(copied(Header("X-Fresh-Metadata", fresh), With(sent))).To(Reply(HasMetadata(expected)))
			},
			Entry("with none", "true", nil, nil),
			Entry("with what is sent", "True", Metadata{colour: "blue"}, Metadata{colour: "blue"}),
			Entry("not if false", "false", nil, Metadata{colour: "red", shape: "round"}),
		)
	})
}

// copyAccessChecks have the second user do the copying, since an ACL can name them.
func copyAccessChecks(w way) {
	var second Second
	send := func(from, to Object) *Response {
		_, other := w.ends(from, to)
		return w.send(from, to, Header(w.header+"-Account", other.AccountName()), second.Token())
	}

	w.describe("may cross accounts", "account", func() {
		BeforeEach(func() { second = scratch.Second() })

		It("out of a shared container", Needs(SecondUser), func() {
			from, to := scratch.Container(readableBy(second.Name)).Object("a", digits), second.Container().At("b")

			Expect(send(from, to)).To(Reply(Success()))

			w.arrives(from, to)
		})
		It("into a shared container", Needs(SecondUser), func() {
			from, to := second.Container().Object("a", digits), scratch.Container(writableBy(second.Name)).At("b")

			Expect(send(from, to)).To(Reply(Success()))

			w.arrives(from, to)
		})
	})

	w.describe("needs both rights", "access", func() {
		BeforeEach(func() { second = scratch.Second() })

		DescribeTable("", Needs(SecondUser),
			func(ends func() (from, to Object)) {
				from, to := ends()

				Expect(send(from, to)).To(Reply(denied))

				Expect(to.Head()).To(Reply(Absent()))
			},
			Entry("out of another account", func() (Object, Object) { return scratch.Object(digits), second.Container().At("b") }),
			Entry("into another account", func() (Object, Object) { return second.Container().Object("a", digits), scratch.Container().At("b") }),
			Entry("as a writer", func() (Object, Object) {
				return scratch.Object(digits), scratch.Container(writableBy(second.Name)).At("b")
			}),
			Entry("as a reader", func() (Object, Object) {
				container := scratch.Container(readableBy(second.Name))
				return container.Object("a", digits), container.At("b")
			}),
		)
	})
}
