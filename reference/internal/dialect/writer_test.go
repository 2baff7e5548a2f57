package dialect_test

import (
	"crypto/md5" //nolint:gosec // The API's ETag.
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	"github.com/pithos-api/pithos/reference/internal/api"
)

// guessed is the object's content in the first store. A request that guesses this content is right
// in the first store, and wrong in the second.
const guessed = "secret"

var guessedETag = fmt.Sprintf("%x", md5.Sum([]byte(guessed))) //nolint:gosec // See the import.

// secretStore is a server in which others may write /v1/test/c/o, but not read it.
type secretStore struct {
	*fixture
	content        string
	writer, member string // the header that carries each one's token
}

func newSecretStores(t *testing.T, contents ...string) (stores []secretStore) {
	t.Helper()
	now := time.Now().Add(time.Minute)
	for _, content := range contents {
		f := newFixture(t, func(o *api.Options) { o.MaxObjectSize = 0 })
		f.stopped.Store(&now)
		s := secretStore{f, content, f.as("test2:tester2", "testing2"), f.as("test:tester3", "testing3")}
		f.must("POST /swift/v1/test", "", "X-Account-Meta-Temp-Url-Key: key")
		f.must("PUT /pithos-0.16/v1/test2/own", "", s.writer)
		stores = append(stores, s)
	}
	return stores
}

// sentAlike sends a request to both stores, and returns the two replies.
func sentAlike(stores []secretStore, send func(secretStore) reply) (first, second reply) {
	first, second = send(stores[0]), send(stores[1])
	for _, name := range []string{"X-Trans-Id", "X-Openstack-Request-Id"} {
		first.Header.Del(name)
		second.Header.Del(name)
	}
	return first, second
}

// probe is a request that may tell something of the object c/o.
type probe struct {
	method, path, query, body string
	headers                   []string
}

var probes = []probe{
	{"GET", "test/c/o", "", "", nil},
	{"HEAD", "test/c/o", "", "", nil},
	{"GET", "test/c/o", "hashmap&format=json", "", nil},
	{"GET", "test/c/o", "version=list&format=json", "", nil},
	{"GET", "test/c", "format=json", "", nil},
	{"HEAD", "test/c", "", "", nil},
	{"HEAD", "test", "", "", nil},
	{"PUT", "test/c/o", "", guessed, []string{typed}},
	{"PUT", "test/c/o", "hashmap", hashmapOf(guessed), []string{typed}},
	{"PUT", "test2/own/x", "hashmap", hashmapOf(guessed), []string{typed}},
	{"PUT", "test/c/x", "multipart-manifest=put", `[{"path": "c/o", "size_bytes": 6, "etag": "` + guessedETag + `"}]`, []string{typed}},
	{"PUT", "test/c/x", "multipart-manifest=put&heartbeat=on", `[{"path": "c/o", "range": "8-"}]`, []string{typed}},
	{"PUT", "test/c/x", "", "", []string{typed, "X-Object-Manifest: c/o"}},
	{"PUT", "test/c/x", "", "", []string{"X-Symlink-Target: c/o", "X-Symlink-Target-Etag: " + guessedETag}},
	{"PUT", "test2/own/x", "", "", []string{"X-Symlink-Target: c/o", "X-Symlink-Target-Account: test"}},
	{"PUT", "test2/own/x", "", "", []string{"X-Copy-From: c/o", "X-Copy-From-Account: test"}},
	{"PUT", "test/c/x", "", "", []string{"X-Move-From: c/o", "X-Source-Account: test"}},
	{"PUT", "test2/own/x", "", "x", []string{typed}},
	{"GET", "test2/own/x", "", "", nil},
	{"GET", "test2/own", "format=json", "", nil},
	{"COPY", "test/c/o", "", "", []string{"Destination: c/x", "Destination-Account: test"}},
	{"MOVE", "test/c/o", "", "", []string{"Destination: c/x", "Destination-Account: test"}},
	{"POST", "test/c/o", "", "", []string{"X-Object-Meta-K: v"}},
	{"POST", "test/c/o", "update", "", []string{"X-Object-Meta-K: v"}},
	{"POST", "test/c/o", "", "", []string{data, "Content-Range: bytes */*", "X-Object-Bytes: 1"}},
	{"POST", "test/c/o", "", "x", []string{data, "Content-Range: bytes */*"}},
	{"POST", "test/c/o", "", "x", []string{data, "Content-Range: bytes 8-/*"}},
	{"POST", "test/c/o", "", "x", []string{data, "Content-Range: bytes 0-0/6"}},
	{"POST", "test2/own/x", "", "", []string{"Content-Range: bytes */*", "X-Source-Object: c/o", "X-Source-Account: test"}},
	{"POST", "test2/own", "", guessed, []string{data}},
	{"POST", "test/c/o", "", "--b\r\nContent-Disposition: form-data; name=\"X-Object-Data\"\r\n\r\nx\r\n--b--\r\n", []string{"Content-Type: multipart/form-data; boundary=b"}},
	{"POST", "test", "bulk-delete", "c/o", nil},
	{"DELETE", "test/c/o", "", "", nil},
	{"DELETE", "test/c/o", "multipart-manifest=delete", "", nil},
	{"DELETE", "test/c/o", "delimiter=/", "", nil},
}

