package value

import (
	"regexp"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// patternNames each have a twin that a server confuses with them if it takes a name for a pattern,
// or loses its bytes.
var patternNames = []Awkward[[2]string]{
	{Name: "Greek", Value: [2]string{"φάκελος", "φάκελοσ"}, Why: "A server may mix bytes and text where it joins names or words a refusal."},
	{Name: "wildcards", Value: [2]string{"a_%", "abc"}, Why: "They match other names in SQL's LIKE."},
	{Name: "markup", Value: [2]string{`<a>&"\b`, `<a>&"b`}, Why: "It needs escaping in XML, in JSON and in SQL."},
}

// folderUses are the features of Pithos 0.16 that look a name up, or take it for a prefix. The
// folder and its twin each hold an object named "a".
var folderUses = []struct {
	name  string
	needs Labels
	use   func(folder, inside, twin Object)
}{
	{"sharing", Needs(Sharing, SecondUser), func(folder, inside, twin Object) {
		asSecondUser := scratch.Second().Token()
		SharedDirectory(folder.Container, folder.Name, "read="+SecondUserName())

		const sharedBy = "X-Object-Shared-By"
		Expect(inside.Get(asSecondUser)).To(Reply(Success(), CarriesLike(sharedBy, regexp.QuoteMeta(folder.Name)+"$", "the directory's name"), InASCII(sharedBy)))
		Expect(twin.Get(asSecondUser)).To(Reply(Outcome(spec.Forbidden)))
		Expect(inside.Delete(asSecondUser)).To(Reply(Outcome(spec.Forbidden)))
		Expect(ListOwnContainers(asSecondUser, In(model.JSON))).To(Reply(Lists(folder.Container.Name)))
		for _, format := range AllFormats {
			Expect(folder.Container.Get(asSecondUser, In(format))).To(Reply(Lists(folder.Name, inside.Name)))
		}
	}},
	{"publishing", Needs(Publishing), func(folder, inside, twin Object) {
		scratch.Require(twin.Post(Published))
		Expect(inside.Post(Published)).To(Reply(Success()))

		Expect(inside.PublicURL().Get()).To(Reply(Reads(inside.Name)))
		Expect(folder.Container.Get(RawQuery("public"), Query("prefix", folder.Name), In(model.XML))).To(Reply(
			Lists(inside.Name), EntryMatches(inside.Name, "x_object_public", "/"),
		))
	}},
	{"versions", Needs(), func(_, inside, _ Object) {
		old, current := Overwrite(inside)

		Expect(inside.Get(AtVersion(old))).To(Reply(Reads(inside.Name)))
		Expect(inside.Get(AtVersion("1" + current))).To(Reply(Absent()))
		for _, format := range ExtendedFormats {
			Expect(inside.Get(VersionList(format))).To(Reply(Versions(old, current)))
		}
	}},
	{"a move of a folder", Needs(Moves), func(folder, _, twin Object) {
		to := scratch.Container().At(folder.Name + "2")

		Expect(ByMove.Send(folder, to, Query("delimiter", "/"))).To(Reply(Success()))

		Expect(to.Container.Get()).To(Reply(Lists(to.Name, to.Name+"/a")))
		Expect(folder.Container.Get()).To(Reply(Lists(twin.Name)))
	}},
	{"a delete of a folder", Needs(), func(folder, inside, twin Object) {
		Expect(folder.Delete(Query("delimiter", "/"))).To(Reply(Success()))

		Expect(folder.Container.Get()).To(Reply(Lists(twin.Name)))
		Expect(inside.Get()).To(Reply(Absent()))
	}},
	{"an update from an object", Needs(Updates), func(folder, inside, _ Object) {
		Expect(folder.Post(Header("Content-Range", "bytes */*"), SourcedFrom(inside))).To(Reply(Success()))

		Expect(folder.Get()).To(Reply(Reads(folder.Name + inside.Name)))
	}},
	{"refusals", Needs(), func(folder, inside, _ Object) {
		scratch.Require(folder.Container.Post(Merging, QuotaOf(1)))

		Expect(Upload.Send(inside)).To(Reply(Outcome(spec.OverQuota)))
		Expect(folder.Container.Delete()).To(Reply(Outcome(spec.NotEmpty)))
		Expect(ByCopy.Send(folder.Container.At(inside.Name+"2"), folder)).To(Reply(Absent()))
	}},
}

var _ = Describe("an awkward name", Requirement("value.name.folder"), func() {
	for _, u := range folderUses {
		Describe(u.name, u.needs, func() {
			ForEachAwkward(patternNames, func(names [2]string) {
				name, twin := names[0], names[1]
				container := scratch.Named(name).Create().Objects(name, name+"/a", twin+"/a")

				u.use(container.At(name), container.At(name+"/a"), container.At(twin+"/a"))
			})
		})
	}
})
