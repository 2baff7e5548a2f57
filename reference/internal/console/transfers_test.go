//go:build browser

package console_test

import (
	"os"
	"path/filepath"

	"github.com/go-rod/rod/lib/proto"
	. "github.com/onsi/gomega"
)

func transfers(b *tab) {
	b.openSignedIn()
	b.upload(b.file("small.txt", "small"), b.file("empty", ""))
	b.lists("empty", "small.txt")
	b.Expect(b.stored("small.txt")).To(Equal("small"))

	large := readings(1 << 20)
	b.must(proto.NetworkEmulateNetworkConditions{UploadThroughput: 64 << 10, DownloadThroughput: -1}.Call(b.page))
	b.upload(b.file("large.csv", large))
	b.sees("#transfers small", "KiB of 1 MiB")
	b.checkLayout("uploading")
	b.click("Cancel large.csv")
	b.sees("#transfers small", "Cancelled")
	b.Expect(b.api("HEAD", "pithos/large.csv", "").status).To(Equal(404))
	b.must(proto.NetworkEmulateNetworkConditions{UploadThroughput: -1, DownloadThroughput: -1}.Call(b.page))
	b.click("Retry large.csv")
	b.lists("empty", "large.csv", "small.txt")

	b.control("faults", `{"method": "GET", "path": "*/large.csv", "break": "cut", "after_bytes": 5000}`)
	b.click("Clear", "Download large.csv")
	b.sees("#transfers .failed", "broke off")
	b.click("Retry large.csv")
	b.downloaded("large.csv", large)

	tree := filepath.Dir(filepath.Dir(b.file("tree/branch/leaf.txt", "leaf")))
	b.must(os.Mkdir(filepath.Join(tree, "bare"), 0o755))
	dragged := &proto.InputDragData{Items: []*proto.InputDragDataItem{}, Files: []string{tree, b.file("dropped.txt", "dropped")}, DragOperationsMask: 1}
	for _, step := range []proto.InputDispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		b.must(proto.InputDispatchDragEvent{Type: step, X: 500, Y: 450, Data: dragged}.Call(b.page))
	}
	b.lists("dropped.txt", "empty", "large.csv", "small.txt", "tree")
	b.Expect(b.stored("tree/branch/leaf.txt")).To(Equal("leaf"))
	b.Expect(b.header("tree/bare", "Content-Type")).To(Equal("application/directory"))
}

func replacing(b *tab) {
	b.put("a.txt", "old", "X-Object-Meta-Draft: true")
	b.put("b.txt", "old", inTrash, "X-Object-Public: true")
	b.put("c.txt", "old")
	b.openSignedIn()
	b.upload(b.file("a.txt", "new"), b.file("b.txt", "new"), b.file("c.txt", "new"), b.file("d.txt", "new"))
	b.sees("#transfers h2", "3 names in use")
	b.sees("#transfers small", "A public file in the trash has that name. Replacing it keeps the old data as a version.")
	b.checkLayout("replacing")
	b.click("Replace a.txt")
	b.sees("#transfers h2", "2 names in use")
	b.Expect([]string{b.stored("a.txt"), b.stored("b.txt"), b.stored("c.txt")}).To(HaveExactElements("new", "old", "old"))
	b.Expect(b.header("a.txt", "X-Object-Meta-Draft")).To(Equal("true"))
	b.resize(375, 700)
	b.checkLayout("narrow-replacing")
	b.click("Replace all")
	b.lists("a.txt", "b.txt", "c.txt", "d.txt")
	b.Expect([]string{b.stored("b.txt"), b.stored("c.txt")}).To(HaveEach("new"))

	// Another client takes the name after the console has checked it.
	b.api("POST", "pithos", "", "X-Container-Policy-Versioning: none")
	b.click("Clear")
	b.interleave("PUT", func() { b.put("late.txt", "theirs") }, func() { b.upload(b.file("late.txt", "ours")) })
	b.sees("#transfers small", "A file has that name. Replacing it cannot be undone.")
	b.Expect(b.stored("late.txt")).To(Equal("theirs"))
}
