package listing

import (
	"net/url"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// microseconds matches a listed time whose fraction is written out, even if it is zero.
const microseconds = `^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{6}Z?$`

var _ = Describe("a listing", func() {
	for _, level := range levels {
		Describe("has times to the microsecond", Requirement("listing.time"), func() {
			It(string(level), func() {
				subject := newListed(level, "a")

				for _, format := range ExtendedFormats {
					Expect(subject.list(In(format))).To(Reply(EntryMatches(subject.stem+"a", "last_modified", microseconds)))
				}
			})
		})

		Describe("in XML starts with a declaration", Requirement("listing.xml"), func() {
			It(string(level), func() {
				subject := newListed(level, "a")
				declared := BodyMatches(`^<\?xml version="1\.0" encoding="UTF-8"\?>`, "an XML declaration in double quotes")

				Expect(subject.list(In(model.XML))).To(Reply(declared))
				Expect(subject.Get(In(model.XML), Query("prefix", subject.stem+"none"))).To(Reply(declared))
			})
		})

		Describe("has names with control characters", Requirement("listing.control-characters"), func() {
			It(string(level), func() {
				names := []string{"a\x01b", "a\tb", "a\nb", "a\rb", "a\x7f", "b\n"}
				subject := newListed(level, names...)

				Expect(subject.list(In(model.JSON))).To(Reply(subject.lists(names...)))
			})
		})

		Describe("has the headers of a read", Requirement("listing.headers"), func() {
			It(string(level), func() {
				subject := newListed(level, "a")

				Expect(subject.list()).To(Reply(Carries("Accept-Ranges", "bytes")))
				Expect(subject.Head()).To(Reply(Carries("Accept-Ranges", "bytes"), Either(Lacks("Content-Length"), Carries("Content-Length", "0"))))
			})
		})
	}

	Describe("in XML", Requirement("listing.xml"), func() {
		It("names the account", func() {
			name, _ := url.PathUnescape(scratch.Account().AccountName())

			Expect(newListed(AccountLevel, "a").list(In(model.XML))).To(Reply(ListingOf(name)))
		})
		It("names a container with markup", func() {
			container := scratch.Named(`<"é&'>`).Create()

			Expect(container.Get(In(model.XML))).To(Reply(ListingOf(container.Name)))
		})
		It("names a subdir in an element too", func() {
			reply := scratch.Container().Objects("d/1").Get(In(model.XML), Query("delimiter", "/"))

			Expect(reply).To(Reply(BodyMatches(`<subdir name="d/">\s*<name>d/</name>\s*</subdir>`, "a subdir with a name element")))
		})
	})

	// The suite keeps containers in the first account, so only the second may never have had any.
	It("of an account that may be unused has its format", Requirement("listing.unused"), Needs(SecondUser), Serial, func() {
		account := scratch.Second().Account

		for _, format := range AllFormats {
			Expect(account.Get(In(format), Query("prefix", scratch.Stem))).To(Reply(ListsNothing(format)))
		}
		Expect(account.Head(Unspecified())).To(Reply(Success())) // Swift answers 200 until the account is first written to.
	})
})
