package dialect_test

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"
)

var roots = []string{"/pithos/v1", "/pithos-0.16/v1", "/swift/v1", "/radosgw/v1"}

func TestRepeatedLinesAreOneValue(t *testing.T) {
	f := newFixture(t)
	f.hello()
	etag := f.must("HEAD /v1/test/c/o", "").Header.Get("ETag")

	for _, root := range roots {
		object := " " + root + "/test/c/o"
		f.Expect(f.do("GET"+object, "", "If-Match: other", "If-Match: "+etag).StatusCode).To(Equal(200))
		f.Expect(f.do("GET"+object, "", "If-None-Match: other", "If-None-Match:", "If-None-Match: "+etag).StatusCode).To(Equal(304))
		f.Expect(f.do("GET "+root+"/test/c", "", "Accept: text/plain;q=0.1", "Accept: application/json").Body).To(HavePrefix("[{"))
		f.Expect(f.do("GET"+object, "", "X-Auth-Token: "+f.token, "X-Auth-Token: other").StatusCode).To(Equal(401))

		f.must("POST "+root+"/test/c", "", "X-Container-Read: .r:*", "X-Container-Read: .r:-bad.example.com")
		f.Expect(f.do("GET"+object, "", anonymous, "Referer: http://good.example.com/").StatusCode).To(Equal(200))
		f.Expect(f.do("GET"+object, "", anonymous, "Referer: http://bad.example.com/").StatusCode).To(Equal(401))
	}

	f.Expect(f.do("PUT /pithos-0.16/v1/test/c/o", "", typed, "If-None-Match: other", "If-None-Match: "+etag).StatusCode).To(Equal(412))
	f.must("PUT /swift/v1/test/c/o", "", "Cache-Control: private", "Cache-Control: no-store", "Content-Encoding: br", "Content-Encoding: gzip")
	f.Expect(f.must("HEAD /swift/v1/test/c/o", "").Header).To(And(
		HaveKeyWithValue("Cache-Control", ConsistOf("private,no-store")), HaveKeyWithValue("Content-Encoding", ConsistOf("br,gzip")),
	))
}

func TestTrailersAreNotHeaders(t *testing.T) {
	f := newFixture(t)
	f.hello("X-Object-Meta-Kept: yes")
	const trailers = "0\r\nX-Delete-After: 500\r\nX-Object-Meta-Late: yes\r\nX-Fresh-Metadata: true\r\nContent-Disposition: inline\r\n\r\n"

	for _, root := range roots {
		for _, announced := range []string{"X-Other: none", "Trailer: X-Delete-After, X-Object-Meta-Late, Content-Disposition"} {
			for _, write := range []string{"X-Copy-From: /c/o", "X-Object-Meta-Kept: yes"} {
				head := f.head("PUT "+root+"/test/c/new", typed, "Transfer-Encoding: chunked", "Content-Disposition: attachment", announced, write)
				f.Expect(f.raw(head + trailers)).To(HavePrefix("HTTP/1.1 201"))

				f.Expect(f.must("HEAD "+root+"/test/c/new", "").Header).To(And(
					HaveKey("X-Object-Meta-Kept"), HaveKeyWithValue("Content-Disposition", ConsistOf("attachment")),
					Not(HaveKey("X-Delete-At")), Not(HaveKey("X-Object-Meta-Late")),
				), "%s, %s", root, write)
			}
		}
	}
}

