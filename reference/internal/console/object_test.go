//go:build browser

package console_test

import (
	"encoding/json"
	"fmt"

	. "github.com/onsi/gomega"
)

// expectMarked waits until exactly these blocks are drawn in the given state.
func (b *tab) expectMarked(state string, blocks ...int) {
	b.t.Helper()
	b.Eventually(b.eval).WithArguments(
		`state => '[' + [...document.querySelectorAll('.blocks > *')].flatMap((e, i) => e.matches('.' + state) ? [i] : []).join(' ') + ']'`, state).
		Should(Equal(fmt.Sprint(blocks)))
}

func blocks(b *tab) {
	data := readings(30<<10 - 4)
	b.put("weather/readings.csv", data, "Content-Type: text/csv", "X-Object-Meta-Sensors: true", "X-Object-Sharing: read=test2")
	b.put("weather/year.csv", readings(2<<20))
	b.openSignedIn()
	b.click("weather", "readings.csv", "Block 7, unchanged")
	var hashmap struct{ Hashes []string }
	b.must(json.Unmarshal([]byte(b.stored("weather/readings.csv?hashmap&format=json")), &hashmap))
	b.sees(".block-detail", hashmap.Hashes[7])
	b.fill("Text", "patch")
	b.click("Apply")
	b.expectMarked("changed", 7)
	data = data[:7<<10] + "patch" + data[7<<10+5:]

	b.choose("Update in place", "Append")
	b.fill("Text", "one more line")
	b.click("Apply")
	b.expectMarked("added", 30)
	b.expectMarked("changed", 29)
	b.Expect(b.stored("weather/readings.csv")).To(Equal(data + "one more line"))
	b.Expect(b.header("weather/readings.csv", "Content-Type")).To(Equal("text/csv"))
	b.Expect(b.header("weather/readings.csv", "X-Object-Meta-Sensors")).To(Equal("true"))
	b.click("Block 29, changed")
	b.checkLayout("blocks")

	b.choose("Update in place", "Truncate")
	b.click("Apply")
	b.expectMarked("removed", 29, 30)
	b.Expect(b.stored("weather/readings.csv")).To(Equal(data[:29<<10]))

	b.put("weather/readings.csv", "written meanwhile")
	b.fill("Text", "stale")
	b.click("Apply")
	b.sees(".problem", "has changed since")
	b.Expect(b.stored("weather/readings.csv")).To(Equal("written meanwhile"))

	b.click("weather", "year.csv")
	b.sees("p", "4 to a square")
	b.fill("At byte", "1025000")
	b.fill("Text", "x")
	b.click("Apply")
	b.expectMarked("changed", 250)
	b.checkLayout("blocks-many")
}

func versions(b *tab) {
	b.put("essay.txt", "")
	b.put("essay.txt", "a draft", inTrash)
	b.put("essay.txt", "the final text", "X-Object-Meta-Done: true")
	b.openSignedIn()
	b.click("essay.txt", "Download version 2")
	b.downloaded("essay.txt", "a draft")
	b.click("Clear", b.eval(`() => document.querySelectorAll('.versions a')[1].textContent`))
	b.sees("pre.preview", "a draft")
	b.checkLayout("version")

	b.click("Restore this version")
	b.texts(".versions li").Should(HaveLen(4))
	b.texts(".banner").Should(BeEmpty())
	b.Expect(b.stored("essay.txt")).To(Equal("a draft"))
	b.Expect(b.header("essay.txt", "X-Object-Meta-Done")).To(Equal("true"))
	b.click("Dismiss", "Restore version 1")
	b.sees("p", "The file is empty")
}

// swiftObjects tests a container that keeps no versions, with symlinks and manifests in it.
func swiftObjects(b *tab) {
	token := send(b.t, "GET", b.server.URL+"/auth/v1.0", "", "X-Auth-User: test:tester", "X-Auth-Key: testing").header.Get("X-Auth-Token")
	put := func(path, body string, headers ...string) {
		got := send(b.t, "PUT", b.server.URL+"/swift/v1/test/old"+path, body, append(headers, "X-Auth-Token: "+token)...)
		b.Expect(got.status).To(Equal(201), got.body)
	}
	put("", "")
	put("/plain", readings(3<<10))
	put("/part", "a segment")
	put("/link", "", "X-Symlink-Target: old/part")
	put("/dynamic", "", "X-Object-Manifest: old/part")
	put("/static?multipart-manifest=put", `[{"path": "old/part"}]`)
	b.openSignedIn()
	b.click("Containers", "old", "plain", "Block 1, unchanged")
	b.fill("Text", "x")
	b.click("Apply")
	b.expectMarked("changed", 1)
	b.texts(".versions li").Should(HaveLen(1))
	b.sees("p", "keeps no versions")
	b.checkLayout("no-versions")
	b.click("Keep versions")
	b.fill("Text", "y")
	b.click("Apply")
	b.texts(".versions li").Should(HaveLen(2))
	for _, name := range []string{"link", "dynamic", "static"} {
		b.click("old", name)
		b.sees("pre.preview", "a segment")
	}
	b.sees("p", "joins other objects")
	b.click("old", "Move link to the trash")
	b.lists("dynamic", "part", "plain", "static")
}
