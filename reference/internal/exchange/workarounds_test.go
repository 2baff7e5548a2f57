package exchange_test

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/exchange"
)

// Each test here covers a workaround for fasthttp, through the bytes on a socket.

// handler answers with serve. It refuses a body of over 1 MiB, and says why it could not read a request.
type handler struct{ serve func(exchange.Exchange) }

func (h handler) Serve(x exchange.Exchange) { h.serve(x) }

func (handler) MaxBodySize([]byte) int64 { return 1 << 20 }

func (h handler) RefuseEarly(x exchange.Exchange) bool {
	tooLarge := x.ContentLength() > h.MaxBodySize(nil)
	if tooLarge {
		x.SetStatus(http.StatusRequestEntityTooLarge)
	}
	return tooLarge
}

func (handler) RefuseUnreadable(x exchange.Exchange, cause error) {
	x.SetStatus(http.StatusBadRequest)
	x.SetPlainText(cause.Error())
	x.DrainBeforeClose(true)
}

// logBuffer is written by the server's goroutines, and read by the test.
type logBuffer struct {
	sync.Mutex
	text strings.Builder
}

func (b *logBuffer) Write(p []byte) (int, error) {
	b.Lock()
	defer b.Unlock()
	return b.text.Write(p)
}

type server struct {
	*WithT
	*exchange.Server
	address string
	log     *logBuffer
}

func start(t *testing.T, serve func(exchange.Exchange)) server {
	t.Helper()
	s := server{WithT: NewWithT(t), log: &logBuffer{}}
	logger := slog.New(slog.NewTextHandler(s.log, &slog.HandlerOptions{Level: slog.LevelDebug}))
	s.Server = exchange.NewServer(handler{serve}, exchange.Options{Logger: logger, Now: time.Now, IdleTimeout: time.Minute, MaxConnections: 10})
	ln, err := net.Listen("tcp", "127.0.0.1:0")
	s.Expect(err).To(Succeed())
	s.address = ln.Addr().String()
	served := make(chan error, 1)
	go func() { served <- s.Serve(&exhaustedOnce{Listener: ln}) }()
	t.Cleanup(func() {
		s.Shutdown(context.Background())
		s.Expect(<-served).To(Succeed())
	})
	return s
}

// exhaustedOnce runs out of file descriptors at its first Accept, which must not stop a server.
type exhaustedOnce struct {
	net.Listener
	failed bool
}

func (l *exhaustedOnce) Accept() (net.Conn, error) {
	if !l.failed {
		l.failed = true
		return nil, &net.OpError{Op: "accept", Err: syscall.EMFILE}
	}
	return l.Listener.Accept()
}

func (s server) open(request string) net.Conn {
	conn, err := net.Dial("tcp", s.address)
	s.Expect(err).To(Succeed())
	s.Expect(conn.SetDeadline(time.Now().Add(time.Minute))).To(Succeed())
	s.Expect(io.WriteString(conn, request)).To(Equal(len(request)))
	return conn
}

// send writes a request, closes its side of the connection, and returns all that comes back.
func (s server) send(request string) string {
	conn := s.open(request)
	s.Expect(conn.(*net.TCPConn).CloseWrite()).To(Succeed())
	reply, err := io.ReadAll(conn)
	s.Expect(errors.Join(err, conn.Close())).To(Succeed())
	return string(reply)
}

func head(line string, headers ...string) string {
	return strings.Join(append([]string{line + " HTTP/1.1", "Host: test"}, headers...), "\r\n") + "\r\n\r\n"
}

const chunks = "Transfer-Encoding: chunked"

// echoBody answers with the request's body, or with the error of reading it.
func echoBody(x exchange.Exchange) {
	var data []byte
	body, err := x.RawBody()
	if err == nil {
		data, err = io.ReadAll(body)
	}
	if err != nil {
		data = []byte(err.Error())
		x.DrainBeforeClose(true)
	}
	x.SetPlainText(string(data))
}

