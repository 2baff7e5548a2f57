package console_test

import (
	. "github.com/onsi/gomega"
)

func trash(b *tab) {
	b.put("drafts", "", directory)
	b.put("drafts/one.txt", "1")
	b.put("drafts.txt", "first")
	first := b.header("drafts.txt", "X-Object-Version")
	b.put("drafts.txt", "second", "X-Object-Meta-Colour: blue")
	b.enter()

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
	b.look("trash")
	b.click("Restore drafts")
	b.lists("drafts.txt")
	b.click("Delete drafts.txt for good", "Delete")
	b.sees(".empty", "The trash is empty")
	b.Expect(b.api("GET", "pithos/drafts.txt?version="+first, "").status).To(Equal(404))

	b.click("Home", "drafts", "Move one.txt to the trash", "Trash", "Empty the trash", "Delete")
	b.sees(".empty", "The trash is empty")
	b.Expect(b.api("GET", "pithos", "").body).To(Equal("drafts\n"))
}
