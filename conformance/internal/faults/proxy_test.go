package faults

import (
	"io"
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/target/targettest"
	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// through returns a function that sends a PUT through a proxy with the fault. The server behind
// the proxy echoes the request's target, its body and its X-Test header.
func through(t *testing.T, fault Fault) func(userAgent string) wire.Response {
	t.Helper()
	g := NewWithT(t)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		w.Header().Set("X-Target", r.RequestURI)
		w.Header()["X-Test"] = r.Header["X-Test"]
		w.WriteHeader(http.StatusCreated)
		_, _ = w.Write(body)
	}))
	t.Cleanup(server.Close)
	proxy, err := Start(targettest.Profile(t), server.URL, fault)
	g.Expect(err).To(Succeed())
	t.Cleanup(func() { _ = proxy.Close() })

	return func(userAgent string) wire.Response {
		reply, err := (&wire.Client{Timeout: time.Minute, BodyLimit: 100}).Do(&wire.Request{
			Origin: proxy.URL, Method: http.MethodPut, Target: "/v1/a/c/d/%C3%A9%3F?limit=1", Body: "abc", ChunkSize: 2,
			Header: wire.Header{}.With("Host", "proxy").With("User-Agent", userAgent).With("Transfer-Encoding", "chunked").With("X-Test", "9 lives"),
		})
		g.Expect(err).To(Succeed())
		return reply
	}
}

const ofACheck = "pithos-conformance (a.b/c)"

func summary(reply wire.Response) []any {
	return []any{reply.Status, reply.Header.Get("X-Target"), reply.Header.Get("X-Test"), reply.Body}
}

func TestEachBehaviourChangesOnlyItsPart(t *testing.T) {
	const target = "/v1/a/c/d/%C3%A9%3F?limit=1"
	for name, c := range map[string]struct {
		do       Behaviour
		expected []any
	}{
		"forwarding":        {(*Call).Forward, []any{201, target, "9 lives", "abc"}},
		"a false condition": {when(hasHeader("X-Other-*"), answers(400)), []any{201, target, "9 lives", "abc"}},
		"a true condition":  {when(both(hasHeader("x-te*"), sentInChunks), answers(400)), []any{400, "", "", ""}},
		"changesStatus":     {changesStatus(201, 204), []any{204, target, "9 lives", ""}},
		"ignores":           {ignores("X-T*"), []any{201, target, "", "abc"}},
		"editsHeader":       {editsHeader("X-Test", plus(1)), []any{201, target, "10 lives", "abc"}},
		"editsParameter":    {editsParameter("limit", always("2")), []any{201, "/v1/a/c/d/%C3%A9%3F?limit=2", "9 lives", "abc"}},
		"editsReplyBody":    {editsReplyBody(replace("b", "long")), []any{201, target, "9 lives", "alongc"}},
	} {
		reply := through(t, Fault{On: "putObject", Do: c.do})(ofACheck)

		NewWithT(t).Expect(summary(reply)).To(Equal(c.expected), name)
	}
}

func TestAFaultSparesOtherOperationsAndRequestsOfNoCheck(t *testing.T) {
	g := NewWithT(t)

	g.Expect(through(t, Fault{On: "getObject putContainer", Do: answers(500)})(ofACheck).Status).To(Equal(201))
	g.Expect(through(t, Fault{On: "*", Do: answers(500)})("pithos-conformance").Status).To(Equal(201))
}
