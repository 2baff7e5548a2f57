package namecheck

import (
	"net/http"
	"slices"
	"strings"
	"unicode/utf8"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var scratch = CurrentScratch

// expectRefused expects an upload under each name to be refused, and the container to stay empty.
func expectRefused(container Container, names ...string) {
	scratch.AllowRefusedNames()
	for _, name := range names {
		Expect(container.At(name).Put(Data(Digits))).To(Reply(Status(http.StatusBadRequest)))
	}
	Expect(container.Get()).To(Reply(Lists()))
}

// withForbidden returns a name for each forbidden character of ASCII. Swift compares the others
// with the bytes of a path, and so may never find them.
func withForbidden() (names []string) {
	for _, c := range scratch.Info().NameCheck.Characters {
		if name := "a" + string(c) + "b"; c < utf8.RuneSelf && c != '/' && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	scratch.Stated(len(names), "forbidden_chars")
	return names
}

// nameForPath returns the name of an object whose path is this much longer than maximum_length.
func nameForPath(container Container, excess int) string {
	info := scratch.Info()
	length := scratch.Stated(info.NameCheck.Length, "maximum_length") + excess - len(container.SignedPath()+"/")
	if length < 1 || length > scratch.Feasible(info.NameLimit(ObjectLevel, 1024), LengthCeiling) {
		scratch.Skip("no valid name of an object makes a path as long as maximum_length")
	}
	return strings.Repeat("n", length)
}

var _ = Describe("name_check", Needs(NameCheck), func() {
	Describe("refuses a forbidden character in", Requirement("namecheck.characters"), func() {
		It("an object's name", func() { expectRefused(scratch.Container(), withForbidden()...) })
		It("a container's name", func() {
			scratch.AllowRefusedNames()
			for _, name := range withForbidden() {
				Expect(scratch.Named(name).Put()).To(Reply(Status(http.StatusBadRequest)))
			}

			Expect(ListOwnContainers()).To(Reply(Lists()))
		})
	})

	Describe("limits a path", Requirement("namecheck.length"), func() {
		It("at its maximum", func() {
			container := scratch.Container()
			object := container.At(nameForPath(container, 0))

			Expect(object.Put(Data(Digits))).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(Digits)))
		})
		It("one byte beyond", func() {
			container := scratch.Container()

			expectRefused(container, nameForPath(container, 1))
		})
	})

	It("refuses a path that matches its pattern", Requirement("namecheck.pattern"), func() {
		container := scratch.Container()
		// These match Swift's default. Even if a proxy resolves the dots, they stay in the container.
		names := slices.DeleteFunc([]string{"a/./b", "a/b/../c", "a/b/.", "a/b/c/.."}, func(name string) bool {
			return !scratch.MatchesRefusedPattern(container.SignedPath() + "/" + name)
		})
		if len(names) == 0 {
			scratch.Skip("the suite knows no name that matches the forbidden_regexp of /info")
		}

		expectRefused(container, names...)
	})

	Describe("allows", Requirement("namecheck.allowed"), func() {
		It("a name that is nearly forbidden", func() {
			object := scratch.Container().At("a/..b/c./%22")

			Expect(object.Put(Data(Digits))).To(Reply(Success()))

			Expect(object.Get()).To(Reply(Reads(Digits)))
		})
		It("a forbidden character in metadata and in a query", func() {
			text := withForbidden()[0]
			object := scratch.Container().At("object")

			Expect(object.Put(Data(Digits), With(Metadata{Colour: text}))).To(Reply(Success()))
			Expect(object.Container.Get(After(text))).To(Reply(Lists(object.Name)))
		})
	})
})
