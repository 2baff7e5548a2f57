//go:build browser

package console_test

import (
	"github.com/go-rod/rod/lib/input"
	. "github.com/onsi/gomega"
)

func trash(b *tab) {
	b.put("drafts", "", directory)
	b.put("drafts/one.txt", "1")
	b.put("drafts.txt", "first")
	first := b.header("drafts.txt", "X-Object-Version")
	b.put("drafts.txt", "second", "X-Object-Meta-Colour: blue")
	b.openSignedIn()

	b.click("Move drafts.txt to the trash")
	b.lists("drafts")
	b.Expect(b.header("drafts.txt", "X-Object-Meta-Trash")).To(Equal("true"))
	b.click("Undo")
	b.lists("drafts", "drafts.txt")
	b.Expect(b.header("drafts.txt", "X-Object-Meta-Colour")).To(Equal("blue"))

	b.click("Move drafts to the trash")
	b.lists("drafts.txt")
	b.click("Move drafts.txt to the trash", "Trash")
	b.lists("drafts", "drafts.txt", "one.txt")
	b.checkLayout("trash")
	b.click("Restore drafts")
	b.lists("drafts.txt")
	b.click("Delete drafts.txt for good", "Delete")
	b.sees(".empty", "The trash is empty")
	b.Expect(b.api("GET", "pithos/drafts.txt?version="+first, "").status).To(Equal(404))

	b.click("Home", "drafts", "Move one.txt to the trash", "Trash", "Empty the trash", "Delete")
	b.sees(".empty", "The trash is empty")
	b.Expect(b.api("GET", "pithos", "").body).To(Equal("drafts\n"))
}

func trashFailures(b *tab) {
	b.put("folder/binned", "", inTrash)
	b.put("folder/one", "1", "X-Object-Public: true")
	b.put("folder/two", "2")
	b.openSignedIn()
	b.click("Move folder to the trash", "Undo", "folder")
	b.lists("one", "two")

	b.control("faults", `{"method": "POST", "path": "*/two", "status": 503}`)
	b.click("Home", "Move folder to the trash")
	b.sees(".notice", "It stopped after 1 of")
	b.click("Shared")
	b.sees("td", "In the trash")

	// Another client has written the name since the trash was listed.
	b.click("Trash")
	b.lists("binned", "one")
	b.put("folder/one", "newer")
	b.click("Delete one for good", "Delete")
	b.sees(".problem", "has changed since")
	b.Expect(b.stored("folder/one")).To(Equal("newer"))
	b.click("Cancel")

	b.put("folder/two", "2", inTrash)
	b.click("Empty the trash")
	b.interleave("DELETE", func() { b.press(input.Escape); b.texts("dialog").Should(BeEmpty()) }, func() { b.press(input.Tab, input.Enter) })
	b.lists("two")
}
