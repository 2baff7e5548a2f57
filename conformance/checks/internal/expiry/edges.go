package expiry

import (
	"fmt"
	"net/http"
	"strconv"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("an expiry", func() {
	for _, method := range []string{http.MethodPut, http.MethodPost} {
		Describe("is refused at its edges", Requirement("expiry.edges"), func() {
			It(method, func() {
				object := scratch.Object(Digits)
				now := object.Head().ServerTime().Unix()

				for _, invalid := range []Option{
					Header("X-Delete-After", "0"), Header("X-Delete-After", "1000.5"), Header("X-Delete-At", "0"), Header("X-Delete-At", "-1"),
					Header("X-Delete-At", fmt.Sprint(now)), Header("X-Delete-At", fmt.Sprint(now+1000, ".5")),
				} {
					Expect(object.Do(method, invalid)).To(Reply(Outcome(spec.Invalid)))
				}

				Expect(object.Get()).To(Reply(Reads(Digits), Lacks("X-Delete-At")))
			})
		})
	}

	Describe("is shown", Requirement("expiry.shown"), func() {
		inADay := Header("X-Delete-After", strconv.Itoa(int(Day.Seconds())))

		It("only as X-Delete-At", func() {
			object := scratch.Object(Digits, inADay)
			shown := Both(CarriesLike("X-Delete-At", `^\d+$`, "whole seconds"), Lacks("X-Delete-After"))

			Expect(object.Head()).To(Reply(shown))
			Expect(object.Get(Header("Range", "bytes=1-2"))).To(Reply(shown))
		})
		DescribeTable("no longer",
			func(method string, option Option) {
				object := scratch.Object(Digits, inADay)

				scratch.Require(object.Do(method, option))

				Expect(object.Head()).To(Reply(Success(), Lacks("X-Delete-At")))
			},
			Entry("after X-Remove-Delete-At", http.MethodPost, Header("X-Remove-Delete-At", "")),
			Entry("after an overwrite", http.MethodPut, Data(Digits)),
		)
	})
})
