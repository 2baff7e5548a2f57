package sequence

import (
	"slices"
	"testing"

	. "github.com/onsi/gomega"
)

func TestASeedDecidesItsSequence(t *testing.T) {
	t.Parallel()
	g := NewWithT(t)

	g.Expect(slices.Equal(draw(allTopics, 7, longSequence), draw(allTopics, 7, longSequence))).To(BeTrue())
	g.Expect(slices.Equal(draw(allTopics, 7, longSequence), draw(allTopics, nextSeed(7), longSequence))).To(BeFalse())
}

func TestAFixedSequenceHasEachStepOfItsTopicAndNoneOfALaterTopic(t *testing.T) {
	t.Parallel()
	g := NewWithT(t)
	for i, topic := range allTopics {
		for _, k := range topic.kinds {
			g.Expect(slices.ContainsFunc(topic.script, func(s step) bool { return s.kind == k })).To(BeTrue(), "%s lacks a kind of step", topic.Name)
		}
		for _, s := range topic.script {
			g.Expect(slices.Contains(allTopics[:i+1], topicOf(s.kind))).To(BeTrue(), "%s has a step of a later topic", topic.Name)
		}
	}
}
