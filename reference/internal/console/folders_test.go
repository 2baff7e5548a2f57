//go:build browser

package console_test

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"net/url"

	. "github.com/onsi/gomega"
)

func folders(b *tab) {
	b.put("implied/deep/note.txt", "deep")
	b.put("slashed/", "", directory)
	b.api("PUT", "photos", "")
	var picture bytes.Buffer
	b.must(png.Encode(&picture, image.NewGray(image.Rect(0, 0, 40, 30))))
	b.api("PUT", "photos/night.png", picture.String(), "Content-Type: image/png")
	b.openSignedIn()

	b.click("New folder")
	b.fill("Name", "..")
	b.click("Create")
	b.sees(".problem", "A name cannot")
	b.fill("Name", "made")
	b.click("Create")
	b.lists("implied", "made", "slashed")
	b.Expect(b.header("made", "Content-Type")).To(Equal("application/directory"))
	b.click("New folder")
	b.fill("Name", "made")
	b.click("Create")
	b.sees(".problem", "has that name already")

	b.click("Cancel", "implied", "deep", "note.txt")
	b.sees("pre.preview", "deep")
	b.texts(".trail a").Should(HaveExactElements("Home", "implied", "deep"))
	b.must(b.page.NavigateBack())
	b.lists("note.txt")

	b.click("Containers", "New container")
	b.fill("Name", "photos")
	b.click("Create")
	b.sees(".problem", "has that name already")
	b.fill("Name", "backups")
	b.click("Create")
	b.lists("backups", "photos", "pithos")
	b.checkLayout("containers")
	b.click("photos", "night.png")
	b.texts(`canvas[width="40"][height="30"]`).Should(HaveLen(1))
}

func pages(b *tab) {
	// Each folder is two entries of the API's listing, and the first page ends between such a pair.
	names := []string{"a.txt"}
	b.put("a.txt", "")
	for i := range 210 {
		name := fmt.Sprintf("folder-%03d", i)
		b.put(name, "", directory)
		b.put(name+"/file", "")
		names = append(names, name)
	}
	b.openSignedIn()
	b.lists(names[:100]...)
	b.click("Show more")
	b.lists(names[:200]...)
	b.Expect(b.focused()).To(Equal(names[100]))
	b.click("Show more")
	b.lists(names...)
	b.click("Move folder-205 to the trash")
	b.lists(append(names[:206:206], names[207:]...)...)
}

func filter(b *tab) {
	for i := range 205 {
		b.put(fmt.Sprintf("file-%03d", i), "")
	}
	b.put("reports/inside", "")
	b.put("the-report.txt", "")
	b.put("trashed-report.txt", "", inTrash)
	b.put(url.PathEscape("ο πίθος"), "")
	b.openSignedIn()

	b.fill("Filter by name", "REPORT")
	b.lists("reports", "the-report.txt")
	b.Expect(b.focused()).To(Equal("Filter by name"))
	b.checkLayout("filter")
	b.click("the-report.txt")
	b.sees("h1", "the-report.txt")
	b.must(b.page.NavigateBack())
	b.click("Move reports to the trash")
	b.lists("the-report.txt")

	b.fill("Filter by name", "ΠΙΘΟΣ")
	b.lists("ο πίθος")
	b.fill("Filter by name", ".*")
	b.sees(".empty", "No name matches")
	b.control("faults", `{"method": "GET", "path": "*/pithos", "status": 503}`)
	b.fill("Filter by name", "file-204")
	b.click("Try again")
	b.lists("file-204")
	b.click("Home")
	b.texts(rowNames).Should(HaveLen(100))
}
