// Package listing checks the requirements listing.*: the details that Swift's listings of accounts
// and of containers share.
package listing

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

var levels = []Level{AccountLevel, ContainerLevel}

// listed is an account or a container with some entries of the check's own.
type listed struct {
	Resource

	// stem starts the name of each of those entries.
	stem string
}

// newListed makes an entry for each suffix: a container of the account, or an object of a new container.
func newListed(level Level, suffixes ...string) listed {
	if level == ContainerLevel {
		return listed{Resource: scratch.Container().Objects(suffixes...).Resource}
	}
	scratch.SetUp(len(suffixes), func(i int) *Response { return scratch.Named(suffixes[i]).Put() })
	return listed{scratch.Account(), scratch.Stem}
}

// list reads the check's own entries.
func (l listed) list(options ...Option) *Response {
	return l.Get(Query("prefix", l.stem), All(options...))
}

// lists expects the entries that have these suffixes.
func (l listed) lists(suffixes ...string) Expectation {
	var names []string
	for _, suffix := range suffixes {
		names = append(names, l.stem+suffix)
	}
	return Lists(names...)
}

func accept(value string) Option { return Header("Accept", value) }

var _ = Describe("a listing", func() {
	for _, level := range levels {
		Describe("has the type of its format", Requirement("listing.type"), func() {
			DescribeTable(string(level),
				func(asked Option, mediaType string) {
					subject, typed := newListed(level, "a"), ContentType(mediaType+"; charset=utf-8")

					Expect(subject.list(asked)).To(Reply(Success(), typed))
					Expect(subject.Get(asked, Query("prefix", subject.stem+"none"))).To(Reply(Success(), typed))
					Expect(subject.Head(asked)).To(Reply(Success(), typed))
				},
				Entry("by default", All(), "text/plain"),
				Entry("format json", In(model.JSON), "application/json"),
				Entry("format xml", In(model.XML), "application/xml"),
				Entry("accept json", Accepting(model.JSON), "application/json"),
				Entry("accept text xml", accept("text/xml"), "text/xml"),
			)
		})

		Describe("is refused if no format is acceptable", Requirement("listing.unacceptable"), func() {
			It(string(level), func() {
				subject := newListed(level, "a")

				for _, types := range []string{"image/png", "application/xml*", "text/html, image/*"} {
					Expect(subject.list(accept(types))).To(Reply(Outcome(spec.NotAcceptable)))
				}
				Expect(subject.list(accept("application/plain;q"), Unspecified())).To(Reply(Status(http.StatusBadRequest, http.StatusNotAcceptable)))
				Expect(subject.Head(accept("image/png"), Unspecified())).To(Reply(Status(http.StatusNotAcceptable)))
			})
		})

		Describe("tells caches that Accept matters", Requirement("listing.vary"), func() {
			It(string(level), func() {
				subject, varies := newListed(level, "a"), CarriesAmong("Vary", "Accept")

				Expect(subject.list()).To(Reply(varies))
				Expect(subject.list(Accepting(model.JSON))).To(Reply(varies))
				Expect(subject.Head()).To(Reply(varies))
			})
		})

		Describe("has the best format that is asked for", Requirement("listing.accept"), func() {
			DescribeTable(string(level),
				func(format model.Format, requests ...Option) {
					subject := newListed(level, "a")

					for _, asked := range requests {
						Expect(subject.list(asked, ReadAs(format))).To(Reply(HasFormat(format), subject.lists("a")))
					}
				},
				Entry("any application type", model.JSON, accept("application/*")),
				Entry("any text", model.Text, accept("text/*"), accept("")),
				Entry("by quality", model.XML, accept("application/json;q=0.5, application/xml"), accept("*/*;q=0.9,application/xml;q=1.0"),
					accept("text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8")),
				Entry("a type over a wildcard", model.JSON, accept("*/*, application/json")),
				Entry("with a parameter", model.JSON, accept("application/json; charset=utf-8")),
				Entry("format in capitals", model.JSON, Query("format", "JSON")),
				Entry("format over an unacceptable type", model.JSON, All(Query("format", "json"), accept("image/png"))),
				Entry("an unknown format", model.Text, Query("format", "yaml"), All(Query("format", "yaml"), accept("application/json"))),
			)
		})
	}
})
