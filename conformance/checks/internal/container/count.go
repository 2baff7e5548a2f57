package container

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
)

var _ = Describe("a container's counters follow", Requirement("container.count"), func() {
	for _, c := range Changes {
		It(c.Name, Needs(c.Needs...), func() {
			object, other := TwoObjects()

			scratch.Require(c.Do(object, other))

			Expect(object.Container.Head()).To(Reply(HasCounters(c.Objects, c.Bytes)))
		})
	}

	for _, c := range NonChanges {
		It("not "+c.Name, func() {
			object, other := TwoObjects()

			c.Do(object, other)

			Expect(object.Container.Head()).To(Reply(HasCounters(1, 10)))
		})
	}

	It("an empty object", func() {
		Expect(scratch.Object("").Container.Head()).To(Reply(HasCounters(1, 0)))
	})

	It("equal objects of several blocks", func() {
		container := scratch.Container()
		data := scratch.Random(2*container.BlockSize() + 1)

		container.Object("one", data)
		container.Object("two", data)

		Expect(container.Head()).To(Reply(HasCounters(2, 2*len(data))))
	})
})
