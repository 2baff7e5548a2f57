package dialect_test

import (
	"context"
	"errors"
	"io"
	"net"
	"strings"
	"syscall"
	"testing"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
)

// The suite covers what every server must do. These tests cover the choices
// that it leaves to this server.

func TestObjectHeadKeepsItsLengthAndItsConnection(t *testing.T) {
	f := newFixture(t)
	f.hello()

	replies := strings.SplitAfter(f.raw(f.head("HEAD /v1/test/c/o")+f.head("GET /v1/test/c/o")), "\r\n\r\n")

	f.Expect(replies).To(HaveExactElements(
		And(HavePrefix("HTTP/1.1 204 "), ContainSubstring("\r\nContent-Length: 5\r\n"), ContainSubstring("\r\nETag: 5d41"), Not(ContainSubstring("__"))),
		HavePrefix("HTTP/1.1 200 "),
		"hello",
	))
	f.Expect(strings.Count(replies[0], "\r\nDate: ")).To(Equal(1))
}

func TestABodyCutShortIsRefused(t *testing.T) {
	f := newFixture(t)
	for _, sent := range []int{10, 20000} { // within and past what fasthttp reads ahead
		reply := f.raw(f.head("PUT /v1/test/c/o", "Content-Type: a/b", "Content-Length: 30000") + strings.Repeat("x", sent))

		f.Expect(reply).To(Or(BeEmpty(), HavePrefix("HTTP/1.1 400 ")))
		f.Expect(f.do("GET /v1/test/c/o", "").StatusCode).To(Equal(404))
	}
}

func TestALengthOfZeroIsNotAMissingLength(t *testing.T) {
	f := newFixture(t)

	f.Expect(f.raw(f.head("PUT /v1/test/c/o", "Content-Type: a/b"))).To(HavePrefix("HTTP/1.1 411 "))
	f.Expect(f.raw(f.head("PUT /v1/test/c/o", "Content-Type: a/b", "content-length: 0"))).To(HavePrefix("HTTP/1.1 201 "))
}

