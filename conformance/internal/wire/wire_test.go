package wire

import (
	"bufio"
	"io"
	"net"
	"os"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"testing/iotest"
	"time"

	. "github.com/onsi/gomega"
)

var replies = []struct {
	method, raw string
	body, err   string
	reusable    bool
}{
	{"GET", "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nhi", "hi", "", true},
	{"GET", "HTTP/1.0 200 OK\nA: b\n c\n\nto the end", "to the end", "", false},
	{"GET", "HTTP/1.1 200\r\nConnection: Close\r\nContent-Length: 0\r\n\r\n", "", "", false},
	{"GET", "HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n1\r\nh\r\n1\r\ni\r\n0\r\nA: b\r\n\r\n", "hi", "", true},
	{"GET", "HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\nContent-Length: 2\r\n\r\nhi", "hi", "", true},
	{"HEAD", "HTTP/1.1 204 No Content\r\nContent-Length: 9\r\n\r\n", "", "", true},
	{"GET", "HTTP/1.1 304 Not Modified\r\n\r\nstray", "stray", "", false},
	{"GET", "", "", "closed without a reply", false},
	{"GET", "SSH-2.0\r\n", "", "status line", false},
	{"GET", "HTTP/1.1 200 OK\r\nA b: c\r\n\r\n", "", "malformed header", false},
	{"GET", "HTTP/1.1 200 OK\r\nA: b", "", "unexpected EOF", false},
	{"GET", "HTTP/1.1 200 OK\r\nContent-Length: -1\r\n\r\n", "", "malformed Content-Length", false},
	{"GET", "HTTP/1.1 200 OK\r\nContent-Length: 3\r\n\r\nhi", "hi", "ends after 2 of its 3 bytes", false},
	{"GET", "HTTP/1.1 200 OK\r\nContent-Length: 1\r\n\r\nhi", "h", "1 bytes follow", false},
	{"GET", "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nhi\r\n", "hi", "unexpected EOF", false},
	{"GET", "HTTP/1.1 200 OK\r\n\r\n" + strings.Repeat("x", 101), "", "its body is over 100 bytes", false},
	{"GET", strings.Repeat("HTTP/1.1 100 Continue\r\n\r\n", 50000), "", "its header is over", false},
}

func TestReadResponse(t *testing.T) {
	for _, c := range replies {
		g, name := NewWithT(t), c.raw[:min(len(c.raw), 80)]

		response, reusable, err := readResponse(bufio.NewReader(strings.NewReader(c.raw)), c.method, 100)

		g.Expect(response.Body).To(Equal(c.body), name)
		g.Expect(reusable).To(Equal(c.reusable), name)
		if c.err == "" {
			g.Expect(err).To(Succeed(), name)
		} else {
			g.Expect(err).To(MatchError(ContainSubstring(c.err)), name)
		}
	}
}

// listen serves each connection, and counts them.
func listen(t *testing.T, serve func(net.Conn)) (origin string, accepted *atomic.Int32) {
	t.Helper()
	ln, err := net.Listen("tcp", "127.0.0.1:0")
	NewWithT(t).Expect(err).To(Succeed())
	t.Cleanup(func() { _ = ln.Close() })
	accepted = new(atomic.Int32)
	go func() {
		for conn, err := ln.Accept(); err == nil; conn, err = ln.Accept() {
			accepted.Add(1)
			serve(conn)
			_ = conn.Close()
		}
	}()
	return "http://" + ln.Addr().String(), accepted
}

