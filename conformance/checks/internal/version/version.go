// Package version checks the requirements version.*: Swift's versioning, which uses an archive
// container.
package version

import (
	"net/http"
	"regexp"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

var scratch = CurrentScratch

// versioningMode is one of Swift's two modes of versioning.
type versioningMode struct {
	header string
	needs  Labels
}

var (
	stack   = versioningMode{"X-Versions-Location", Needs(Versioning)}
	history = versioningMode{"X-History-Location", Needs(History)}
)

func (a versioningMode) to(archive Container) Option { return Header(a.header, archive.Relative()) }

// object returns an object in a new versioned container. It uploads each item of data in turn.
func (a versioningMode) object(data ...string) (_ Object, archive Container) {
	archive = scratch.Container()
	object := scratch.Container(a.to(archive)).At("object")
	for _, d := range data {
		object = object.Container.Object(object.Name, d, With(Metadata{Colour: d}))
	}
	scratch.Settle()
	return object, archive
}

// holdsVersions expects the archive to hold exactly these versions, oldest first.
func holdsVersions(archive Container, data ...string) (versions []Object) {
	scratch.Settle()
	reply := archive.Get()
	Expect(reply).To(Reply(ListsLike(slices.Repeat([]string{""}, len(data))...)))
	listed, _ := reply.Listing()
	for _, name := range listed.Names() {
		versions = append(versions, archive.At(name))
	}
	if len(versions) != len(data) { // The matcher succeeded only after it listed again.
		scratch.Block(reply, "the archive's listing lagged for longer than --settle")
	}
	for i, d := range data {
		Expect(versions[i].Get()).To(Reply(Reads(d)))
	}
	return versions
}

var _ = Describe("versioning", func() {
	for _, kind := range []versioningMode{stack, history} {
		describe := func(text, requirement string, checks func()) {
			Describe(text, Requirement(requirement), kind.needs, func() { Context(kind.header, checks) })
		}
		describe("is a setting of the container", "version.setting", func() { versionSettingChecks(kind) })
		describe("archives", "version.archive", func() { archiveChecks(kind) })

		describe("names a version", "version.name", func() {
			DescribeTable("",
				func(name, length string) {
					object, archive := kind.object()
					object.Container.Objects(name).Objects(name)

					Expect(archive.Get()).To(Reply(ListsLike("^" + length + regexp.QuoteMeta(name) + `/\d+(\.\d+)?$`)))
				},
				Entry("short", "a", "001"),
				Entry("in a folder", "folder/a file.txt", "011"),
			)
		})

		describe("ends", "version.off", func() {
			It("", func() {
				object, archive := kind.object("one", "two")
				scratch.Require(object.Container.Post(Header(kind.header, "")))

				scratch.Require(object.Put(Data("three")))
				scratch.Require(object.Delete())

				Expect(object.Get()).To(Reply(Absent()))
				holdsVersions(archive, "one")
			})
		})

		describe("gives other users no more rights", "version.access", func() { versionAccessChecks(kind) })

		describe("needs its archive", "version.no-archive", func() {
			It("", func() {
				object, archive := kind.object("one")
				scratch.Require(archive.Delete())

				Expect(object.Put(Data("two"), Unspecified())).To(Reply(Refusal()))

				Expect(object.Get()).To(Reply(Reads("one")))
			})
		})
	}

	Describe("brings a version back", Requirement("version.restore"), stack.needs, func() {
		It("the latest first", func() {
			object, archive := stack.object("one", "two", "three")

			for _, data := range []string{"two", "one"} {
				Expect(object.Delete()).To(Reply(Outcome(spec.OK)))
				Expect(object.Get()).To(Reply(Reads(data), HasMetadata(Metadata{Colour: data})))
				scratch.Settle()
			}

			holdsVersions(archive)
		})
		It("not if there is none", func() {
			object, archive := stack.object("one")

			Expect(object.Delete()).To(Reply(Outcome(spec.OK)))

			Expect(object.Get()).To(Reply(Absent()))
			holdsVersions(archive)
		})
		It("not that of a longer name", func() {
			object, archive := stack.object("one")
			object.Container.Objects("object/2").Objects("object/2")
			scratch.Settle()

			Expect(object.Delete()).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Absent()))
			holdsVersions(archive, "object/2")
		})
	})

	It("may keep a history", Requirement("version.history"), history.needs, func() {
		object, archive := history.object("one", "two")

		Expect(object.Delete()).To(Reply(Outcome(spec.OK)))

		Expect(object.Get()).To(Reply(Absent()))
		holdsVersions(archive, "one", "two", "")
	})

	Describe("is of one kind", Requirement("version.exclusive"), stack.needs, history.needs, func() {
		It("in one request", func() {
			container, archive := scratch.Container(), scratch.Container()

			Expect(container.Post(stack.to(archive), history.to(archive))).To(Reply(Outcome(spec.Invalid)))

			Expect(container.Head()).To(Reply(Lacks(stack.header, history.header)))
		})
		It("the later", func() {
			object, archive := stack.object()

			Expect(object.Container.Post(history.to(archive))).To(Reply(Success()))

			Expect(object.Container.Head()).To(Reply(Carries(history.header, archive.Name), Lacks(stack.header)))
		})
	})

	It("may name an archive that comes later", Requirement("version.late-archive"), stack.needs, func() {
		container, archive := scratch.Container(), scratch.Unused()

		Expect(container.Post(stack.to(archive))).To(Reply(Success()))

		archive.Create()
		container.Object("object", "one")
		container.Object("object", "two")
		holdsVersions(archive, "one")
	})

	It("keeps no history", Requirement("version.no-history"), stack.needs, func() {
		object, archive := scratch.Object("one"), scratch.Container()

		object.Container.Post(history.to(archive), Unspecified()) // The server may refuse or ignore this.
		scratch.Require(object.Put(Data("two")))

		holdsVersions(archive)
	})
})