func TestARefusalSaysWhatWasWrong(t *testing.T) {
	f := newFixture(t)
	f.hello()
	member := f.do("GET /v1/", "", "X-Auth-User: test:tester3", "X-Auth-Key: testing3").Header.Get("X-Auth-Token")

	for _, c := range []struct {
		line, body, header string
		status             int
		says               string
	}{
		{"GET /v2/test", "", "", 404, "the API is under /v1/"},
		{"GET /v1/test2", "", "", 401, `"test:tester" does not own the account "test2"`},
		{"GET /v1/test", "", "X-Auth-Token: " + member, 401, `"test:tester3" does not own`},
		{"PUT /v1/test", "", "", 405, "this level takes HEAD, GET, POST"},
		{"GET /v1/test//o", "", "", 400, "the container name is empty"},
		{"PUT /v1/test/a%2Fb", "", "", 400, "only an object name may contain a slash"},
		{"GET /v1/test/c/%00", "", "", 400, "contains a NUL"},
		{"GET /v1/test/c/%ff", "", "", 400, "not UTF-8"},
		{"GET /v1/test/c/%zz", "", "", 400, "invalid URL escape"},
		{"GET /v1/test/c?limit=-1", "", "", 400, `limit is "-1"`},
		{"GET /v1/test/c?format=yaml", "", "", 400, "must be json or xml"},
		{"GET /v1/test/c?delimiter=%ce", "", "", 400, "must be UTF-8"},
		{"GET /v1/test/d/o", "", "", 404, `no such container: "d"`},
		{"POST /v1/test/c", "", "X-Container-Meta-: x", 400, "needs a key"},
		{"POST /v1/test/c/o", "", "X-Object-Meta-A: \xff", 400, "X-Object-Meta-A is not UTF-8"},
		{"POST /v1/test/c/o", "x", "Content-Range: bytes 9-/*", 416, "it starts at 9, and the object ends at 5"},
		{"POST /v1/test/c/o", "x", "Content-Range: bytes */6", 416, "the object has 5 bytes, not 6"},
		{"POST /v1/test/c/o", "x", "Content-Range: bytes 0-0/*\r\nContent-Type: a/b", 400, "needs Content-Type: application/octet-stream"},
		{"POST /v1/test/c/o", "x", "Content-Range:", 416, `Content-Range is ""`},
		{"PUT /v1/test/c/o", "x", "Content-Range: bytes 0-0/5", 400, "send Content-Range with POST"},
		{"PUT /v1/test/c/o", "", "X-Copy-From:", 400, "must be /<container>/<object>"},
		{"GET /v1/", "", "X-Auth-Key " + f.token, 400, "a header has no colon"},
		{"COPY /v1/test/c/o", "", "Destination: /c/", 400, "must be /<container>/<object>"},
		{"PUT /v1/test/c/p", "x", "X-Copy-From: /c/o", 400, "takes no body"},
		{"PUT /v1/test/c/p", "", "X-Copy-From: /c/o\r\nX-Move-From: /c/o", 400, "not both"},
		{"GET /v1/test/c/o", "", "Range: bytes=" + strings.Repeat("0-0,", 101), 416, "101 ranges, and the limit is 100"},
		{"GET /v1/test/c/o", "", "X-Long: " + strings.Repeat("x", 70000), 431, "the limit is 65536 bytes"},
		{"PUT /v1/test/d/o", strings.Repeat("x", 1<<20), "Content-Type: a/b", 404, "no such container"},
		{"PUT /v1/test/c/o", strings.Repeat("x", 8<<20), "Content-Type: a/b", 413, "the limit is 1048576 bytes"},
	} {
		headers := strings.FieldsFunc(c.header, func(r rune) bool { return r == '\r' || r == '\n' })

		reply := f.do(c.line, c.body, headers...)

		f.Expect(reply).To(And(HaveField("StatusCode", c.status), HaveField("Body", ContainSubstring(c.says))), c.line)
		f.Expect(reply.Header.Get("Content-Type")).To(HavePrefix("text/plain"))
	}
	f.Expect(f.do("DELETE /v1/test", "").Header.Get("Allow")).To(Equal("HEAD, GET, POST"))
	f.Expect(f.do("GET /v1/test/c/o", "").Body).To(Equal("hello"))
	f.Expect(string(f.log.Contents())).NotTo(ContainSubstring(f.token))
}

func TestChoicesThatTheRulingsLeaveOpen(t *testing.T) {
	f := newFixture(t)
	f.hello("X-Object-Meta-C++: 1", "X-Object-Meta-a_b: 2", "X-Object-Meta-A-B: 3", "X-Object-Meta-Tag:")
	const etag = "5D41402ABC4B2A76B9719D911017C592"

	f.Expect(f.do("GET /v1/test/c?format=xml", "").Body).To(ContainSubstring("<x_object_meta_c-2b-2b>1</"))
	f.Expect(f.do("GET /v1/test/c?format=json", "").Body).To(MatchRegexp(`"last_modified":"[-\dT:]+\.\d{6}"`))
	f.Expect(f.do("HEAD /v1/test/c", "").Header.Get("X-Container-Object-Meta")).To(Equal("A-B,C++,Tag"))
	f.Expect(f.do("HEAD /v1/test/c/o", "").Header).To(And(
		HaveKeyWithValue("X-Object-Meta-A-B", ConsistOf("2,3")), HaveKeyWithValue("X-Object-Meta-Tag", ConsistOf("")),
	))
	f.Expect(f.do("GET /v1/test/c?limit=0", "").StatusCode).To(Equal(204))
	f.Expect(f.do("GET /v1/test/c?meta=Tag,Other", "").Body).To(Equal("o\n"))
	f.Expect(f.do("GET /v1/test/c/o", "", "Accept: text/html,application/xml;q=0.9,*/*;q=0.8").Body).To(Equal("hello"))
	f.Expect(f.do("HEAD /v1/test/c/o", "", "If-None-Match: "+etag).StatusCode).To(Equal(304))
	f.Expect(f.do("GET /v1/test/c/o", "", "Range: bytes=1-2", "If-Range: "+etag).Body).To(Equal("el"))
	f.Expect(f.do("GET /v1/test/c/o", "", "Range: bytes=1-2", `If-Range: "old"`).Body).To(Equal("hello"))

	f.Expect(f.do("MOVE /v1/test/c/o", "", "Destination: c/p").StatusCode).To(Equal(201))
	f.Expect(f.do("POST /v1/test/c/p", "!", "Content-Range: bytes */5").StatusCode).To(Equal(204))
	f.Expect(f.do("GET /v1/test/c/p", "")).To(And(HaveField("Body", "hello!"), HaveField("Header", HaveKey("X-Object-Meta-Tag"))))
}

