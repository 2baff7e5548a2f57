package checks

import (
	"slices"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// movedOn expects a resource to have changed since a time, by HEAD and by a conditional GET.
func movedOn(subject Resource, since time.Time, options ...Option) {
	Expect(subject.Head()).To(Reply(ModifiedAfter(since), ModifiedLately()))
	Expect(subject.Get(Header("If-Modified-Since", httpDate(since)), All(options...))).To(Reply(Success()))
}

var _ = Describe("Last-Modified", func() {
	type subject struct {
		level Level
		of    func(Object) Resource
	}
	container := subject{ContainerLevel, func(o Object) Resource { return o.Container.Resource }}
	object := subject{ObjectLevel, func(o Object) Resource { return o.Resource }}

	containerPost := change{name: "a container POST", do: func(o, _ Object) *Response { return o.Container.Post(With(Metadata{colour: "blue"})) }}
	containerPut := change{name: "a container PUT", do: func(o, _ Object) *Response { return o.Container.Put(With(Metadata{colour: "blue"})) }}

	movesAfter := func(s subject, requirement string, moves []change) {
		Describe("of the "+string(s.level)+" moves after", rule(s.level, requirement), Aging(), func() {
			for _, c := range moves {
				It(c.name, Needs(c.needs...), func() {
					aged := scratch.Aged()
					before := s.of(aged.Object).Head().NeededDate()

					scratch.Require(c.do(aged.Object, aged.Other))

					movedOn(s.of(aged.Object), before)
				})
			}
		})
	}
	movesAfter(container, "modified.metadata", []change{containerPost, containerPut})

	for _, s := range []subject{container, object} {
		moves, stays := slices.Clone(changes), slices.Clone(nonChanges)
		if s.level == ObjectLevel {
			moves = slices.DeleteFunc(moves, func(c change) bool { return !c.rewrites })
			stays = append(stays, changes[0], containerPost)
		}

		movesAfter(s, "modified", moves)

		Describe("of the "+string(s.level)+" stays after", rule(s.level, "modified.stable"), Aging(), func() {
			for _, c := range stays {
				It(c.name, func() {
					aged := scratch.Aged()
					before := s.of(aged.Object).Head().NeededDate()

					c.do(aged.Object, aged.Other)

					Expect(s.of(aged.Object).Head()).To(Reply(ModifiedAt(before)))
				})
			}
		})
	}

	// Every check changes the account, so each of these has its own second to wait.
	accountMoves := func(do func(full Object, empty Container) *Response) {
		full, empty := scratch.Object(digits), scratch.Container()
		scratch.Settle()
		head := scratch.Account().Head()
		Expect(head).To(Reply(ModifiedLately()))
		scratch.AwaitTick(head.NeededDate())

		scratch.Require(do(full, empty))

		movedOn(scratch.Account(), head.NeededDate(), Query("limit", "1"))
	}
	DescribeTable("of the account moves after", Requirement("account.modified"), Serial, accountMoves,
		Entry("an upload", func(o Object, _ Container) *Response { return o.Put(Data("abc")) }),
		Entry("an object delete", func(o Object, _ Container) *Response { return o.Delete() }),
		Entry("a new container", func(Object, Container) *Response { return scratch.Unused().Put() }),
		Entry("a container delete", func(_ Object, c Container) *Response { return c.Delete() }),
	)
	DescribeTable("of the account moves after", Requirement("account.modified.metadata"), Serial, Needs(AccountMetadata),
		func(sent Option) {
			scratch.PreparePost(sent) // Writing the journal moves Last-Modified too.
			accountMoves(func(Object, Container) *Response { return scratch.Account().Post(sent) })
		},
		Entry("an account POST", With(Metadata{colour: "blue"})),
	)
})
