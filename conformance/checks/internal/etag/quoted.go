package etag

import (
	"fmt"
	"strconv"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

var (
	quoted = Carries("ETag", strconv.Quote(model.MD5(Digits)))
	bare   = Carries("ETag", model.MD5(Digits))
)

// objectWith stores an object in a new container that has this setting.
func objectWith(setting Option) Object {
	container := scratch.Container(setting)
	scratch.Settle()
	return container.Object("object", Digits)
}

func settingIs(on bool) Expectation {
	return Both(Success(), CarriesLike(QuotedETagsHeader, fmt.Sprintf("(?i)^%t$", on), strconv.FormatBool(on)))
}

var _ = Describe("a container's ETags", Needs(QuotedETags), func() {
	Describe("are quoted on request", Requirement("etag.quoted"), func() {
		It("in reads", func() { ExpectInEveryRead(objectWith(QuotingETags(true)), All(), quoted) })

		It("in writes", func() {
			object := objectWith(QuotingETags(true))

			Expect(object.Put(Data(Digits))).To(Reply(quoted))
			Expect(ByCopy.Send(object, object.Container.At("copy"))).To(Reply(quoted))
		})

		It("in conditions", Given("object.if-match"), Given("object.if-none-match"), func() {
			object, etag := objectWith(QuotingETags(true)), strconv.Quote(model.MD5(Digits))

			Expect(object.Get(Header("If-Match", etag))).To(Reply(Reads(Digits), quoted))
			Expect(object.Get(Header("If-None-Match", etag))).To(Reply(Outcome(spec.NotModified), Either(quoted, Lacks("ETag"))))
		})

		It("for objects that were there before", func() {
			object := objectWith(QuotingETags(false))

			Expect(object.Container.Post(QuotingETags(true))).To(Reply(Success()))

			scratch.Settle()
			Expect(object.Head()).To(Reply(quoted))
		})
	})

	Describe("are bare on request", Requirement("etag.bare"), func() {
		It("after they were quoted", func() {
			object := objectWith(QuotingETags(true))

			Expect(object.Container.Post(QuotingETags(false))).To(Reply(Success()))

			scratch.Settle()
			ExpectInEveryRead(object, All(), bare)
			Expect(object.Put(Data(Digits))).To(Reply(bare))
		})
	})

	Describe("have a setting", Requirement("etag.setting"), func() {
		It("that is given back", func() {
			container := scratch.Container()
			for _, on := range []bool{true, false} {
				Expect(container.Put(QuotingETags(on))).To(Reply(Success()))

				Expect(container.Head()).To(Reply(settingIs(on)))
				Expect(container.Get()).To(Reply(settingIs(on)))
				Expect(container.Get(In(model.JSON))).To(Reply(settingIs(on)))
			}
		})

		DescribeTable("that is removed by",
			func(removal Option) {
				// The account or the server may quote every ETag, so another container shows what to expect.
				usual := scratch.Object(Digits).Head().Needed("ETag")
				object := objectWith(QuotingETags(!strings.HasPrefix(usual, `"`)))

				Expect(object.Container.Post(removal)).To(Reply(Success()))

				Expect(object.Container.Head()).To(Reply(Success(), Lacks(QuotedETagsHeader)))
				scratch.Settle()
				Expect(object.Head()).To(Reply(Carries("ETag", usual)))
			},
			Entry("an empty value", Header(QuotedETagsHeader, "")),
			Entry("X-Remove", Header("X-Remove-Container-Rfc-Compliant-Etags", "x")),
		)
	})

	Describe("stay bare in a listing", Requirement("etag.listing"), func() {
		It("in JSON", func() {
			object := objectWith(QuotingETags(true))

			Expect(object.Container.Get(In(model.JSON))).To(Reply(EntryMatches(object.Name, "hash", "^"+model.MD5(Digits)+"$")))
		})
	})
})