var extraHeaders = []string{
	"If-Match: " + guessedETag, "If-Match: *", "If-None-Match: " + guessedETag, "If-None-Match: *", "ETag: " + guessedETag,
	"Range: bytes=8-", "If-Range: " + guessedETag, "X-Delete-After: 1000", "X-If-Delete-At: 0", "X-Source-Version: 1", "Expect: 100-continue",
}

// Each of waysToWrite gives a request the right to write, but not to read.
var waysToWrite = map[string]func(s secretStore, p probe) (query string, headers []string){
	"write ACL": func(s secretStore, _ probe) (string, []string) { return "", []string{s.writer} },
	"service token": func(s secretStore, _ probe) (string, []string) {
		return "", []string{s.member, strings.Replace(s.writer, "X-Auth-Token", "X-Service-Token", 1)}
	},
	"no token": func(secretStore, probe) (string, []string) { return "", []string{anonymous} },
	"temporary URL": func(s secretStore, p probe) (string, []string) {
		method := p.method
		if method == "GET" || method == "HEAD" { // Swift lets a URL for PUT or POST make a HEAD.
			method = "DELETE"
		}
		return s.tempURL("key", method, "/v1/"+p.path)[1:], []string{anonymous}
	},
}

func TestAWriterCannotTellTwoStoresApart(t *testing.T) {
	t.Parallel()
	stores := newSecretStores(t, guessed, "something else")
	reset := func(writers string) {
		for _, s := range stores {
			s.must("PUT /radosgw/v1/test/c", "", "X-Container-Write: "+writers)
			s.must("PUT /swift/v1/test/c/o", s.content)
		}
	}
	compare := func(g Gomega, root, way string, p probe, extra ...string) (status int) {
		first, second := sentAlike(stores, func(s secretStore) reply {
			query, headers := waysToWrite[way](s, p)
			return s.do(fmt.Sprint(p.method, " ", root, "/", p.path, "?", p.query, "&", query), p.body, slices.Concat(headers, p.headers, extra)...)
		})
		g.Expect(first).To(Equal(second), "%s, %s: %v %v", root, way, p, extra)
		return first.StatusCode
	}
	writers := map[string]string{"write ACL": "test2:tester2", "service token": "test2", "no token": "*", "temporary URL": ""}

	// Every probe alone, and then random sequences with more headers.
	for way := range waysToWrite {
		accepted := 0
		for _, root := range roots {
			for _, p := range probes {
				reset(writers[way])
				if compare(NewWithT(t), root, way, p) < 300 && p.path == "test/c/o" {
					accepted++
				}
			}
		}
		NewWithT(t).Expect(accepted).To(BeNumerically(">", 10), "%s must give the right to write", way)
	}
	rapid.Check(t, func(t *rapid.T) {
		way := rapid.SampledFrom(slices.Sorted(maps.Keys(waysToWrite))).Draw(t, "way")
		reset(writers[way])
		for range 6 {
			extra := rapid.SliceOfNDistinct(rapid.SampledFrom(extraHeaders), 0, 2, rapid.ID).Draw(t, "headers")
			compare(NewWithT(t), rapid.SampledFrom(roots).Draw(t, "root"), way, rapid.SampledFrom(probes).Draw(t, "probe"), extra...)
		}
	})
}

