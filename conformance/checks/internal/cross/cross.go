// Package cross checks the requirements cross.*: every way of making an object meets every way of
// using one. The rows of that table are tables.Makers, and each other file here has some columns.
package cross

import (
	. "github.com/onsi/ginkgo/v2"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
)

var scratch = CurrentScratch

// column is one way of using an object.
type column struct {
	requirement, text string

	// labels name the features and the requirements that the use needs.
	labels []any

	// except lists the kinds of object for which the sources do not say what the use does.
	except []Kind

	// draft returns the object to make. The default is NewDraft.
	draft func() Draft

	use func(Maker, Stored)

	// sleeps says that use calls Sleep, so that other checks can run meanwhile.
	sleeps bool
}

// define defines the column's check for each maker.
func (c column) define() {
	Describe(c.text, Requirement(c.requirement), c.labels, func() {
		for _, maker := range Makers {
			body := func() { c.use(maker, c.store(maker)) }
			switch {
			case maker.Is(c.except...):
			case c.sleeps:
				It(maker.Name, maker.Labels, Sleeping(body))
			default:
				It(maker.Name, maker.Labels, body)
			}
		}
	})
}

// store makes the object. It blocks the check if the object does not read back, so that a broken
// maker fails only cross.read and not every cell of its row.
func (c column) store(maker Maker) Stored {
	draft := c.draft
	if draft == nil {
		draft = func() Draft { return NewDraft() }
	}
	s := maker.Require(draft())
	if reply := s.Read(); !reply.Succeeded() || reply.Body != s.Data {
		scratch.Block(reply, "the object does not read back, which cross.read reports")
	}
	return s
}

func labels(all ...any) []any { return all }

var _ = Describe("any object reads back", Requirement("cross.read"), func() {
	for _, maker := range Makers {
		It(maker.Name, maker.Labels, func() { maker.Expect(NewDraft()) })
	}
})
