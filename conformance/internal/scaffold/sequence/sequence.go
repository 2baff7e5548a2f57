// Package sequence sends sequences of requests to the server and to a model of it, compares every
// view of the state after each step, and shrinks a sequence on which they differ.
//
// The steps and the views are grouped into topics. Each topic has a fixed sequence and a check of
// its own, whose verdict does not depend on the seed. Other checks leave a topic out if its fixed
// sequence fails. So one bug fails the same checks under every seed, and the rest is still tested.
package sequence

import (
	"slices"
	"time"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var scratch = CurrentScratch

// Spec returns the decorators and the body of the topic's check.
func (t *Topic) Spec() []any {
	switch {
	case t.needs(Waiting):
		return append(Sleeping(t.check), Needs(t.Needs...))
	case t.needs(AccountMetadata):
		return append(WritesMetadataAt(AccountLevel), Needs(t.Needs...), t.check)
	}
	return []any{Needs(t.Needs...), t.check}
}

// check plays the topic's fixed sequence.
func (t *Topic) check() {
	if !t.supported() {
		scratch.Skip("the server's /info, or a key that the account already has, rules out these steps")
	}
	if t.needs(SecondUser) {
		scratch.Second() // This skips the check if there is no second user.
	}
	s := searchOf(t)
	failed := s.try(t.script)
	if failed == nil && !s.exercised[t.Name] {
		scratch.Skip("it builds on the steps of another model check, which fails or is left out")
	}
	s.conclude(failed)
}

// Compare plays the fixed sequences of these topics, and then random sequences of their steps.
// It fails for a bug in any of them, even if the topic's own check fails too.
func Compare(names ...TopicName) {
	var own []*Topic
	for _, name := range names {
		own = append(own, topicNamed(name))
	}
	s := newSearch(own, slices.Concat(own, viewTopics))
	var scripts [][]step
	for _, t := range own {
		scripts = append(scripts, t.script)
	}
	if failed, _ := s.tryAll(scripts); failed != nil {
		s.conclude(failed)
	}
	seed, count := scratch.RandomSettings()
	s.conclude(s.tryRandom(own, seed, shortSequence, func(tried int) bool { return tried < count }))
}

// CompareAll plays random sequences of every topic that the server has. Then it plays new ones for
// as long as --explore says. Its check must be the only one that writes the account's metadata.
func CompareAll() {
	topics := Topics()
	s := newSearch(nil, topics)
	seed, count := scratch.RandomSettings()
	failed := s.tryRandom(topics, seed, longSequence, func(tried int) bool { return tried < count })
	if failed == nil {
		end := time.Now().Add(scratch.ExploreTime())
		failed = s.tryRandom(topics, freshSeed(), longSequence, func(int) bool { return time.Now().Before(end) })
	}
	s.conclude(failed)
}
