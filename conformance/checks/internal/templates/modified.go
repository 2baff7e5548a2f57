package templates

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// ModifiedMoves defines checks that each change moves the Last-Modified of the container or the
// object. They are under the requirement "<level>.<requirement>".
func ModifiedMoves(level Level, requirement string, writes []Change) {
	Describe("of the "+string(level)+" moves after", RequirementAt(level, requirement), Aging(), func() {
		for _, c := range writes {
			It(c.Name, Needs(c.Needs...), func() {
				aged := scratch.Aged()
				subject := resourceAt(level, aged.Object)
				before := subject.Head().NeededDate()

				scratch.Require(c.Do(aged.Object, aged.Other))

				ExpectModifiedSince(subject, before)
			})
		}
	})
}

// ModifiedStays defines the checks of "<level>.modified.stable": no request moves Last-Modified.
func ModifiedStays(level Level, requests []Change) {
	Describe("of the "+string(level)+" stays after", RequirementAt(level, "modified.stable"), Aging(), func() {
		for _, c := range requests {
			It(c.Name, func() {
				aged := scratch.Aged()
				subject := resourceAt(level, aged.Object)
				before := subject.Head().NeededDate()

				c.Do(aged.Object, aged.Other)

				Expect(subject.Head()).To(Reply(ModifiedAt(before)))
			})
		}
	})
}

func resourceAt(level Level, object Object) Resource {
	if level == ContainerLevel {
		return object.Container.Resource
	}
	return object.Resource
}
