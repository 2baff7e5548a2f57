//go:build browser

package console_test

import (
	"strings"

	. "github.com/onsi/gomega"
)

// move fills in the dialog that is open, and sends it.
func (b *tab) move(folder, name string) {
	b.t.Helper()
	b.fill("Folder", folder)
	b.fill("Name", name)
	b.click("Save")
}

func movingFiles(b *tab) {
	b.put("a.csv", "a", "Content-Type: text/csv", "X-Object-Meta-Colour: blue")
	b.put("b.txt", "b")
	b.put("binned.txt", "binned", inTrash)
	b.put("docs/c.txt", "c")
	b.put("line%0Abreak", "odd")
	b.put("%2E", "dot")
	b.openSignedIn()

	b.click("Rename or move a.csv")
	b.checkLayout("move")
	for _, taken := range []string{"b.txt", "binned.txt", "docs"} {
		b.move("", taken)
		b.waitIdle()
		b.sees(".problem", "has that name already")
	}
	b.move("..", "a.csv")
	b.sees(".problem", "A name cannot")
	b.move("/docs/new", "100% ά?.csv")
	b.lists(".", "b.txt", "docs", `line\u000abreak`)
	const moved = "docs/new/100%25%20%CE%AC%3F.csv"
	b.Expect(b.stored(moved)).To(Equal("a"))
	b.Expect(b.header(moved, "Content-Type")).To(Equal("text/csv"))
	b.Expect(b.header(moved, "X-Object-Meta-Colour")).To(Equal("blue"))

	b.click(`Rename or move line\u000abreak`)
	b.fill("Folder", "docs")
	b.click("Save", "Rename or move .")
	b.move("", "dot")
	b.lists("b.txt", "docs", "dot")
	b.Expect(b.stored("docs/line%0Abreak")).To(Equal("odd"))

	// Another client takes the name after the console has checked it.
	b.click("b.txt", "Rename or move")
	b.interleave("PUT", func() { b.put("late.txt", "late") }, func() { b.move("", "late.txt") })
	b.sees(".problem", "has that name already")
	b.Expect(b.stored("late.txt")).To(Equal("late"))
	b.move("", "d.txt")
	b.sees("h1", "d.txt")
}

func movingFolders(b *tab) {
	b.put("made", "", directory)
	b.put("made/binned", "", inTrash)
	b.put("made/deep/one", "1")
	b.put("made.txt", "")
	b.put("slashed/", "")
	b.put("slashed/two", "2")
	b.put("twin", "a file")
	b.put("twin/three", "3")
	b.put("hidden/deep/one", "kept", inTrash)
	b.openSignedIn()

	b.click("Rename or move made")
	b.move("made/deep", "made")
	b.sees(".problem", "inside itself")
	b.move("", "hidden")
	b.sees(".problem", "has that name already")
	b.move("", "x")
	b.click("Rename or move slashed")
	b.move("x", "y")
	b.lists("made.txt", "twin", "twin", "x")
	b.eval(`() => document.querySelectorAll('[title="Rename or move twin"]')[1].click()`)
	b.move("", "z")
	b.lists("made.txt", "twin", "x", "z")

	b.Expect(strings.Fields(b.api("GET", "pithos", "").body)).To(HaveExactElements(
		"hidden/deep/one", "made.txt", "twin", "x", "x/binned", "x/deep/one", "x/y/", "x/y/two", "z", "z/three"))
	b.Expect(b.stored("twin")).To(Equal("a file"))
	b.Expect(b.header("x/binned", "X-Object-Meta-Trash")).To(Equal("true"))
}