func TestEveryRootReachesTheSameData(t *testing.T) {
	f := newFixture(t)
	f.hello()

	for _, root := range []string{"/v1", "/v1.0", "/pithos/v1"} {
		f.Expect(f.do("GET "+root+"/test/c/o", "").Body).To(Equal("hello"))
		f.Expect(f.do("GET "+root, "", "X-Auth-User: test:tester", "X-Auth-Key: testing").Header.Get("X-Storage-Url")).
			To(Equal("http://test" + root + "/test"))
	}
}

func TestAnInternalFailureIsA503(t *testing.T) {
	f := newFixture(t)
	for name, fault := range map[string]func() error{
		"an error": func() error { return errors.New("disk on fire") },
		"a panic":  func() error { panic("disk on fire") },
	} {
		f.engine.fault.Store(&fault)
		for _, line := range []string{"GET /v1/test", "DELETE /v1/test/c", "GET /v1/test/c/o", "POST /v1/test/c/o"} {
			f.Expect(f.do(line, "")).To(And(HaveField("StatusCode", 503), HaveField("Body", Not(ContainSubstring("fire")))), name)
			f.Expect(f.log).To(gbytes.Say(`level=ERROR .*status=503.*disk on fire`))
		}
	}

	f.engine.fault.Store(nil)
	f.hello()
}

func TestShutdown(t *testing.T) {
	for name, patient := range map[string]bool{"lets an upload finish": true, "cuts one off at its deadline": false} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t)
			conn := f.dial()
			f.Expect(io.WriteString(conn, f.head("PUT /v1/test/c/o", "Content-Type: a/b", "Content-Length: 2", "Expect: 100-continue"))).Error().To(Succeed())
			f.Expect(io.ReadFull(conn, make([]byte, len("HTTP/1.1 100 Continue\r\n\r\n")))).Error().To(Succeed())

			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			stopped := make(chan struct{})
			go func() {
				defer close(stopped)
				f.server.Shutdown(ctx)
			}()
			f.Consistently(stopped).ShouldNot(BeClosed())

			if patient {
				f.Expect(io.WriteString(conn, "hi")).Error().To(Succeed())
				f.Expect(io.ReadAll(conn)).To(HavePrefix("HTTP/1.1 201 "))
			} else {
				cancel()
				f.Expect(io.ReadAll(conn)).To(BeEmpty())
			}
			<-stopped
		})
	}
}

func TestAStrangerIsNotAskedForTheBody(t *testing.T) {
	f := newFixture(t)

	reply := f.raw(f.head("PUT /v1/test2/c/o", "Content-Length: 100", "Expect: 100-continue"))

	f.Expect(reply).To(And(HavePrefix("HTTP/1.1 401 "), ContainSubstring("does not own")))
}

// exhausted is a listener that is out of descriptors at first.
type exhausted struct {
	net.Listener
	recovered bool
}

func (l *exhausted) Accept() (net.Conn, error) {
	if !l.recovered {
		l.recovered = true
		return nil, &net.OpError{Op: "accept", Err: syscall.EMFILE}
	}
	return l.Listener.Accept()
}

func TestRunningOutOfDescriptorsDoesNotStopTheServer(t *testing.T) {
	f := newFixture(t)
	ln, err := net.Listen("tcp", "127.0.0.1:0")
	f.Expect(err).To(Succeed())
	go func() { _ = f.server.Serve(&exhausted{Listener: ln}) }()

	f.address = ln.Addr().String()

	f.hello()
}
