package value

import (
	"net/http"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// namesWithout returns the awkward names that have none of these characters.
func namesWithout(characters string) []Awkward[string] {
	return slices.DeleteFunc(slices.Clone(AwkwardObjectNames), func(name Awkward[string]) bool { return strings.ContainsAny(name.Value, characters) })
}

// namedThrough defines checks that give each name to the maker's object and to its parts.
func namedThrough(maker Maker, names []Awkward[string]) {
	Context(maker.Name, maker.Labels, func() {
		ForEachAwkward(names, func(name string) { maker.Expect(NewDraft().Named(name)) })
	})
}

var _ = Describe("an awkward name", func() {
	Describe("works in", Requirement("value.name"), func() {
		for _, maker := range []Maker{StaticMaker, SymlinkMaker, SignedMaker, RestoredMaker} {
			namedThrough(maker, AwkwardObjectNames)
		}
		// No document allows these characters in X-Object-Manifest. dlo.spelling tries them.
		namedThrough(DynamicMaker, namesWithout("?&"))
		// Browsers differ in how they escape these characters in a file's name.
		namedThrough(SignedFormMaker, namesWithout(`"\`))
		// In an archive, a final slash marks a directory.
		namedThrough(ArchiveMaker, slices.DeleteFunc(slices.Clone(AwkwardObjectNames), func(name Awkward[string]) bool {
			return strings.HasSuffix(name.Value, "/")
		}))

		Context("a bulk delete", Needs(BulkDelete), Given("batch.delete"), func() {
			ForEachAwkward(AwkwardObjectNames, func(name string) {
				object := scratch.Container().Object(name, Digits)

				Expect(scratch.BulkDelete(http.MethodPost, []string{object.Relative()}, Accepting(model.JSON))).To(Reply(Deletes(1, 0)))

				Expect(object.Head()).To(Reply(Absent()))
			})
		})

		Context("a listing's query", Given("container.list.prefix"), Given("container.list.marker"), func() {
			ForEachAwkward(AwkwardObjectNames, func(name string) {
				container := scratch.Container().Objects(name, name+"z")

				Expect(container.Get(In(model.JSON), Query("prefix", name))).To(Reply(Lists(name, name+"z")))
				Expect(container.Get(In(model.JSON), After(name))).To(Reply(Lists(name + "z")))
			})
		})
	})

	Describe("works in", Requirement("value.name.copy"), Given("copy.path.decode"), func() {
		for _, maker := range []Maker{CopyMaker, CopyFromMaker, MoveMaker} {
			namedThrough(maker, AwkwardObjectNames)
		}
	})
})
