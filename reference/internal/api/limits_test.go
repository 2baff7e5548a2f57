package api_test

import (
	"archive/tar"
	"bufio"
	"fmt"
	"io"
	"net"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/api"
)

// begin sends bytes, and leaves its side open.
func (f *fixture) begin(request string) net.Conn {
	conn := f.dial()
	f.Expect(io.WriteString(conn, request)).Error().To(Succeed())
	return conn
}

func (f *fixture) statusWhileOpen(request string) string { return f.statusFrom(f.begin(request)) }

func (f *fixture) statusFrom(conn net.Conn) string {
	defer func() { f.Expect(conn.Close()).To(Succeed()) }()
	line, err := bufio.NewReader(conn).ReadString('\n')
	f.Expect(err).To(Succeed())
	return line
}

func TestAStalledUploadTimesOut(t *testing.T) {
	t.Parallel()
	f := newFixture(t, func(o *api.Options) { o.IdleTimeout = 2 * time.Second })
	const put = "PUT /swift/v1/test/c/o"

	var stalled []net.Conn
	for _, request := range []string{
		f.head(put, "Content-Length: 30000") + "within what fasthttp reads ahead",
		f.head(put, "Content-Length: 30000") + strings.Repeat("x", 20000),
		f.head(put, "Transfer-Encoding: chunked") + "1\r\nx\r\n",
	} {
		stalled = append(stalled, f.begin(request))
	}

	for _, conn := range stalled {
		f.Expect(f.statusFrom(conn)).To(HavePrefix("HTTP/1.1 408 "))
	}
	f.Expect(f.do("GET /swift/v1/test/c/o", "").StatusCode).To(Equal(404))
}

func TestAnUploadIsRefusedBeforeItsBody(t *testing.T) {
	f := newFixture(t)
	f.hello()
	const expect = "Expect: 100-continue"

	f.Expect(f.statusWhileOpen(f.head("PUT /swift/v1/test/c/o", "Content-Length: 1048577"))).To(HavePrefix("HTTP/1.1 413 "))
	f.Expect(f.statusWhileOpen(f.head("PUT /swift/v1/test/c/o", "Content-Length: 1048576", expect))).To(HavePrefix("HTTP/1.1 100 "))
	f.Expect(f.statusWhileOpen(f.head("PUT /swift/v1/test/d/o", "Content-Length: 1", expect))).To(HavePrefix("HTTP/1.1 404 "))
	f.Expect(f.statusWhileOpen(f.head("PUT /swift/v1/test/c/o", "Content-Length: 1", expect, "If-None-Match: *"))).To(HavePrefix("HTTP/1.1 412 "))
}

func TestTheLargestObjectBoundsEveryWayIn(t *testing.T) {
	f := newFixture(t, func(o *api.Options) { o.MaxObjectSize = 4096 })
	large := strings.Repeat("x", 4097)
	f.must("PUT /pithos/v1/test/c/o", large, "Content-Type: a/b")
	f.must("PUT /swift/v1/test/c/joined", "", "X-Object-Manifest: c/o")

	f.Expect(f.raw(f.head("PUT /swift/v1/test/c/new", "Transfer-Encoding: chunked") + "1001\r\n" + large + "\r\n0\r\n\r\n")).To(HavePrefix("HTTP/1.1 413 "))
	f.Expect(f.do("COPY /swift/v1/test/c/joined", "", "Destination: c/new").StatusCode).To(Equal(413))

	const extract = "PUT /swift/v1/test/c?extract-archive=tar.gz"
	f.Expect(f.do(extract, f.archive(tar.Header{Name: "new", Size: 4097})).Body).To(ContainSubstring("c/new, 413"))
	f.Expect(f.do(extract, f.archive(tar.Header{Name: "1", Size: 4096}, tar.Header{Name: "2", Size: 4096})).Body).To(
		And(ContainSubstring("Created: 1\n"), ContainSubstring("Status: 413"), ContainSubstring("can unpack to 8192 bytes")))
	f.Expect(f.do("GET /swift/v1/test/c", "").Body).To(Equal("1\njoined\no\n"))
}

