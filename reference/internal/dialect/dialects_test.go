package dialect_test

import (
	"crypto/md5" //nolint:gosec // The API's ETag.
	"fmt"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/dialect"
)

func md5Of(data string) string { return fmt.Sprintf("%x", md5.Sum([]byte(data))) } //nolint:gosec // See the import.

func TestEntryPointsFollowTheProfile(t *testing.T) {
	for profile, root := range map[string]string{"pithos": "/swift/v1", "swift": "/v1", "radosgw": "/v1"} {
		f := newFixture(t, func(o *api.Options) { o.Dialects = dialectsOf(profile) })
		storage := func(path string) string {
			return f.must("GET "+path, "", "X-Auth-User: test:tester", "X-Auth-Key: testing").Header.Get("X-Storage-Url")
		}

		f.Expect(storage("/auth/v1.0")).To(Equal("http://test" + root + "/test"))
		f.Expect(storage("/v1/")).To(Equal("http://test/v1/test"))
		f.Expect(storage("/radosgw/auth/v1.0")).To(Equal("http://test/radosgw/v1/test"))
		f.Expect(f.must("GET /info", "", anonymous).Body).To(Equal(f.must("GET "+root[:len(root)-3]+"/info", "").Body))
	}
}

func TestInfoClaimsOnlyWhatIsOn(t *testing.T) {
	off, on := newFixture(t), newFixture(t, func(o *api.Options) {
		o.Dialects, _ = dialect.New(dialect.Options{Profile: "pithos", ListEndpoints: true})
	})

	off.Expect(off.must("GET /swift/info", "").Body).To(And(ContainSubstring("x-history-location"), Not(ContainSubstring("list_endpoints"))))
	off.Expect(off.must("GET /radosgw/info", "").Body).NotTo(ContainSubstring("x-history-location"))
	off.Expect(off.must("GET /pithos/info", "").Body).To(And(ContainSubstring(`"max_meta_count":1000`), Not(ContainSubstring("formpost"))))
	off.Expect(off.do("GET /endpoints/test/c", "").StatusCode).To(Equal(404))

	on.Expect(on.must("GET /info", "").Body).To(ContainSubstring(`"list_endpoints":{}`))
	on.Expect(on.must("GET /endpoints/test/c/a%20b", "", anonymous).Body).To(MatchJSON(`["http://test/swift/v1/test/c/a%20b"]`))
	on.Expect(on.must("GET /radosgw/endpoints/v2/test", "").Body).To(MatchJSON(`{"endpoints": ["http://test/radosgw/v1/test"], "headers": {}}`))
}

func TestEachDialectKeepsItsOwnAnswers(t *testing.T) {
	f := newFixture(t)
	f.hello()
	other := f.as("test2:tester2", "testing2")

	for _, c := range []struct {
		method, path, header string
		want                 [3]int
	}{
		{"OPTIONS", "/test/c/o", anonymous, [3]int{401, 200, 200}},
		{"OPTIONS", "/test/c/o", "Accept: */*", [3]int{405, 200, 200}},
		{"MOVE", "/test/c/o", "Destination: c/o", [3]int{201, 405, 405}},
		{"GET", "/test", other, [3]int{401, 403, 403}},
		{"PUT", "/test/c/new", "Accept: */*", [3]int{411, 201, 201}},
		{"PUT", "/test/c/o", "If-None-Match: *", [3]int{411, 412, 412}},
		{"GET", "/test/c?limit=10001", "Accept: */*", [3]int{200, 412, 412}},
		{"GET", "/test/c?allow_unordered=true&delimiter=/", "Accept: */*", [3]int{200, 200, 400}},
		{"POST", "/test/c", "X-History-Location: a/b", [3]int{400, 412, 204}},
	} {
		for i, profile := range []string{"pithos", "swift", "radosgw"} {
			line := c.method + " /" + profile + "/v1" + c.path
			f.Expect(f.do(line, "", c.header).StatusCode).To(Equal(c.want[i]), line)
		}
	}
	f.Expect(f.do("PUT /radosgw/v1/test2/c", "", other).StatusCode).To(Equal(409))
	f.Expect(f.do("PUT /swift/v1/test2/c", "", other).StatusCode).To(Equal(201))
	f.Expect(f.do("PUT /radosgw/v1/test2/c", "", other).StatusCode).To(Equal(202))
}

