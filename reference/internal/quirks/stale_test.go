package quirks_test

import (
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/types"

	"github.com/pithos-api/pithos/reference/pithostest"
)

func TestAChangedObjectReadsAsItWasUnlessXNewest(t *testing.T) {
	old := strings.Repeat("old", 50_000) // The API streams this much.
	for _, write := range []string{"PUT c/o", "POST c/o", "DELETE c/o", "COPY c/other"} {
		f := serve(t, "swift")
		f.must("PUT c/other", "new")
		f.must("PUT c/o", old, "X-Object-Meta-Age: old")
		f.SetQuirks(pithostest.StaleReads)
		stale := HaveField("Header", HaveKey("X-Object-Meta-Age"))

		f.must(write, "", "Destination: c/o")

		f.Expect(f.repeated("GET c/o", "X-Newest: true")).NotTo(ContainElement(stale), write)
		f.Expect(f.do("GET c/o", "")).To(And(status(200), body(old), stale), write)
		f.Advance(lag)
		f.Expect(f.repeated("GET c/o")).NotTo(ContainElement(stale), write)
	}
}

func TestAStaleReplicaHeedsConditionsAndRanges(t *testing.T) {
	const etag = "781e5e245d69b566979b86e28d23f2c7"
	for _, c := range []struct {
		line, header string
		want         types.GomegaMatcher
	}{
		{"HEAD c/o", "Range: bytes=0-1", And(status(200), header("Content-Length", "10"), header("Etag", etag))},
		{"GET c/o", "Range: bytes=7-", And(status(206), body("789"), header("Content-Range", "bytes 7-9/10"))},
		{"GET c/o", "Range: bytes=10-", And(status(416), header("Content-Range", "bytes */10"))},
		{"GET c/o", "If-None-Match: " + etag, status(304)},
		{"GET c/o", "If-Match: " + etag, body("0123456789")},
		{"GET c/o", "If-Match: another", status(412)},
	} {
		f := serve(t, "swift", pithostest.Quirks(pithostest.StaleReads))
		f.must("PUT c/o", "0123456789")
		f.must("PUT c/o", "a longer text than before")

		f.Expect(f.do(c.line, "", c.header)).To(c.want, c.header)
	}
}

func TestANewObjectIsFoundAndAnExpiredOneIsNot(t *testing.T) {
	f := serve(t, "swift", pithostest.Quirks(pithostest.StaleReads))

	f.must("PUT c/o", "old", "X-Delete-After: 60")
	f.Expect(f.repeated("GET c/o")).To(HaveEach(body("old")))

	f.must("PUT c/o", "new")
	f.Advance(2 * time.Minute)
	f.Expect(f.repeated("GET c/o")).To(HaveEach(body("new")))
}

func TestNothingStaleReachesACallerWithoutTheRight(t *testing.T) {
	const reader = "X-Container-Read: test2:tester2,.r:*,.rlistings"
	remove := func(f fixture) {
		f.must("DELETE c/secret", "")
		f.Expect(f.do("GET c/secret", "")).To(body("secret"), "the owner's read is stale")
	}
	for name, prepare := range map[string]func(fixture){
		"who never had it": remove,
		"who visits a private web site": func(f fixture) {
			f.must("POST c", "", "X-Container-Meta-Web-Index: index", "X-Container-Meta-Web-Listings: true", "X-Container-Meta-Web-Error: e")
			remove(f)
		},
		"who may only write": func(f fixture) {
			f.must("POST c", "", "X-Container-Write: test2:tester2")
			f.must("DELETE c/secret", "", f.stranger)
		},
		"who has lost it": func(f fixture) {
			f.must("POST c", "", reader)
			remove(f)
			f.must("POST c", "", "X-Remove-Container-Read: x")
		},
		"who got it after the delete": func(f fixture) {
			remove(f)
			f.must("POST c", "", reader)
		},
		"who got the account after the delete": func(f fixture) {
			remove(f)
			f.must("POST ", "", `X-Account-Access-Control: {"read-only": ["test2:tester2"]}`)
		},
		"to what a symlink led to": func(f fixture) {
			f.must("PUT d", "", reader)
			f.must("PUT d/o", "", "X-Symlink-Target: c/secret")
			f.must("DELETE d/o", "")
		},
		"to a manifest's segments": func(f fixture) {
			f.must("PUT d", "", reader)
			f.must("PUT d/o", "", "X-Object-Manifest: c/s")
			remove(f)
		},
	} {
		f := serve(t, "swift")
		f.must("PUT c/secret", "secret")
		f.SetQuirks(pithostest.StaleReads, pithostest.LaggingListings)

		prepare(f)

		for _, caller := range []string{f.stranger, anonymous} {
			for _, line := range []string{"GET c/secret", "GET c", "GET d/o"} {
				f.Expect(f.repeated(line, caller)).To(HaveEach(HaveField("Body", Not(ContainSubstring("secret")))), "a caller %s: %s", name, line)
			}
		}
	}
}