func TestARequestIsSentExactlyAndOnce(t *testing.T) {
	const sent = "PUT /a//b/../%2f HTTP/1.1\r\nx-odd_CASE: 1\r\n\r\n2\r\nab\r\n1\r\nc\r\n0\r\n\r\n"
	g, received := NewWithT(t), make(chan string, 2)
	origin, accepted := listen(t, func(conn net.Conn) {
		request := make([]byte, len(sent))
		_, _ = io.ReadFull(conn, request)
		received <- string(request)
		_, _ = io.WriteString(conn, "HTTP/1.1 307 Elsewhere\r\nLocation: /b\r\nContent-Length: 0\r\n\r\n")
	})
	client := &Client{Timeout: time.Minute, BodyLimit: 100}
	request := &Request{Origin: origin, Method: "PUT", Target: "/a//b/../%2f", Header: Header{{"x-odd_CASE", "1"}}, Body: "abc", ChunkSize: 2}

	g.Expect(client.Do(request)).To(HaveField("Status", 307))
	g.Expect(received).To(Receive(Equal(sent)))
	g.Expect(accepted.Load()).To(BeEquivalentTo(1))
}

func TestATrailerFollowsTheLastChunkAndEndsTheConnection(t *testing.T) {
	const sent = "PUT / HTTP/1.1\r\n\r\n2\r\nab\r\n0\r\nA: b\r\n\r\n"
	g, received := NewWithT(t), make(chan string, 1)
	origin, _ := listen(t, func(conn net.Conn) {
		request := make([]byte, len(sent))
		_, _ = io.ReadFull(conn, request)
		received <- string(request)
		_, _ = io.WriteString(conn, "HTTP/1.1 204 No Content\r\n\r\n")
	})
	client := &Client{Timeout: time.Minute}
	request := &Request{Origin: origin, Method: "PUT", Target: "/", Body: "ab", ChunkSize: 2, Trailer: Header{{"A", "b"}}}

	g.Expect(client.Do(request)).To(HaveField("Status", 204))
	g.Expect(received).To(Receive(Equal(sent)))
	g.Expect(client.idle[origin]).To(BeEmpty())
}

func TestADroppedRequestIsNotSentAgain(t *testing.T) {
	g := NewWithT(t)
	request := &Request{Method: "GET", Target: "/"}
	origin, accepted := listen(t, func(conn net.Conn) {
		_, _ = io.ReadFull(conn, make([]byte, len(request.Head())))
		_, _ = io.WriteString(conn, "HTTP/1.1 204 No Content\r\n\r\n")
		_, _ = io.ReadFull(conn, make([]byte, len(request.Head())))
	})
	client := &Client{Timeout: time.Minute}
	g.Expect(client.Do(&Request{Origin: origin, Method: "GET", Target: "/"})).Error().To(Succeed())
	client.idle[origin][0].idleSince = time.Now().Add(time.Hour) // The connection stays fresh however slow the test is.

	g.Expect(client.Do(&Request{Origin: origin, Method: "GET", Target: "/"})).Error().To(MatchError(ContainSubstring("without a reply")))
	g.Expect(accepted.Load()).To(BeEquivalentTo(1))
}

func TestASilentServerTimesOut(t *testing.T) {
	origin, _ := listen(t, func(conn net.Conn) { _, _ = io.Copy(io.Discard, conn) })
	client := &Client{Timeout: 200 * time.Millisecond}

	NewWithT(t).Expect(client.Do(&Request{Origin: origin, Method: "GET", Target: "/"})).Error().To(MatchError(ErrTimeout))
}

func TestAResetEndsABodyThatHasNoLength(t *testing.T) {
	const onWindows = syscall.Errno(10054)
	for failure, ends := range map[error]bool{
		os.NewSyscallError("read", syscall.ECONNRESET): true, os.NewSyscallError("wsarecv", onWindows): true, os.ErrDeadlineExceeded: false,
	} {
		socket := io.MultiReader(strings.NewReader("HTTP/1.0 200 OK\r\n\r\nhi"), iotest.ErrReader(&net.OpError{Op: "read", Err: failure}))

		response, _, err := readResponse(bufio.NewReader(socket), "GET", 100)

		NewWithT(t).Expect(err == nil && response.Body == "hi").To(Equal(ends), "%v", failure)
	}
}
