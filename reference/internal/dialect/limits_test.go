package dialect_test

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

// begin sends bytes, and leaves the connection open.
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

func TestTheSizeLimitAppliesToEveryKindOfWrite(t *testing.T) {
	f := newFixture(t, func(o *api.Options) { o.MaxObjectSize = 4096 })
	large := strings.Repeat("x", 4097)
	f.must("PUT /swift/v1/test/c/o1", large[1:])
	f.must("PUT /swift/v1/test/c/o2", "x")
	f.must("PUT /swift/v1/test/c/joined", "", "X-Object-Manifest: c/o")

	for _, put := range []string{"PUT /pithos/v1/test/c/new", "PUT /swift/v1/test/c/new"} {
		f.Expect(f.statusWhileOpen(f.head(put, "Content-Type: a/b", "Content-Length: 4097"))).To(HavePrefix("HTTP/1.1 413 "))
		f.Expect(f.raw(f.head(put, "Content-Type: a/b", "Transfer-Encoding: chunked") + "1001\r\n" + large + "\r\n0\r\n\r\n")).To(HavePrefix("HTTP/1.1 413 "))
	}
	f.Expect(f.do("POST /pithos/v1/test/c/o1", "x", "Content-Range: bytes */*").StatusCode).To(Equal(413))
	f.must("POST /pithos/v1/test/c/o1", "y", "Content-Range: bytes 4095-/*")
	f.Expect(f.do("COPY /swift/v1/test/c/joined", "", "Destination: c/new").StatusCode).To(Equal(413))

	const extract = "PUT /swift/v1/test/c?extract-archive=tar.gz"
	f.Expect(f.do(extract, f.archive(tar.Header{Name: "new", Size: 4097})).Body).To(ContainSubstring("c/new, 413"))
	f.Expect(f.do(extract, f.archive(tar.Header{Name: "1", Size: 4096}, tar.Header{Name: "2", Size: 4096})).said()).To(
		And(ContainSubstring("Created: 1\n"), ContainSubstring("Status: 413"), ContainSubstring("can unpack to 8192 bytes")))
	f.Expect(f.do("GET /swift/v1/test/c", "").Body).To(Equal("1\njoined\no1\no2\n"))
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

	// Ten levels of ten items stand for 10^10 segments. A read must look at only a hundred items.
	for depth := 1; depth <= 11; depth++ {
		f.must(put(fmt.Sprint(depth)), manifestOf(fmt.Sprint(depth-1), 10))
	}
	f.Expect(f.must("GET /swift/v1/test/c/10", "", "Range: bytes=9999999997-").Body).To(Equal("xxx"))
	f.Expect(f.do("GET /swift/v1/test/c/11", "", "Range: bytes=0-0")).To(And(HaveField("StatusCode", 409), WithTransform(reply.said, ContainSubstring("10 deep"))))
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
		f.Expect(f.must("POST /swift/v1/test?bulk-delete", list).said()).To(And(ContainSubstring(says), ContainSubstring("Deleted: 0\n")))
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

func TestEachDialectHasItsLargestObject(t *testing.T) {
	f := newFixture(t, func(o *api.Options) { o.MaxObjectSize = 0 })

	for dialect, limit := range map[string]int64{"pithos": 64 << 30, "swift": 5<<30 + 2} {
		put := "PUT /" + dialect + "/v1/test/c/o"
		f.Expect(f.statusWhileOpen(f.head(put, fmt.Sprint("Content-Length: ", limit), "Expect: 100-continue"))).To(HavePrefix("HTTP/1.1 100 "))
		f.Expect(f.statusWhileOpen(f.head(put, fmt.Sprint("Content-Length: ", limit+1)))).To(HavePrefix("HTTP/1.1 413 "))
	}
}

func TestMetadataCannotGrowWithoutEnd(t *testing.T) {
	f := newFixture(t)
	half := strings.Repeat("x", 16<<10-1)
	f.hello("X-Object-Meta-A: "+half, "X-Object-Meta-B: "+half)
	f.must("PUT /v1/test/c", "", "X-Container-Meta-A: "+half, "X-Container-Meta-B: "+half)

	tooMuch := And(HaveField("StatusCode", 400), HaveField("Body", ContainSubstring("32768")))
	f.Expect(f.do("PUT /v1/test/c", "", "X-Container-Meta-C: x")).To(tooMuch)
	f.Expect(f.do("COPY /v1/test/c/o", "", "Destination: c/o", "X-Object-Meta-C: x")).To(tooMuch)
	f.Expect(f.do("MOVE /v1/test/c/o", "", "Destination: c/o", "X-Object-Meta-C: x")).To(tooMuch)
}

func TestTheKeysOfAContainersObjectsFitInAHeader(t *testing.T) {
	f := newFixture(t)
	for i := range 70 {
		f.must(fmt.Sprint("PUT /v1/test/c/", i), "", "Content-Type: a/b", fmt.Sprintf("X-Object-Meta-%01023d: v", i))
	}

	f.Expect(strings.Split(f.must("HEAD /v1/test/c", "").Header.Get("X-Container-Object-Meta"), ",")).To(HaveLen(60))
}

func TestConnectionsBeyondTheLimitAreTurnedAway(t *testing.T) {
	f := newFixture(t, func(o *api.Options) { o.MaxConnections = 3 })
	status := func() int { return f.do("HEAD /v1/test", "").StatusCode }

	// A connection that the client has closed keeps its place until the server notices. So only
	// connections that have been answered, and stay open, are sure to fill the server.
	var held []net.Conn
	f.Eventually(func() []net.Conn {
		conn := f.begin(f.head("HEAD /v1/test"))
		line, err := bufio.NewReader(conn).ReadString('\n')
		if err == nil && strings.HasPrefix(line, "HTTP/1.1 204 ") {
			held = append(held, conn)
		} else {
			f.Expect(conn.Close()).To(Succeed())
		}
		return held
	}).WithTimeout(time.Minute).Should(HaveLen(3))

	f.Expect(status()).To(Equal(503))
	f.Expect(f.do("PUT /v1/test/c/o", strings.Repeat("x", 100_000))).To(
		And(HaveField("StatusCode", 503), HaveField("Body", ContainSubstring("limit of 3 connections"))))

	for _, conn := range held {
		f.Expect(conn.Close()).To(Succeed())
	}
	f.Eventually(status).WithTimeout(time.Minute).Should(Equal(204))
}

func TestATrickleDoesNotHoldAConnection(t *testing.T) {
	t.Parallel()
	f := newFixture(t, func(o *api.Options) { o.IdleTimeout = time.Second })
	drip := func(start, piece string, pieces int) <-chan string {
		conn, status := f.begin(start), make(chan string, 1)
		go func() {
			for i, err := 0, error(nil); i < pieces && err == nil; i++ {
				time.Sleep(50 * time.Millisecond)
				_, err = io.WriteString(conn, piece)
			}
		}()
		go func() { status <- f.statusFrom(conn) }()
		return status
	}
	const put, pieces = "PUT /swift/v1/test/c/o", 50

	head := drip("GET /v1/test HTTP/1.1\r\nA: ", "x", 1000)
	body := drip(f.head(put, fmt.Sprint("Content-Length: ", pieces)), "x", pieces)
	steady := drip(f.head(put, fmt.Sprint("Content-Length: ", pieces*2000)), strings.Repeat("x", 2000), pieces)

	f.Expect([]string{<-head, <-body, <-steady}).To(HaveExactElements(HavePrefix("HTTP/1.1 408 "), HavePrefix("HTTP/1.1 408 "), HavePrefix("HTTP/1.1 201 ")))
}
