package value

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var _ = Describe("an awkward date is compared rightly", Requirement("value.date"), func() {
	for _, level := range []Level{ContainerLevel, ObjectLevel} {
		Context(string(level), Given(string(level)+".if-modified-since"), Given(string(level)+".if-unmodified-since"), func() {
			ForEachAwkward(EarlyDates, func(date string) {
				subject := Existing(level)

				Expect(subject.Get(Header("If-Modified-Since", date))).To(Reply(Success()))
				Expect(subject.Get(Header("If-Unmodified-Since", date))).To(Reply(Outcome(spec.PreconditionFailed)))
			})

			// The sources disagree on an If-Modified-Since in the future.
			ForEachAwkward(LateDates, func(date string) {
				Expect(Existing(level).Get(Header("If-Unmodified-Since", date))).To(Reply(Success()))
			})
		})
	}
})
