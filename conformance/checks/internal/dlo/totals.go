package dlo

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("a large object adds up its segments", Requirement("dlo.totals"), func() {
	It("in HEAD, GET and a range", func() {
		l, etags := DynamicLarge.Create(), ""
		for _, segment := range l.Segments {
			etags += segment.Head().NeededETag()
		}

		ExpectInEveryRead(l.Object, All(), Both(ETag(model.MD5(etags)), CarriesPath("X-Object-Manifest", "/part/")))
		Expect(l.Head()).To(Reply(CarriesNumber("Content-Length", len(l.Data))))
	})

	It("but not in a listing", func() {
		l := DynamicLarge.Create()

		Expect(l.Container.Get(In(model.JSON))).To(Reply(EntryHas(l.Name, model.Fields{"bytes": "0", "hash": model.MD5("")})))
	})
})
