package sequence

import (
	"fmt"
	"slices"
	"strings"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/types"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
)

// search plays the sequences of one check.
type search struct {
	// own holds the topics whose bugs the check reports. It leaves out any other allowed topic
	// whose fixed sequence fails.
	own, allowed []*Topic

	usable  map[*Topic]bool // usable is filled in on demand.
	leftOut []TopicName

	exercised map[TopicName]bool // exercised holds the topics of the last sequence that passed.

	sequences, steps int
	seed             *int // seed is that of the random sequence that failed.
}

func newSearch(own, allowed []*Topic) *search {
	return &search{own: own, allowed: allowed, usable: map[*Topic]bool{}}
}

// searchOf returns the search of a topic's own check. It may use only earlier topics besides, so
// two topics never blame each other.
func searchOf(t *Topic) *search {
	return newSearch([]*Topic{t}, allTopics[:slices.Index(allTopics, t)+1])
}

// uses reports whether sequences include the topic's steps and views.
func (s *search) uses(t *Topic) bool {
	if t.Name == Uploads {
		return true
	}
	if _, known := s.usable[t]; !known {
		s.usable[t] = slices.Contains(s.allowed, t) && t.available()
	}
	return s.usable[t]
}

// try plays a sequence, and returns the replay if it failed. If it finds that a broken topic took
// part in the failure, it plays the sequence again without that topic.
func (s *search) try(steps []step) *replay {
	for {
		r := play(steps, s.uses)
		if r.mismatch == nil {
			s.count(r)
			return nil
		}
		suspects := r.topics()
		i := slices.IndexFunc(suspects, func(t *Topic) bool { return !slices.Contains(s.own, t) && t.broken() })
		if i < 0 {
			return r
		}
		if suspects[i].Name == Uploads {
			scratch.Skip("no sequence can work until " + suspects[i].checkID() + " passes")
		}
		s.usable[suspects[i]], s.leftOut = false, append(s.leftOut, suspects[i].Name)
	}
}

// tryAll is try for several sequences, up to the first that fails, whose index it returns too.
func (s *search) tryAll(sequences [][]step) (failed *replay, index int) {
	rehearsed := make([]*replay, len(sequences))
	passed := Rehearse(len(sequences), func(i int) bool {
		if slices.ContainsFunc(sequences[i], writesAccount) {
			return false
		}
		rehearsed[i] = play(sequences[i], s.uses)
		return rehearsed[i].mismatch == nil
	})
	for i, steps := range sequences {
		if passed[i] {
			s.count(rehearsed[i])
		} else if failed := s.try(steps); failed != nil {
			return failed, i
		}
	}
	return nil, 0
}

func writesAccount(s step) bool { return topicOf(s.kind).needs(AccountMetadata) }

// randomBatch is how many random sequences are drawn at a time.
const randomBatch = 8

// tryRandom plays random sequences while more returns true, and returns the first that fails.
func (s *search) tryRandom(topics []*Topic, seed, length int, more func(tried int) bool) *replay {
	for tried := 0; more(tried) && !Stopping(); {
		var seeds []int
		var sequences [][]step
		for ; len(seeds) == 0 || len(seeds) < randomBatch && more(tried); tried++ {
			seeds, sequences = append(seeds, seed), append(sequences, draw(topics, seed, length))
			seed = nextSeed(seed)
		}
		if failed, i := s.tryAll(sequences); failed != nil {
			s.seed = &seeds[i]
			return failed
		}
	}
	return nil
}

func (s *search) count(passed *replay) {
	s.sequences, s.steps = s.sequences+1, s.steps+len(passed.taken)
	s.exercised = passed.exercised
}

// brokenTopics caches the results of [Topic.broken]. A process tests only one server.
var brokenTopics = map[*Topic]bool{}

// broken reports whether the topic's own check fails.
func (t *Topic) broken() bool {
	broken, known := brokenTopics[t]
	if known {
		return broken
	}
	broken = searchOf(t).try(t.script) != nil
	if !broken || !scratch.MetOverload() { // The load of other checks may have been the cause.
		brokenTopics[t] = broken
	}
	return broken
}

// conclude fails the check with the smallest form of a failed replay. If there is none, it notes
// what the check covered.
func (s *search) conclude(failed *replay) {
	if failed == nil {
		note := fmt.Sprintf("sequences: %d; steps: %d", s.sequences, s.steps)
		if len(s.leftOut) > 0 {
			note += fmt.Sprintf("; left out, since their own checks fail: %q", s.leftOut)
		}
		scratch.Remark(note)
		return
	}
	smallest := shrink(failed, func(steps []step) *replay { return play(steps, s.uses) })
	note := "after: " + strings.Join(smallest.history, "; ")
	if s.seed != nil {
		scratch.RecordSeed(*s.seed)
		note = fmt.Sprintf("--seed=%d draws this sequence first\n%s", *s.seed, note)
	}
	scratch.Explain(note, smallest.replies)
	Expect(smallest.replies[len(smallest.replies)-1]).To(failedMatcher{smallest.mismatch.matcher})
}

// failedMatcher reports the failure of an earlier match. Matching again could repeat a read, and
// the sequence's containers are gone by then.
type failedMatcher struct{ types.GomegaMatcher }

func (failedMatcher) Match(any) (bool, error) { return false, nil }
