package cross

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// apart returns a draft whose parts go into another container.
func apart() Draft {
	d := NewDraft()
	d.PartsIn = scratch.Container()
	return d
}

var _ = Describe("any object", func() {
	column{
		requirement: "cross.listing", text: "is listed in each format", labels: labels(Given("container.list.fields")), draft: apart,
		use: func(_ Maker, s Stored) {
			Expect(s.Container.Get()).To(Reply(Lists(s.Name)))
			for _, format := range ExtendedFormats {
				Expect(s.Container.Get(In(format))).To(Reply(Lists(s.Name), EntryHas(s.Name, s.Listed)))
			}
		},
	}.define()

	column{
		requirement: "cross.count", text: "is counted once", labels: labels(Given("container.count")), draft: apart,
		use: func(m Maker, s Stored) {
			counted := Carries("X-Container-Bytes-Used", s.Listed["bytes"])
			if m.Is(StaticManifested) { // The manifest's own size counts, and the server chooses its form.
				counted = Success()
			}
			if s.VersionBytes > 0 {
				counted = CarriesNumber("X-Container-Bytes-Used", s.VersionBytes)
			}
			Expect(s.Container.Head()).To(Reply(CarriesNumber("X-Container-Object-Count", 1), counted))

			scratch.Require(s.Delete())

			Expect(s.Container.Head()).To(Reply(HasCounters(0, s.VersionBytes)))
		},
	}.define()
})