func TestThePathIsNotFolded(t *testing.T) {
	s := start(t, func(x exchange.Exchange) { x.SetPlainText(x.RawPath()) })
	s.Expect(s.send(head("GET /a//b/../%2Fc?q"))).To(HaveSuffix("\r\n\r\n/a//b/../%2Fc"))
}

func TestRepeatedLinesAreJoinedAndTrailersAreLeftOut(t *testing.T) {
	s := start(t, func(x exchange.Exchange) {
		echoBody(x)
		var names []string
		for name := range x.Headers() {
			names = append(names, string(name))
		}
		x.SetPlainText(fmt.Sprint(x.Header("A"), " ", x.Header("Same"), " ", x.Sent("B"), " ", slices.Contains(names, "B")))
	})
	s.Expect(s.send(head("PUT /", chunks, "A: 1", "A: 2", "Same: x", "Same: x") + "0\r\nA: 3\r\nB: 4\r\n\r\n")).To(HaveSuffix("1,2 x false false"))
}

func TestABodyIsWholeOrAnError(t *testing.T) {
	s := start(t, echoBody)
	form := "--b\r\nContent-Disposition: form-data; name=a\r\n\r\nx\r\n--b--\r\n"
	for request, says := range map[string]string{
		head("PUT /"): "send Content-Length",
		head("PUT /", "Content-Length: 30000") + strings.Repeat("x", 20000):           "broke off after 20000 bytes",
		head("PUT /", chunks) + "5\r\nab":                                             "the connection ended",
		head("PUT /", chunks) + "z\r\n":                                               "a chunk must be",
		head("PUT /", chunks) + "0\r\nA: " + strings.Repeat("x", 70<<10) + "\r\n\r\n": "trailers have over",

		// fasthttp would parse a form itself, and keep its files.
		head("PUT /", "Content-Type: multipart/form-data; boundary=b", fmt.Sprint("Content-Length: ", len(form))) + form: form,
	} {
		s.Expect(s.send(request)).To(ContainSubstring(says))
	}
	s.Expect(s.send(head("PUT /", "Content-Length: 0"))).To(ContainSubstring("Content-Length: 0\r\n"))
}

func TestReplyHeadersAreSentAsSet(t *testing.T) {
	s := start(t, func(x exchange.Exchange) {
		x.Set("Discarded", "x")
		x.SetBody("a/b", []byte("discarded"))
		x.DiscardReply()
		x.Set("ETag", "e")
		x.SetDate(time.Unix(0, 0))
		x.SetLengthWithoutBody(7)
		x.SetStatus(http.StatusNoContent)
	})
	s.Expect(strings.Split(s.send(head("HEAD /")), "\r\n")).To(ConsistOf(
		"HTTP/1.1 204 No Content", "Server: pithosd", "ETag: e", "Date: Thu, 01 Jan 1970 00:00:00 GMT", "Content-Length: 7", "", ""))
}

func TestAStreamIsWrittenOnceAndClosedOnce(t *testing.T) {
	var closed, measured atomic.Int64
	s := start(t, func(x exchange.Exchange) {
		fails := x.HasParam("fail")
		x.StreamBody(100_000, func(w io.Writer) error {
			_, err := w.Write(make([]byte, 50_000))
			if fails {
				panic("half way")
			}
			_, _ = w.Write(make([]byte, 50_000))
			return err
		}, func() { closed.Add(1) })
		measured.Add(x.ReplyLength())
	})
	s.Expect(strings.Count(s.send(head("GET /")), "\x00")).To(Equal(100_000))
	s.Expect(strings.Count(s.send(head("GET /?fail")), "\x00")).To(BeNumerically("<=", 50_000))
	s.Expect(s.send(head("HEAD /"))).NotTo(ContainSubstring("\x00"))
	s.Expect([]int64{closed.Load(), measured.Load()}).To(Equal([]int64{3, 200_000}))
}

func TestAnOversizedBodyIsRefusedBeforeItIsSent(t *testing.T) {
	s := start(t, echoBody)
	conn := s.open(head("PUT /", "Content-Length: 1048577"))
	s.Expect(bufio.NewReader(conn).ReadString('\n')).To(HavePrefix("HTTP/1.1 413 "))
	s.Expect(conn.Close()).To(Succeed())
}

