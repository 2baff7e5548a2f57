package dialect_test

import (
	"fmt"
	"strconv"
	"testing"

	. "github.com/onsi/gomega"
)

func TestAMoveOfAPrefixLosesNoObject(t *testing.T) {
	f, _ := newSharing(t)
	f.must("PUT /v1/test/s/dir/", "data", typed)

	f.Expect(f.do("MOVE /v1/test/s/dir?delimiter=/", "", "Destination: /s/new/").StatusCode).To(Equal(400), "dir and dir/ would both become new/")
	f.Expect(f.must("GET /v1/test/s", "").Body).To(Equal("dir\ndir/\ndir/o\nprivate\n"))
}

func TestADirectoryKeepsItsListUntilAllUnderItIsDeleted(t *testing.T) {
	f, as := newSharing(t)
	f.must("PUT /v1/test/s/dir/sub", "", "Content-Type: application/directory", "X-Object-Sharing: read=nobody")
	f.must("PUT /v1/test/s/dir/sub/o", "secret", typed)
	f.must("PUT /v1/test/archive", "", "X-Container-Policy-Quota: 1")
	f.must("POST /swift/v1/test/s", "", "X-History-Location: archive")

	for _, line := range []string{"DELETE /v1/test/s/dir/sub?delimiter=/", "DELETE /v1/test/s/dir/gone?delimiter=/"} {
		f.Expect(f.do(line, "").StatusCode).To(BeElementOf(404, 413), line)
		f.Expect(f.do("GET /v1/test/s/dir/sub/o", "", as["reader"]).StatusCode).To(Equal(403), line)
	}
}

func TestEmptyingAContainerThatIsItsOwnArchiveEnds(t *testing.T) {
	const objects = 300 // These fill more than one batch, and their names sort before those of their archived versions.
	f, _ := newSharing(t)
	for i := range objects {
		f.must(fmt.Sprintf("PUT /v1/test/c/-%03d", i), "", typed)
	}
	f.must("POST /swift/v1/test/c", "", "X-History-Location: c")

	f.must("DELETE /v1/test/c?delimiter=/", "")
	f.Expect(f.must("HEAD /v1/test/c", "").Header.Get("X-Container-Object-Count")).To(Equal(strconv.Itoa(2*objects)), "a version and a marker of each")
}
