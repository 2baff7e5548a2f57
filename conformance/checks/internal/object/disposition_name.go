package object

import (
	"regexp"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var _ = DescribeTable("a disposition type names the file", Requirement("object.disposition.name"), Needs(Publishing),
	func(name string) {
		object := scratch.Container().Object(name, Digits, Published)

		for _, subject := range []Resource{object.Resource, object.PublicURL()} {
			for _, kind := range []string{"inline", "attachment"} {
				named := CarriesLike(Disposition.Name, "^"+kind+`;.*filename(="?|\*=(?i:UTF-8)'')`+regexp.QuoteMeta(name), kind+", with the file name "+name)

				Expect(subject.Get(Query("disposition-type", kind))).To(Reply(Reads(Digits), named, InASCII(Disposition.Name)))
			}
		}
	},
	Entry("plain", "report.txt"),
	Entry("with spaces and a semicolon", "a b; c.txt"),
	Entry("Greek", "γεια σου"),
)
