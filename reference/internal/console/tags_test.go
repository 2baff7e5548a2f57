//go:build browser

package console_test

import (
	. "github.com/onsi/gomega"
)

func tags(b *tab) {
	const odd = "σχέδιο (2) 100%"
	b.put("a.txt", "a")
	b.put("b.txt", "b", "X-Object-Meta-Colour: blue")
	b.put("binned.txt", "c", "X-Object-Meta-Colour: red", inTrash)
	b.openSignedIn()
	b.click("a.txt")
	for tag, problem := range map[string]string{"Trash": "kept for the trash", "a,b": "cannot start with"} {
		b.fill("New tag", tag)
		b.click("Add")
		b.sees(".problem", problem)
	}
	for _, tag := range []string{odd, "Colour", "spare"} {
		b.fill("New tag", tag)
		b.click("Add")
	}
	b.click("Remove spare", odd)
	b.lists("a.txt")

	b.click("Tags")
	b.lists("colour", odd)
	b.checkLayout("tags")
	b.click("Rename colour")
	b.fill("Name", "hue")
	b.click("Rename", "Remove "+odd, "Remove")
	b.lists("hue")
	b.click("hue")
	b.lists("a.txt", "b.txt")
	b.Expect(b.header("binned.txt", "X-Object-Meta-Hue")).To(Equal("red"))
}

// tagValues tests that the console keeps the values that other clients gave to metadata keys.
func tagValues(b *tab) {
	b.put("a.txt", "", "X-Object-Meta-Colour: true", "X-Object-Meta-Hue: green")
	b.put("b.txt", "", "X-Object-Meta-Colour: blue", "X-Object-Meta-Hue: red")
	b.openSignedIn()
	b.click("b.txt")
	b.fill("New tag", "Hue")
	b.click("Add", "Tags", "Rename colour")
	b.fill("Name", "hue")
	b.click("Rename")
	b.sees(".problem", "“b.txt”, which has both tags")
	b.Expect(b.header("a.txt", "X-Object-Meta-Colour")).To(BeEmpty())
	b.Expect(b.header("a.txt", "X-Object-Meta-Hue")).To(Equal("green"))
	b.Expect(b.header("b.txt", "X-Object-Meta-Hue")).To(Equal("red"))
}