func versionSettingChecks(kind versioningMode) {
	for _, method := range []string{http.MethodPut, http.MethodPost} {
		It("set by "+method, func() {
			container, archive := scratch.Container(), scratch.Container()

			Expect(container.Do(method, kind.to(archive))).To(Reply(Success()))

			stored := Carries(kind.header, archive.Name)
			Expect(container.Head()).To(Reply(stored))
			Expect(container.Get()).To(Reply(stored))
			Expect(container.Objects("a").Get()).To(Reply(stored))
		})
	}
	DescribeTable("",
		func(option Option, expected Expectation) {
			object, _ := kind.object()

			Expect(object.Container.Post(option)).To(Reply(Success()))

			Expect(object.Container.Head()).To(Reply(Success(), expected))
		},
		Entry("kept by another POST", With(Metadata{Colour: "blue"}), CarriesLike(kind.header, ".", "present")),
		Entry("removed by an empty value", Header(kind.header, ""), Lacks(kind.header)),
		Entry("removed by X-Remove", Header(strings.Replace(kind.header, "X-", "X-Remove-", 1), "x"), Lacks(kind.header)),
	)
}

func archiveChecks(kind versioningMode) {
	It("each overwritten version", func() {
		object, archive := kind.object("one", "two", "three")

		Expect(object.Get()).To(Reply(Reads("three")))
		versions := holdsVersions(archive, "one", "two")
		Expect(versions[1].Head()).To(Reply(HasMetadata(Metadata{Colour: "two"})))
	})

	It("into a container whose name is escaped", func() {
		archive := scratch.Named("é %41").Create()
		object := scratch.Container(kind.to(archive)).Object("a", "a")

		Expect(object.Put(Data("b"))).To(Reply(Success()))

		holdsVersions(archive, "a")
	})

	It("what a copy replaces", func() {
		object, archive := kind.object("one")

		scratch.Require(ByCopy.Send(scratch.Object("two"), object))

		holdsVersions(archive, "one")
	})

	It("a symlink and not its target", Needs(Symlinks), func() {
		object, archive := kind.object()
		target := scratch.Object("one")
		scratch.Require(object.Put(SymlinkTo(target)))

		scratch.Require(object.Put(Data("two")))

		scratch.Require(target.Put(Data("changed")))
		holdsVersions(archive, "changed")
	})

	It("nothing for a first upload or a POST", func() {
		object, archive := kind.object("one")

		scratch.Require(object.Post(With(Metadata{Colour: "blue"})))

		holdsVersions(archive)
	})
}

func versionAccessChecks(kind versioningMode) {
	// shared returns an object with one archived version. The second user has rights to the
	// object's container, and none to the archive.
	shared := func(acl func(string) Option) (_ Object, archive Container, as Option) {
		second := scratch.Second()
		object, archive := kind.object("one", "two")
		scratch.Require(object.Container.Post(acl(second.Name)))
		scratch.Settle()
		return object, archive, second.Token()
	}

	It("a writer loses no version", Given("acl.write"), Needs(SecondUser), func() {
		object, archive, as := shared(WritableBy)

		if reply := object.Put(Data("three"), as); !reply.Succeeded() {
			Expect(reply).To(Reply(Denied))
			Expect(object.Get()).To(Reply(Reads("two")))
			return
		}

		holdsVersions(archive, "one", "two")
	})

	It("a reader changes nothing", Given("acl.read"), Needs(SecondUser), func() {
		object, archive, as := shared(ReadableBy)

		Expect(object.Put(Data("three"), as)).To(Reply(Denied))
		Expect(object.Delete(as)).To(Reply(Denied))

		Expect(object.Get()).To(Reply(Reads("two")))
		holdsVersions(archive, "one")
	})
}
