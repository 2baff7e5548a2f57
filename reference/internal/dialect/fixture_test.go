package dialect_test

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
	"sync/atomic"
	"testing"
	"time"

	"github.com/pithos-api/pithos/reference/internal/dialect"
	"github.com/pithos-api/pithos/reference/internal/exchange"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/engine/memory"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// breakable is an engine whose catalogue can be made to fail.
type breakable struct {
	engine.Engine
	fault atomic.Pointer[func() error]

	// before, if set, runs ahead of each transaction of a request.
	before atomic.Pointer[func()]
}

func (b *breakable) runBefore(ctx context.Context) {
	if before := b.before.Load(); before != nil && ctx.Done() == nil {
		(*before)()
	}
}

func (b *breakable) View(ctx context.Context, read func(engine.Reader) error) error {
	if fault := b.fault.Load(); fault != nil && ctx.Done() == nil { // background work is spared
		return (*fault)()
	}
	b.runBefore(ctx)
	return b.Engine.View(ctx, read)
}

func (b *breakable) Update(ctx context.Context, change func(engine.Txn) error) error {
	if fault := b.fault.Load(); fault != nil {
		return (*fault)()
	}
	b.runBefore(ctx)
	return b.Engine.Update(ctx, change)
}

// fixture is a server with the container /v1/test/c.
type fixture struct {
	*WithT
	t      *testing.T
	server *exchange.Server
	engine *breakable
	log    *gbytes.Buffer

	address, token string

	// skew is how far the server's clock is ahead.
	skew atomic.Int64

	// stopped, if set, is the time at which the server's clock stands.
	stopped atomic.Pointer[time.Time]
}

func (f *fixture) now() time.Time {
	if stopped := f.stopped.Load(); stopped != nil {
		return *stopped
	}
	return time.Now().Add(time.Duration(f.skew.Load()))
}

// dialectsOf returns the dialects of a server whose default is the given profile.
func dialectsOf(profile string) api.Dialects {
	dialects, err := dialect.New(dialect.Options{Profile: profile})
	if err != nil {
		panic(err)
	}
	return dialects
}

func newFixture(t *testing.T, adjust ...func(*api.Options)) *fixture {
	t.Helper()
	f := &fixture{WithT: NewWithT(t), t: t, engine: &breakable{Engine: memory.New()}, log: gbytes.NewBuffer()}
	objects, err := store.Open(f.engine, store.Options{Layout: store.DefaultLayout, Now: f.now, Logger: slog.New(slog.DiscardHandler)})
	f.Expect(err).To(Succeed())
	authority := auth.New(auth.Options{Users: auth.TestUsers(), Lifetime: time.Hour, Now: f.now})
	opts := api.Options{
		Store: objects, Authority: authority, Logger: slog.New(slog.NewTextHandler(f.log, &slog.HandlerOptions{Level: slog.LevelDebug})), Now: f.now, Dialects: dialectsOf("pithos"),
		IdleTimeout: time.Minute, MaxConnections: 100, MaxObjectSize: 1 << 20,
	}
	for _, change := range adjust {
		change(&opts)
	}
	f.server = api.NewServer(opts)

	ln, err := net.Listen("tcp", "127.0.0.1:0")
	f.Expect(err).To(Succeed())
	served := make(chan error, 1)
	go func() { served <- f.server.Serve(ln) }()
	t.Cleanup(func() {
		f.server.Shutdown(context.Background())
		f.Expect(errors.Join(<-served, objects.Close())).To(Succeed())
	})

	grant, _ := opts.Authority.SignIn("test:tester", "testing")
	f.address, f.token = ln.Addr().String(), grant.Token
	f.Expect(f.do("PUT /v1/test/c", "").StatusCode).To(Equal(201))
	return f
}

func (f *fixture) dial() net.Conn {
	conn, err := net.Dial("tcp", f.address)
	f.Expect(err).To(Succeed())
	f.Expect(conn.SetDeadline(time.Now().Add(time.Minute))).To(Succeed())
	return conn
}

// head writes a request's head, with the owner's token unless it is given another.
func (f *fixture) head(line string, headers ...string) string {
	lines := append([]string{line + " HTTP/1.1", "Host: test"}, headers...)
	if !slices.ContainsFunc(headers, func(h string) bool { return strings.HasPrefix(h, "X-Auth-Token:") }) {
		lines = append(lines, "X-Auth-Token: "+f.token)
	}
	return strings.Join(lines, "\r\n") + "\r\n\r\n"
}

// raw sends bytes, closes the client's side of the connection, and returns all that comes back.
func (f *fixture) raw(request string) string {
	conn := f.dial()
	defer func() { f.Expect(conn.Close()).To(Succeed()) }()
	f.Expect(io.WriteString(conn, request)).To(Equal(len(request)))
	f.Expect(conn.(*net.TCPConn).CloseWrite()).To(Succeed())
	reply, err := io.ReadAll(conn)
	f.Expect(err).To(Succeed())
	return string(reply)
}

type reply struct {
	StatusCode int
	Header     http.Header
	Body       string
}

// said returns the body, and the explanation that the swift dialect sends in a header.
func (r reply) said() string { return r.Body + r.Header.Get("X-Pithos-Error") }

func (f *fixture) do(line, body string, headers ...string) reply {
	text := f.raw(f.head(line, append(headers, fmt.Sprint("Content-Length: ", len(body)))...) + body)
	method, _, _ := strings.Cut(line, " ")
	response, err := http.ReadResponse(bufio.NewReader(strings.NewReader(text)), &http.Request{Method: method})
	f.Expect(err).To(Succeed())
	content, err := io.ReadAll(response.Body)
	f.Expect(errors.Join(err, response.Body.Close())).To(Succeed())
	return reply{response.StatusCode, response.Header, string(content)}
}

// must is do, for a request that has to succeed.
func (f *fixture) must(line, body string, headers ...string) reply {
	f.t.Helper()
	r := f.do(line, body, headers...)
	f.Expect(r.StatusCode).To(BeNumerically("<", 300), "%s: %s", line, r.Body)
	return r
}

// as returns the header that makes a request another user's.
func (f *fixture) as(user, key string) string {
	return "X-Auth-Token: " + f.must("GET /auth/v1.0", "", "X-Auth-User: "+user, "X-Auth-Key: "+key).Header.Get("X-Auth-Token")
}

const anonymous = "X-Auth-Token:"

// hello stores "hello" as /v1/test/c/o.
func (f *fixture) hello(headers ...string) {
	f.Expect(f.do("PUT /v1/test/c/o", "hello", append(headers, "Content-Type: a/b")...).StatusCode).To(Equal(201))
}
