package batch

import (
	"archive/tar"
	"net/http"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = Describe("an archive", Needs(ExtractArchive), func() {
	var container Container
	BeforeEach(func() { container = scratch.Container() })
	extract := func(archive string, options ...Option) *Response {
		return container.Put(Extracting("tar", archive), All(options...))
	}
	withAttributes := func(name string, attributes map[string]string) tar.Header {
		return tar.Header{Name: name, Typeflag: tar.TypeReg, PAXRecords: attributes}
	}

	Describe("gives a file its extended attributes", Requirement("batch.extract.attributes"), func() {
		for _, tool := range []string{"SCHILY", "LIBARCHIVE"} {
			It("as "+tool, func() {
				prefix := tool + ".xattr.user."
				file := withAttributes("a.html", map[string]string{
					prefix + "mime_type": "image/x-test", prefix + "meta." + strings.ToLower(Colour): "café noir", prefix + "other": "x",
				})

				Expect(extract(tarOf(nil, file, withAttributes("b.html", nil)), Header("X-Object-Meta-"+Shape, "round"))).To(Reply(Creates(2)))

				Expect(container.At("a.html").Head()).To(Reply(MediaType("image/x-test"), HasMetadata(Metadata{Colour: "café noir", Shape: "round"})))
				Expect(container.At("b.html").Head()).To(Reply(HasMetadata(Metadata{Shape: "round"})))
			})
		}
	})

	Describe("is unpacked", Requirement("batch.extract.entries"), func() {
		DescribeTable("",
			func(archive string, names ...string) {
				Expect(extract(archive)).To(Reply(Creates(len(names)), ReportsStatus(http.StatusCreated), ReportsFailures()))

				Expect(container.Get()).To(Reply(Lists(names...)))
			},
			Entry("without a first dot or slash", tarOf([]string{"./.a", "/b", "./d/c"}), ".a", "b", "d/c"),
			Entry("with an empty file", Tar([]ArchivedFile{{Name: "a"}}), "a"),
			Entry("without hard links and devices", tarOf([]string{"a"},
				tar.Header{Name: "hard", Typeflag: tar.TypeLink, Linkname: "a"}, tar.Header{Name: "pipe", Typeflag: tar.TypeFifo},
			), "a"),
			Entry("with a long name in GNU's format", tarOf(nil, tar.Header{Name: strings.Repeat("é", 90), Format: tar.FormatGNU}), strings.Repeat("é", 90)),
			Entry("with a global header", tarOf([]string{"a"},
				tar.Header{Typeflag: tar.TypeXGlobalHeader, PAXRecords: map[string]string{"comment": "x"}}, tar.Header{Name: "b"},
			), "a", "b"),
		)
		It("with the later of two files", func() {
			Expect(extract(Tar([]ArchivedFile{{Name: "a", Data: "one"}, {Name: "a", Data: "two"}}))).To(Reply(Creates(2)))

			Expect(container.At("a").Get()).To(Reply(Reads("two")))
		})
		It("under a folder with a final slash", func() {
			Expect(container.At("é %41/").Put(Extracting("tar", tarOf([]string{"é"})))).To(Reply(Creates(1)))

			Expect(container.Get()).To(Reply(Lists("é %41/é")))
		})
		It("into a container that it makes", func() {
			made := scratch.Reserve()

			Expect(made.Put(Extracting("tar", tarOf([]string{"a"})))).To(Reply(Creates(1)))

			Expect(made.At("a").Get()).To(Reply(Reads("a")))
		})
		It("with its kind as a file's extension", func() {
			Expect(container.Put(Extracting(".TAR.GZ", Gzipped(tarOf([]string{"a"}))))).To(Reply(Creates(1)))
		})
		It("without the headers that describe the archive", func() {
			archive := tarOf([]string{"a"})

			Expect(extract(archive, Header("ETag", model.MD5(archive)), Disposition.Sent())).To(Reply(Creates(1)))

			Expect(container.At("a").Head()).To(Reply(ETag(model.MD5("a")), Lacks(Disposition.Name)))
		})
		It("for a writer", Given("acl.write"), Needs(SecondUser), func() {
			second := scratch.Second()
			scratch.Require(container.Post(WritableBy(second.Name)))

			Expect(extract(tarOf([]string{"a", "b"}), second.Token())).To(Reply(Creates(2), ReportsSuccess()))
		})
	})

	Describe("is reported on", Requirement("batch.extract.report"), func() {
		DescribeTable("as bad",
			func(kind, body string) {
				Expect(container.Put(Extracting(kind, body))).To(Reply(Creates(0), ReportsStatus(http.StatusBadRequest)))

				Expect(container.Get()).To(Reply(Lists()))
			},
			Entry("if it is empty", "tar", ""),
			Entry("if it has no file", "tar", tarOf(nil, tar.Header{Name: "d/", Typeflag: tar.TypeDir})),
			Entry("if its compression is damaged", "tar.gz", Gzipped(tarOf([]string{"a"}))[:10]+strings.Repeat("\xff", 600)),
			Entry("if it is compressed otherwise", "tar.bz2", Gzipped(tarOf([]string{"a"}))),
		)
		ForEachFormat(AllFormats, func(format model.Format) {
			It("with every failure", func() {
				most := scratch.Feasible(scratch.Stated(scratch.Info().Core.ObjectName, "max_object_name_length"), LengthCeiling)
				long := strings.Repeat("n", most) + "é <&>"

				Expect(extract(tarOf([]string{long, "a"}, tar.Header{Name: "\xff", Format: tar.FormatGNU}), Accepting(format))).To(Reply(
					HasFormat(format), Creates(1), ReportsStatus(http.StatusBadRequest),
					ReportsFailures(model.Failure{Name: long, Status: "400"}, model.Failure{Name: "/\xff", Status: "412"}),
				))

				Expect(container.Get()).To(Reply(Lists("a")))
			})
		})
		It("under an element of its own", func() {
			Expect(extract(tarOf([]string{"a"}), Accepting(model.XML))).To(Reply(RootElement("extract")))
		})
		It("unless its kind is unknown", func() {
			Expect(container.Put(Extracting("tar.xz", tarOf([]string{"a"})))).To(Reply(Status(http.StatusBadRequest)))
		})
	})
})
