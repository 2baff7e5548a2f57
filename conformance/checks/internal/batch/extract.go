package batch

import (
	"archive/tar"
	"encoding/base64"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// tarOf returns an archive with a regular file for each name, followed by the other entries. A
// file's data is its name.
func tarOf(names []string, others ...tar.Header) string {
	var files []ArchivedFile
	for _, name := range names {
		files = append(files, ArchivedFile{Name: name, Data: name})
	}
	return Tar(files, others...)
}

// Go cannot write bzip2, so this archive of one file, "a", that holds Digits was made with:
//
//	tar --format=ustar --mtime=@0 --owner=0 --group=0 --numeric-owner -cf - a | bzip2 -9 | base64
var bzipped, _ = base64.StdEncoding.DecodeString("QlpoOTFBWSZTWdshnMMAAHp7kMqAAEBAAH/kAADgAB4ABAAACCAAVEamjSYTQ0eg1BtKhiBkDQN/KrwvEJcQAQs+4UanplJCE0NObC5oKmrgTQn2fJLVPVcc1knGEGN5ZmiACL8XckU4UJDbIZzD")

var _ = Describe("an archive", Needs(ExtractArchive), func() {
	var container Container
	BeforeEach(func() { container = scratch.Container() })

	Describe("is unpacked", Requirement("batch.extract"), func() {
		names := []string{"a", "d/b", "d/" + strings.Repeat("long", 40), "é b%41"}
		DescribeTable("",
			func(prefix string, option Option) {
				subject := container.Resource
				if prefix != "" {
					subject = container.At(strings.TrimSuffix(prefix, "/")).Resource
				}

				Expect(subject.Put(option)).To(Reply(Creates(len(names)), ReportsSuccess()))

				var stored []string
				for _, name := range names {
					stored = append(stored, prefix+name)
					Expect(container.At(prefix + name).Get()).To(Reply(Reads(name)))
				}
				Expect(container.Get()).To(Reply(Lists(stored...)))
			},
			Entry("tar", "", Extracting("tar", tarOf(names))),
			Entry("tar.gz", "", Extracting("tar.gz", Gzipped(tarOf(names)))),
			Entry("chunked", "", All(Extracting("tar", tarOf(names)), Chunked(700))),
			Entry("into a folder", "up/", Extracting("tar", tarOf(names))),
			Entry("without its folders and links", "", Extracting("tar", tarOf(names,
				tar.Header{Name: "e/", Typeflag: tar.TypeDir}, tar.Header{Name: "link", Typeflag: tar.TypeSymlink, Linkname: "a"},
			))),
			Entry("with a report in text", "", All(Extracting("tar", tarOf(names)), Accepting(model.Text))),
			Entry("with a report in XML", "", All(Extracting("tar", tarOf(names)), Accepting(model.XML))),
		)

		It("tar.bz2", func() {
			Expect(container.Put(Extracting("tar.bz2", string(bzipped)))).To(Reply(Creates(1)))

			Expect(container.At("a").Get()).To(Reply(Reads(Digits)))
		})

		It("over other objects", func() {
			container.Object("a", "old")

			Expect(container.Objects("kept").Put(Extracting("tar", tarOf([]string{"a"})))).To(Reply(Creates(1)))

			Expect(container.At("a").Get()).To(Reply(Reads("a")))
			Expect(container.Get()).To(Reply(Lists("a", "kept")))
		})
	})

	It("may make containers", Requirement("batch.extract.containers"), func() {
		made, loose := scratch.Reserve(), scratch.Reserve()
		names := []string{loose.Name, container.Name + "/a", made.Name + "/d/b"}

		Expect(scratch.Account().Put(Extracting("tar", tarOf(names)))).To(Reply(Creates(2), ReportsSuccess()))

		Expect(container.At("a").Get()).To(Reply(Reads(names[1])))
		Expect(made.At("d/b").Get()).To(Reply(Reads(names[2])))
		Expect(loose.Head()).To(Reply(Absent()))
	})

	DescribeTable("passes its headers on", Requirement("batch.extract.headers"),
		func(option Option, expected Expectation) {
			scratch.Require(container.Put(Extracting("tar", tarOf([]string{"page.html"})), option))

			Expect(container.At("page.html").Head()).To(Reply(expected))
		},
		Entry("metadata", Header("X-Object-Meta-"+Colour, "blue"), HasMetadata(Metadata{Colour: "blue"})),
		Entry("a type", Header("Content-Type", "image/x-test"), MediaType("image/x-test", "text/html")), // Swift's documents say the first, and Swift does the second.
		Entry("no type", Without("Content-Type"), MediaType("text/html")),
		Entry("a type to detect", Header("X-Detect-Content-Type", "true"), MediaType("text/html")),
	)

	DescribeTable("must be one", Requirement("batch.extract.malformed"),
		func(kind, body string) {
			Expect(container.Put(Extracting(kind, body))).To(Reply(RefusesBatch()))

			Expect(container.Get()).To(Reply(Lists()))
		},
		Entry("no tar", "tar", strings.Repeat(Digits, 200)),
		Entry("not compressed", "tar.gz", tarOf([]string{"a"})),
		Entry("an unknown kind", "zip", tarOf([]string{"a"})),
	)

	Describe("needs the right", Requirement("batch.extract.access"), func() {
		DescribeTable("for a container",
			func(as func() Option) {
				Expect(container.Put(Extracting("tar", tarOf([]string{"a"})), as())).To(Reply(RefusesBatch()))

				Expect(container.At("a").Head()).To(Reply(Absent()))
			},
			Strangers,
		)
		DescribeTable("for the account",
			func(as func() Option) {
				made := scratch.Reserve()

				Expect(scratch.Account().Put(Extracting("tar", tarOf([]string{made.Name + "/a"})), as())).To(Reply(RefusesBatch()))

				Expect(made.Head()).To(Reply(Absent()))
			},
			Strangers,
		)
		It("for each file", Given("acl.write"), Needs(SecondUser), func() {
			second := scratch.Second()
			names := []string{scratch.Container(WritableBy(second.Name)).Name + "/a", container.Name + "/a"}

			scratch.Account().Put(Extracting("tar", tarOf(names)), second.Token()) // The server may refuse all of it or a part.

			Expect(container.At("a").Head()).To(Reply(Absent()))
		})
	})
})
