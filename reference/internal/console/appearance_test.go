//go:build browser

package console_test

import (
	"github.com/go-rod/rod/lib/input"
	. "github.com/onsi/gomega"
)

func keyboard(b *tab) {
	b.put("file.txt", readings(3<<10))
	b.openSignedIn()
	b.Expect(b.focused()).To(Equal("Home"))
	b.press(input.Tab, input.Tab, input.Enter)
	b.sees("dialog", "New folder")
	b.press(input.Escape)
	b.Expect(b.focused()).To(Equal("New folder"))
	b.press(input.Enter, input.KeyZ, input.Enter)
	b.lists("file.txt", "z")

	tabTo := func(label string) {
		b.t.Helper()
		b.Eventually(func() string { b.press(input.Tab); return b.focused() }).Should(Equal(label))
	}
	tabTo("file.txt")
	b.press(input.Enter)
	b.sees("h1", "file.txt")
	tabTo("Block 0, unchanged")
	b.press(input.End, input.ArrowLeft, input.Space, input.Tab, input.Tab, input.Tab, input.KeyX, input.Enter)
	b.expectMarked("changed", 1)
}

func appearance(b *tab) {
	b.put("Papers", "", directory, "X-Object-Sharing: read=test2")
	b.put("Photos", "", directory)
	b.put("notes.txt", "Blocks are stored once.\n", "X-Object-Public: true")
	b.put("readings.csv", readings(20<<10), "X-Object-Meta-Sensors: true")
	b.api("POST", "pithos/readings.csv?update", readings(3000), "Content-Type: application/octet-stream", "Content-Range: bytes 19000-/*")
	b.openSignedIn()
	b.checkLayout("home")
	background := `() => getComputedStyle(document.body).backgroundColor`
	light := b.eval(background)
	b.useDarkMode()
	b.Expect(b.eval(background)).NotTo(Equal(light))
	b.click("readings.csv")
	b.checkLayout("dark")
	b.resize(375, 700)
	b.checkLayout("narrow-file")
	b.click("Shared")
	b.checkLayout("narrow-shared")
	b.click("Home")
	b.checkLayout("narrow-home")
}
