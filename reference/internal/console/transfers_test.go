package console_test

import (
	"path/filepath"

	"github.com/go-rod/rod/lib/proto"
	. "github.com/onsi/gomega"
)

func transfers(b *tab) {
	b.put("small.txt", "old", "X-Object-Meta-Draft: true")
	b.enter()
	b.upload(b.file("small.txt", "new"), b.file("empty", ""))
	b.lists("empty", "small.txt")
	b.Expect(b.stored("small.txt")).To(Equal("new"))
	b.Expect(b.header("small.txt", "X-Object-Meta-Draft")).To(Equal("true"))

	large := readings(1 << 20)
	b.must(proto.NetworkEmulateNetworkConditions{UploadThroughput: 64 << 10, DownloadThroughput: -1}.Call(b.page))
	b.upload(b.file("large.csv", large))
	b.sees("#transfers small", "KiB of 1 MiB")
	b.look("uploading")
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
	dragged := &proto.InputDragData{Items: []*proto.InputDragDataItem{}, Files: []string{tree, b.file("dropped.txt", "dropped")}, DragOperationsMask: 1}
	for _, step := range []proto.InputDispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		b.must(proto.InputDispatchDragEvent{Type: step, X: 500, Y: 450, Data: dragged}.Call(b.page))
	}
	b.lists("dropped.txt", "empty", "large.csv", "small.txt", "tree")
	b.Expect(b.stored("tree/branch/leaf.txt")).To(Equal("leaf"))
}