func manifestOf(name string, times int) string {
	return "[" + strings.Repeat(`{"path": "c/`+name+`"},`, times-1) + `{"path": "c/` + name + `"}]`
}

func TestManifestsHaveLimits(t *testing.T) {
	f := newFixture(t, func(o *api.Options) { o.MaxObjectSize = 1 << 30 })
	put := func(name string) string { return "PUT /swift/v1/test/c/" + name + "?multipart-manifest=put" }
	f.must("PUT /swift/v1/test/c/0", "x")

	f.must(put("wide"), manifestOf("0", 1000))
	f.Expect(f.do(put("wider"), manifestOf("0", 1001)).StatusCode).To(Equal(413))
	f.Expect(f.do(put("long"), manifestOf("0", 1)+strings.Repeat(" ", 8<<20)).StatusCode).To(Equal(413))

	// Ten deep stands for 10^10 segments, and must cost a hundred.
	for depth := 1; depth <= 11; depth++ {
		f.must(put(fmt.Sprint(depth)), manifestOf(fmt.Sprint(depth-1), 10))
	}
	f.Expect(f.must("GET /swift/v1/test/c/10", "", "Range: bytes=9999999997-").Body).To(Equal("xxx"))
	f.Expect(f.do("GET /swift/v1/test/c/11", "", "Range: bytes=0-0")).To(And(HaveField("StatusCode", 409), HaveField("Body", ContainSubstring("10 deep"))))
	f.Expect(f.do("DELETE /swift/v1/test/c/10?multipart-manifest=delete", "").Body).To(ContainSubstring("Deleted: 11\n"))
}

func TestABulkDeleteHasLimits(t *testing.T) {
	f := newFixture(t)
	f.hello()

	for says, list := range map[string]string{
		"Status: 413":                 strings.Repeat("c/o\n", 10001),
		"a line has over":             "c/o\nc/" + strings.Repeat("x", 5000),
		"gave up after 1000 failures": strings.Repeat("c/%00\n", 1000) + "c/o",
	} {
		f.Expect(f.must("POST /swift/v1/test?bulk-delete", list).Body).To(And(ContainSubstring(says), ContainSubstring("Deleted: 0\n")))
	}
	f.Expect(f.must("POST /swift/v1/test?bulk-delete", "c\nc/o\nc/p", "Accept: application/json").Body).To(MatchJSON(
		`{"Number Deleted": 2, "Number Not Found": 1, "Response Body": "", "Response Status": "200 OK", "Errors": []}`))
}

func TestExpiryFollowsTheServersClock(t *testing.T) {
	f := newFixture(t)
	f.hello("X-Delete-After: 100")
	f.must("PUT /swift/v1/test/c/later", "x", "X-Delete-After: 1000")
	f.must("PUT /swift/v1/test/c/link", "", "X-Symlink-Target: c/o")
	f.must("PUT /swift/v1/test/c/dynamic", "", "X-Object-Manifest: c/o")

	f.skew.Add(int64(100 * time.Second))

	for _, line := range []string{"GET /swift/v1/test/c/o", "HEAD /v1/test/c/o", "POST /v1/test/c/o", "DELETE /v1/test/c/o", "GET /v1/test/c/link"} {
		f.Expect(f.do(line, "").StatusCode).To(Equal(404), line)
	}
	f.Expect(f.must("GET /swift/v1/test/c/dynamic", "").Body).To(BeEmpty())
	f.Eventually(func() string { return f.must("GET /v1/test/c", "").Body }).WithTimeout(time.Minute).Should(Equal("dynamic\nlater\nlink\n"))
	f.Expect(f.must("HEAD /v1/test", "").Header.Get("X-Account-Bytes-Used")).To(Equal("1"))
}
