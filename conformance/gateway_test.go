package conformance_test

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference"
)

// outcome is what a gateway does with a request.
type outcome int

const (
	passed       outcome = iota
	throttled            // 429, and it never reaches the server
	failed               // 503, and it never reaches the server
	dropped              // the connection closes, and it never reaches the server
	replyLost            // the server applies it, and the connection closes
	falseError           // the server applies it, and the client gets a 502
	delayed              // 504, and the server applies it when the test says so
	expired              // 401, as for every later request with its token
	queryIgnored         // the server applies it without its parameters
)

// relayed is a request that a gateway can send more than once.
type relayed struct {
	method, host, target string
	header               http.Header
	body                 []byte
}

func (r relayed) isRead() bool { return r.method == http.MethodGet || r.method == http.MethodHead }

// gateway is a proxy in front of a new reference server. As nginx does, it answers 502 for a
// reply whose header does not fit its buffer.
type gateway struct {
	*WithT
	url, upstream string
	transport     *http.Transport
	owners        []account // the two users, who bypass the gateway

	mu       sync.Mutex
	buffer   int
	decide   func(n int, r relayed) outcome
	count    int
	refusals int // of replies that did not fit
	held     []relayed
	writes   []relayed
	expired  map[string]bool // by token
}

func newGateway(t *testing.T, profile string) *gateway {
	t.Helper()
	g := &gateway{
		WithT: NewWithT(t), upstream: serve(t, reference.Config{Profile: profile}), transport: &http.Transport{MaxIdleConnsPerHost: 16},
		buffer: 4096, expired: map[string]bool{},
	}
	server := httptest.NewServer(g)
	t.Cleanup(func() {
		server.Close()
		g.transport.CloseIdleConnections()
		http.DefaultClient.CloseIdleConnections()
	})
	g.url, g.owners = server.URL, []account{signIn(t, g.upstream), signInAs(t, g.upstream, "test2:tester2", "testing2")}
	return g
}

// plan restarts the numbering of requests, and lets decide choose the outcome of each. With nil,
// all are passed on.
func (g *gateway) plan(decide func(n int, r relayed) outcome) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.decide, g.count = decide, 0
}

func (g *gateway) outcomeOf(r relayed) outcome {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.count++
	result, token := passed, r.header.Get("X-Auth-Token")
	if g.decide != nil {
		result = g.decide(g.count, r)
	}
	if result == expired && token != "" {
		g.expired[token] = true
	}
	switch {
	case g.expired[token]:
		return expired
	case result == expired:
		return passed
	case result == delayed:
		g.held = append(g.held, r)
	case !r.isRead():
		g.writes = append(g.writes, r)
	}
	return result
}

func (g *gateway) ServeHTTP(w http.ResponseWriter, request *http.Request) {
	body, _ := io.ReadAll(request.Body)
	r := relayed{request.Method, request.Host, request.RequestURI, request.Header, body}
	switch result := g.outcomeOf(r); result {
	case throttled, failed, delayed, expired:
		w.WriteHeader(map[outcome]int{throttled: 429, failed: 503, delayed: 504, expired: 401}[result])
	case replyLost:
		g.forward(r)
		panic(http.ErrAbortHandler)
	case dropped:
		panic(http.ErrAbortHandler)
	case falseError:
		g.forward(r)
		w.WriteHeader(http.StatusBadGateway)
	case queryIgnored:
		r.target, _, _ = strings.Cut(r.target, "?")
		fallthrough
	case passed:
		status, header, body := g.forward(r)
		if !g.fits(r, header) {
			w.WriteHeader(http.StatusBadGateway)
			return
		}
		maps.Copy(w.Header(), header)
		w.WriteHeader(status)
		_, _ = w.Write(body)
	}
}

// fits reports whether a reply's header fits the buffer. A token that a sign-in returns is
// no longer treated as expired.
func (g *gateway) fits(r relayed, reply http.Header) bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	if r.header.Get("X-Auth-User") != "" {
		delete(g.expired, reply.Get("X-Auth-Token"))
	}
	if sizeOf(reply) > g.buffer {
		g.refusals++
		return false
	}
	return true
}

func sizeOf(header http.Header) int {
	var text strings.Builder
	_ = header.Write(&text)
	return text.Len()
}

func (g *gateway) forward(r relayed) (status int, _ http.Header, body []byte) {
	request, err := http.NewRequest(r.method, g.upstream+r.target, bytes.NewReader(r.body))
	if err != nil {
		return http.StatusBadRequest, nil, nil
	}
	request.Host, request.Header = r.host, r.header
	reply, err := g.transport.RoundTrip(request)
	if err != nil {
		return http.StatusBadGateway, nil, nil
	}
	defer func() { _ = reply.Body.Close() }()
	body, _ = io.ReadAll(reply.Body)
	return reply.StatusCode, reply.Header, body
}

// deliver lets the delayed requests reach the server.
func (g *gateway) deliver() {
	g.mu.Lock()
	held := g.held
	g.held = nil
	g.mu.Unlock()
	for _, r := range held {
		g.forward(r)
	}
}

// populate gives both accounts data that the suite must leave alone. It then shrinks the buffer, so
// that a few more keys make the first account unreadable.
func (g *gateway) populate() {
	for i, owner := range g.owners {
		owner.do("POST", "",
			"X-Account-Meta-Colour", "γαλάζιο", "X-Account-Meta-Reports", "pithos-conformance-reports",
			"X-Account-Meta-Quoted", `it's "$(exit)"`, "X-Account-Meta-Temp-URL-Key-2", ownSecret,
			"X-Account-Group-Family", "test2", "X-Account-Access-Control", `{"read-only":["someone"]}`,
		)
		container := fmt.Sprint("/pithos-conformance-reports-", i) // In radosgw no two accounts can use one name.
		owner.do("PUT", container)
		owner.do("PUT", container+"/mine", "Content-Type", "a/b")
	}
	header, _ := g.owners[0].do("HEAD", "")
	g.mu.Lock()
	defer g.mu.Unlock()
	g.buffer = sizeOf(header) + 600
}

const ownSecret = "the-owner's-secret"

// state is all that the owners can see of their accounts.
func (g *gateway) state() (state []http.Header) {
	for _, owner := range g.owners {
		header, listing := owner.do("GET", "")
		maps.DeleteFunc(header, func(name string, _ []string) bool { return !strings.HasPrefix(name, "X-Account-") })
		header["containers"] = strings.Fields(listing)
		state = append(state, header)
	}
	return state
}

// settingsOf returns the metadata and groups in the state of an account.
func settingsOf(state http.Header) http.Header {
	settings := state.Clone()
	maps.DeleteFunc(settings, func(name string, _ []string) bool {
		return !strings.HasPrefix(name, "X-Account-Meta-") && !strings.HasPrefix(name, "X-Account-Group-")
	})
	return settings
}