func TestAFormCannotTellTwoStoresApart(t *testing.T) {
	stores := newSecretStores(t, "o", "something else")
	first, second := sentAlike(stores, func(s secretStore) reply {
		s.must("PUT /swift/v1/test/c/o", s.content)
		return s.post("/swift/v1/test/c/", "/v1/test/c/", "key", "", "o")
	})
	stores[0].Expect(first).To(And(Equal(second), HaveField("StatusCode", 201)))
}

// A write that does not grow the container passes even if the quota is exceeded. A writer who may
// not read must not get that exception, because it would reveal the old object's size.
func TestALoweredQuotaTellsAWriterNoSize(t *testing.T) {
	stores := newSecretStores(t, "short", "much longer than that")
	first, second := sentAlike(stores, func(s secretStore) reply {
		s.must("PUT /swift/v1/test/c/o", s.content)
		s.must("PUT /pithos-0.16/v1/test/c", "", "X-Container-Write: test2", "X-Container-Policy-Quota: 1")
		return s.do("PUT /swift/v1/test/c/o", "in between", s.writer)
	})
	stores[0].Expect(first).To(And(Equal(second), HaveField("StatusCode", 413)))
}

// The quota normally allows for the size of the object that a write replaces. A writer who may not
// read must not get that allowance, because they could find the size by bisection.
func TestAQuotaGivesAWriterNoCreditForTheOldSize(t *testing.T) {
	stores := newSecretStores(t, "short", "much longer than that")
	for _, s := range stores {
		s.must("PUT /swift/v1/test/c/o", s.content)
		s.must("PUT /swift/v1/test/c/filler", strings.Repeat("x", 25-len(s.content)))
		s.must("PUT /pithos-0.16/v1/test/c", "", "X-Container-Write: test2", "X-Container-Policy-Quota: 30")

		s.Expect(s.statusWhileOpen(s.head("PUT /swift/v1/test/c/o", s.writer, "Content-Length: 6", "Expect: 100-continue"))).To(HavePrefix("HTTP/1.1 413 "))
		s.Expect(s.raw(s.head("PUT /swift/v1/test/c/o", s.writer, "Transfer-Encoding: chunked") + "6\r\n123456\r\n0\r\n\r\n")).To(HavePrefix("HTTP/1.1 413 "))
		s.must("PUT /swift/v1/test/c/o", "12345", s.writer)
	}
}

// Above 16 MiB, an upload by hashmap keeps the ETag of the old object if it has the same blocks.
// That would tell a writer who may not read that they had guessed the content.
func TestALargeHashmapsETagDoesNotConfirmAGuess(t *testing.T) {
	const blocks, blockSize = 129, 128 << 10
	block := strings.Repeat("x", blockSize)
	stores := newSecretStores(t, strings.Repeat(block, blocks), "something else")
	hash := fmt.Sprintf(`"%x"`, sha256.Sum256([]byte(block)))
	hashmap := fmt.Sprintf(`{"bytes": %d, "hashes": %s}`, blocks*blockSize, "["+strings.Repeat(hash+",", blocks-1)+hash+"]")

	first, second := sentAlike(stores, func(s secretStore) reply {
		s.must("PUT /swift/v1/test/c/o", s.content)
		s.must("PUT /swift/v1/test/c", "", "X-Container-Write: test2")
		s.must("POST /pithos-0.16/v1/test2/own", block, s.writer, data)
		return s.do("PUT /pithos-0.16/v1/test/c/o?hashmap", hashmap, s.writer, typed)
	})
	stores[0].Expect(first).To(And(Equal(second), HaveField("StatusCode", 201)))
}

func TestAPostTellsAWriterNothingOfASymlink(t *testing.T) {
	stores := newSecretStores(t, "c/here", "c/there")
	first, second := sentAlike(stores, func(s secretStore) reply {
		s.must("PUT /swift/v1/test/c/o", "", "X-Symlink-Target: "+s.content)
		s.must("PUT /swift/v1/test/c", "", "X-Container-Write: test2")
		return s.do("POST /swift/v1/test/c/o", "", s.writer)
	})
	stores[0].Expect(first).To(And(Equal(second), HaveField("StatusCode", 202)))
}