func TestARefusalReachesAClientThatIsStillSending(t *testing.T) {
	s := start(t, func(x exchange.Exchange) {
		x.SetStatus(http.StatusForbidden)
		x.DrainBeforeClose(true)
		x.CloseAfterReply()
	})
	s.Expect(s.send(head("PUT /", chunks) + "800000\r\n" + strings.Repeat("x", 8<<20) + "\r\n0\r\n\r\n")).To(HavePrefix("HTTP/1.1 403 "))
}

func TestAnUnreadableRequestIsToldItsCauseAndNeverQuoted(t *testing.T) {
	s := start(t, echoBody)
	for request, says := range map[string]string{
		"GET / HTTP/1.1\r\n\r\n":                                    "needs a Host header",
		"GET / HTTP/1.1\nHost: test\n\n":                            "CRLF",
		"GET\r\n\r\n":                                               "a method, a URL and a version",
		"GET /\r\n\r\n":                                             "a method, a URL and a version",
		"G(T / HTTP/1.1\r\n\r\n":                                    "its method has a character",
		"GET /a secret HTTP/1.1\r\nHost: test\r\n\r\n":              "must be percent-encoded",
		"GET secret HTTP/1.1\r\nHost: test\r\n\r\n":                 "must start with a slash",
		"GET / HTTP/1.1\r\n secret\r\n\r\n":                         "starts with white space",
		head("GET /", "Host: other"):                                "more than one Host",
		head("GET /", "secret"):                                     "no colon",
		head("GET /", "A : secret"):                                 "a header's name",
		head("GET /", "A: secret\x01"):                              "a control character",
		head("GET /", "A: "+strings.Repeat("x", 70<<10)):            "the limit is 65536 bytes",
		head("PUT /", "Content-Length: secret"):                     "a whole number",
		head("PUT /", "Content-Length: 1", "Content-Length: 2"):     "more than one Content-Length",
		head("PUT /", "Content-Type: a/b", "Content-Type: secret"):  "Content-Type headers that differ",
		head("PUT /", "Transfer-Encoding: secret"):                  "can only be chunked",
		head("PUT /", chunks, "Trailer: Content-Length"):            "Trailer names a field",
		head("PUT /", chunks) + "0\r\nContent-Type: secret\r\n\r\n": "must be sent as a header",
		head("PUT /", "Content-Length: 100") + "secret":             "the body broke off",
	} {
		s.Expect(s.send(request)).To(And(ContainSubstring(says), Not(ContainSubstring("secret"))), "%.60q", request)
	}
	s.log.Lock()
	defer s.log.Unlock()
	s.Expect(s.log.text.String()).NotTo(ContainSubstring("secret"))
}

func TestAReplyCanBeCutShort(t *testing.T) {
	s := start(t, func(x exchange.Exchange) {
		x.SetPlainText("0123456789")
		x.CutReply(4, false)
	})
	s.Expect(s.send(head("GET /"))).To(And(ContainSubstring("Content-Length: 10\r\n"), HaveSuffix("\r\n\r\n0123")))
}

func TestAnAdaptedHandlerReadsTheBodyThatItIsGiven(t *testing.T) {
	adapted := exchange.Adapt(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { _, _ = io.Copy(w, r.Body) }))
	s := start(t, func(x exchange.Exchange) { adapted(x, []byte("given")) })
	s.Expect(s.send(head("PUT /", "Content-Length: 4") + "sent")).To(HaveSuffix("\r\n\r\ngiven"))
}

func TestAServerThatHasStoppedDoesNotServe(t *testing.T) {
	s := start(t, echoBody)
	s.Shutdown(context.Background())
	ln, err := net.Listen("tcp", "127.0.0.1:0")
	s.Expect(err).To(Succeed())
	s.Expect(s.Serve(ln)).To(Succeed())
	s.Expect(ln.Accept()).Error().To(MatchError(net.ErrClosed))
}
