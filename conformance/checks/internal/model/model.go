// Package model checks the requirements model.*: sequences of requests, against a model.
package model

import (
	. "github.com/onsi/ginkgo/v2"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/scaffold/sequence"
)

var basics = []sequence.TopicName{
	sequence.Uploads, sequence.MetadataView, sequence.ListingView, sequence.CountersView, sequence.Deleting, sequence.Posting, sequence.Copying,
}

var _ = Describe("a fixed sequence matches the model", Requirement("model.sequence"), Needs(Random), func() {
	for _, topic := range sequence.Topics() {
		It(string(topic.Name), topic.Spec())
	}
})

var _ = Describe("a random sequence matches the model", Requirement("model.sequence"), Needs(Random), func() {
	It("uploads and reads", func() {
		sequence.Compare(append(basics, sequence.MissingObjects, sequence.TrailingNULs, sequence.Ranges, sequence.Pages, sequence.Folders, sequence.Paths)...)
	})

	It("with every extension", Needs(Updates, Moves, Hashmaps, MetaQuery), func() {
		sequence.Compare(append(basics, sequence.TrailingNULs, sequence.Moving, sequence.Updating, sequence.HashmapReads, sequence.MetaQueries)...)
	})

	// It lacks the feature account-metadata, so that skipping that feature leaves out only those steps.
	It("with every feature", Needs(Exploring), Serial, OnlyMetadata(), sequence.CompareAll)
})