func TestSwiftSeesTheMD5OfAnUpdatedObject(t *testing.T) {
	f := newFixture(t)
	f.hello()
	data := "hello"

	// Each of these requests follows a new update, so it is the first that needs the object's MD5.
	for name, etag := range map[string]func() string{
		"HEAD":      func() string { return f.must("HEAD /swift/v1/test/c/o", "").Header.Get("ETag") },
		"GET":       func() string { return f.must("GET /radosgw/v1/test/c/o", "").Header.Get("ETag") },
		"a listing": func() string { return f.must("GET /swift/v1/test/c?format=json&prefix=o", "").Body },
		"a copy":    func() string { return f.must("COPY /swift/v1/test/c/o", "", "Destination: c/copy").Header.Get("ETag") },
		"a manifest": func() string {
			f.must("PUT /swift/v1/test/c/static?multipart-manifest=put", `[{"path": "c/o"}]`)
			return f.must("GET /swift/v1/test/c/static?multipart-manifest=get", "").Body
		},
	} {
		data += "!"
		f.must("POST /pithos/v1/test/c/o", "!", "Content-Range: bytes */*")
		before := f.must("HEAD /pithos/v1/test/c/o", "").Header

		f.Expect(etag()).To(ContainSubstring(md5Of(data)), name)

		after := f.must("HEAD /pithos/v1/test/c/o", "").Header
		f.Expect(after.Get("ETag") + after.Get("X-Timestamp")).To(Equal(before.Get("ETag") + before.Get("X-Timestamp")))
	}
	f.must("POST /pithos/v1/test/c/o", "?", "Content-Range: bytes */*")
	f.must("PUT /swift/v1/test/c/dynamic", "", "X-Object-Manifest: c/o")
	f.Expect(f.must("HEAD /swift/v1/test/c/dynamic", "").Header.Get("ETag")).To(Equal(`"` + md5Of(md5Of(data+"?")) + `"`))
}

func TestSymlinksAndManifestsThroughPithos(t *testing.T) {
	f := newFixture(t)
	f.hello()
	const c = " /pithos/v1/test/c/"
	f.must("PUT /swift/v1/test/c/link", "", "X-Symlink-Target: c/o")
	f.must("PUT /swift/v1/test/c/dynamic", "own", "X-Object-Manifest: c/o")
	f.must("PUT /swift/v1/test/c/static?multipart-manifest=put", `[{"path": "c/o", "range": "1-3"}, {"data": "IQ=="}]`)

	f.Expect(f.must("GET"+c+"link?format=json", "").Body).To(Equal(f.must("GET"+c+"o?format=json", "").Body))
	f.Expect(f.must("GET"+c+"dynamic?format=json", "").Body).To(ContainSubstring(`"bytes":3,`))
	f.Expect(f.do("GET"+c+"static?format=json", "").StatusCode).To(Equal(409))

	for name, want := range map[string]int{"link": 409, "static": 409, "dynamic": 204} {
		f.Expect(f.do("POST"+c+name, "x", "Content-Range: bytes 0-0/*").StatusCode).To(Equal(want), name)
	}
	for name, want := range map[string]string{"link": "hello", "static": "ell!", "dynamic": "hello"} {
		f.must("MOVE"+c+name, "", "Destination: c/moved-"+name)
		f.Expect(f.must("GET"+c+"moved-"+name, "").Body).To(Equal(want))
	}
	etag := f.must("HEAD"+c+"moved-static", "").Header.Get("ETag")
	f.Expect(f.must("GET /pithos/v1/test/c?format=json", "").Body).To(ContainSubstring(`"hash":"` + etag + `","bytes":4,`))

	f.must("POST"+c+"o", "J", "Content-Range: bytes 0-0/*")
	f.Expect(f.do("GET"+c+"moved-static", "")).To(And(HaveField("StatusCode", 409), HaveField("Body", ContainSubstring("has changed"))))
}

func TestADocumentedPostKeepsWhatIsNotUserMetadata(t *testing.T) {
	f := newFixture(t)
	const object = " /radosgw/v1/test/c/o"
	f.must("PUT"+object, "x", "Content-Disposition: inline", "Cache-Control: no-cache", "X-Delete-After: 100", "X-Object-Meta-A: b")
	kept := Or(HaveKey("Content-Disposition"), HaveKey("Cache-Control"), HaveKey("X-Delete-At"))

	f.must("POST"+object, "")
	f.Expect(f.must("HEAD"+object, "").Header).To(And(
		HaveKey("Content-Disposition"), HaveKey("Cache-Control"), HaveKey("X-Delete-At"), Not(HaveKey("X-Object-Meta-A")),
	))
	f.must("POST"+object, "", "Content-Disposition:", "Cache-Control:", "X-Remove-Delete-At:")
	f.Expect(f.must("HEAD"+object, "").Header).NotTo(kept)
}
