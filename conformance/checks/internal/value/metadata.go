package value

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

func forEachMetadata(check func(Metadata)) {
	ForEachAwkward(AwkwardMetadata, check)
	ForEachAwkward(RawMetadata, check, Unless("header.encoding"))
}

var _ = Describe("awkward metadata is kept by", Requirement("value.metadata"), func() {
	for _, maker := range []Maker{PlainMaker, PostMaker, CopyMaker, ArchiveMaker} {
		Context(maker.Name, maker.Labels, func() {
			forEachMetadata(func(meta Metadata) {
				draft := NewDraft()
				draft.Metadata = meta

				Expect(maker.Expect(draft).Stat()).To(Reply(HasMetadata(meta)))
			})
		})
	}

	for _, level := range []Level{AccountLevel, ContainerLevel} {
		Context("the "+string(level), WritesMetadataAt(level), Given(string(level)+".meta.set"), func() {
			forEachMetadata(func(meta Metadata) {
				subject := Existing(level)

				Expect(subject.Post(With(meta))).To(Reply(Success()))

				Expect(subject.Head()).To(Reply(HasMetadata(meta)))
			})
		})
	}
})