func TestAnUnreadableRequestIsToldItsCause(t *testing.T) {
	f := newFixture(t)
	f.hello()
	const key = "s3cret"
	put := func(headers ...string) string { return f.head("PUT /v1/test/c/new", append(headers, typed)...) }
	const inChunks = "Transfer-Encoding: chunked"

	for request, cause := range map[string]string{
		put("Content-Length: 100") + "abc":                        "the body broke off: the connection ended before its Content-Length",
		put("Content-Length: 100000") + strings.Repeat("a", 9000): "the body broke off after 9000 bytes: the connection ended",
		put(inChunks) + "3\r\nabc\r\n":                            "the body broke off after 3 bytes: the connection ended",
		put(inChunks) + "3\r\nabc\r\n0\r\n":                       "the body broke off after 3 bytes: the connection ended",
		put(inChunks, "X-Copy-From: /c/o"):                        "the body broke off after 0 bytes",
		put(inChunks, "X-Symlink-Target: c/o"):                    "the body broke off after 0 bytes",
		put(inChunks) + "xyz\r\nabc\r\n0\r\n\r\n":                 "a chunk must be its size in hex",
		put(inChunks) + "2\r\nabc\r\n0\r\n\r\n":                   "a chunk must be its size in hex",
		put(inChunks) + "0\r\nContent-Type: a/b\r\n\r\n":          "a trailer has a field that must be sent as a header",
		put(inChunks) + "0\r\nX-Key: " + key + "\x00\r\n\r\n":     "a trailer's value has a control character",
		put(inChunks, "Trailer: Content-Length"):                  "Trailer names a field",
		put("Transfer-Encoding: gzip"):                            "can only be chunked",
		put("Content-Length: 1", "Content-Length: 2"):             "more than one Content-Length",
		put("Content-Length: -1"):                                 "Content-Length must be a whole number",
		put("Content-Type: other/type"):                           "Content-Type headers that differ",
		put("Host: other"):                                        "more than one Host",
		put("X-Auth-Key : " + key):                                "no space before its colon",
		put("X-Auth-Key " + key):                                  "a header has no colon",
		put("X-Auth-Kéy: " + key):                                 "a header's name must be ASCII",
		put("X-Auth-Key: " + key + "\x01"):                        "a header's value has a control character",
		"GET /v1/ HTTP/1.1\r\n\r\n":                               "needs a Host header",
		"GET /v1/ HTTP/1.1\r\nHost: a:b\r\n\r\n":                  "its Host header",
		"GET /v1/ HTTP/1.1\r\n Host: a\r\n\r\n":                   "starts with white space",
		"GET /v1/ HTTP/1.1\r\nX-Auth-Key: " + key:                 "it ended before the empty line",
		"GET /v1/\r\nX-Auth-Key: " + key + "\r\n\r\n":             "the request line must be",
		"hello\r\n\r\n":                                           "the request line must be",
		"G(T /v1/ HTTP/1.1\r\nHost: a\r\n\r\n":                    "its method has a character",
		"GET /v1/a b HTTP/1.1\r\nHost: a\r\n\r\n":                 "a space in the URL must be percent-encoded",
		"GET v1 HTTP/1.1\r\nHost: a\r\n\r\n":                      "must start with a slash",
	} {
		f.Expect(f.raw(request)).To(And(HavePrefix("HTTP/1.1 400"), ContainSubstring(cause), Not(ContainSubstring(key))), "%.200q", request)
	}

	f.Expect(f.do("HEAD /v1/test/c/new", "").StatusCode).To(Equal(404))
	f.Expect(string(f.log.Contents())).NotTo(Or(ContainSubstring(key), ContainSubstring(f.token)))
}

func TestTheLogHoldsNoCredential(t *testing.T) {
	f, _ := newSharing(t)
	f.must("POST /v1/test/s/private", "", "X-Object-Public: true")
	_, id, _ := strings.Cut(f.must("HEAD /v1/test/s/private", "").Header.Get("X-Object-Public"), "/public/")
	f.Expect(f.must("GET /public/"+id, "", anonymous).Body).To(Equal("secret"))

	for _, line := range []string{
		"HEAD /pithos-0.16/public/" + id, "PUT /public/" + id, "GET /swift/public/" + id, "GET /behind/a/proxy/public//" + id + "/",
		"GET /public/" + id[:len(id)-1], "GET /v1/test/s/o%3Ftemp_url_sig=" + id, "GET /v1/test/s/o%3FX-Auth-Token%3D" + id,
	} {
		f.do(line, "")
	}
	f.do("GET /v1/test/public/notes", "")

	f.Expect(string(f.log.Contents())).To(And(
		Not(ContainSubstring(id[:16])), ContainSubstring("path=/public/(hidden)"), ContainSubstring("path=/v1/test/public/notes"),
	))
}
