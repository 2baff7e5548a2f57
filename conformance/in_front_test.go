package conformance_test

import (
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reports"
)

// These tests put before the server what real clouds have: rate limits, proxies and other clients.

// limited serves the reference, but gives every nth request of a check this status and Retry-After.
func limited(t *testing.T, n int64, status int, retryAfter string) (url string) {
	t.Helper()
	var requests atomic.Int64
	server := httptest.NewServer(proxyToReference(t, func(w http.ResponseWriter, r *http.Request) bool {
		if r.Method == http.MethodDelete || requests.Add(1)%n != 0 {
			return false
		}
		if retryAfter != "" {
			w.Header().Set("Retry-After", retryAfter)
		}
		w.WriteHeader(status)
		return true
	}))
	t.Cleanup(server.Close)
	return server.URL
}

func TestARateLimitIsWaitedOutAndReported(t *testing.T) {
	t.Parallel()
	for status, retryAfter := range map[int]string{429: "0", 498: "", 503: "0"} {
		t.Run(fmt.Sprint(status), func(t *testing.T) {
			t.Parallel()
			run := start(t, "run", "--url", limited(t, 25, status, retryAfter), "--strict", "--only", "object.range.single,update.append").exits(0)

			run.Expect(run.report().Throttling.Replies).To(BeNumerically(">", 0))
			run.Expect(run.output()).To(ContainSubstring("told the suite to slow down"))
		})
	}
}

func TestA503WithoutRetryAfterIsNotRepeated(t *testing.T) {
	t.Parallel()
	run := start(t, "run", "--url", limited(t, 3, 503, ""), "--only", "object.range.suffix").exits(1)

	run.Expect(run.report().Throttling).To(BeZero())
}

func TestASpentBudgetIsNoVerdict(t *testing.T) {
	t.Parallel()
	run := start(t, "run", "--url", limited(t, 3, 429, "30"), "--retry-budget", "10s", "--only", "object.range.suffix").exits(2)

	run.Expect(run.report().Reason).To(ContainSubstring("used up the --retry-budget of 10s"))
	run.Expect(run.ids(reports.Fail)).To(BeEmpty())
}

func TestAnotherClientsWritesSkipTheChecksOfCounters(t *testing.T) {
	t.Parallel()
	var server *httptest.Server
	var uploads atomic.Int64
	server = httptest.NewServer(proxyToReference(t, func(_ http.ResponseWriter, r *http.Request) bool {
		if r.Method == http.MethodPut {
			request, _ := http.NewRequestWithContext(r.Context(), http.MethodPut, fmt.Sprint(server.URL, "/v1/test/theirs-", uploads.Add(1)), nil)
			request.Header.Set("X-Auth-Token", r.Header.Get("X-Auth-Token"))
			if reply, err := server.Client().Do(request); err == nil {
				_ = reply.Body.Close()
			}
		}
		return false
	}))
	defer server.Close()

	run := start(t, "run", "--url", server.URL, "--only", "account.count.containers,object.range.suffix").exits(0)

	run.Expect(run.ids(reports.Skip)).To(ContainElement(HavePrefix("account.count.containers/")))
	run.Expect(run.output()).To(ContainSubstring("another client is writing to the account"))
}

// forwardProxy is an HTTP proxy that needs a password, and sends everything to one address.
func forwardProxy(t *testing.T, to string, plain http.Handler) (url string) {
	t.Helper()
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case r.Header.Get("Proxy-Authorization") != "Basic bWU6aHVudGVyMg==": // me:hunter2
			w.WriteHeader(http.StatusProxyAuthRequired)
		case r.Method == http.MethodConnect:
			tunnel(w, to)
		case r.URL.IsAbs():
			plain.ServeHTTP(w, r)
		}
	}))
	t.Cleanup(proxy.Close)
	return strings.Replace(proxy.URL, "//", "//me:hunter2@", 1)
}

func tunnel(w http.ResponseWriter, to string) {
	server, err := net.Dial("tcp", to)
	if err != nil {
		return
	}
	defer func() { _ = server.Close() }()
	client, _, err := http.NewResponseController(w).Hijack()
	if err != nil {
		return
	}
	_, _ = io.WriteString(client, "HTTP/1.1 200 OK\r\n\r\n")
	go func() {
		_, _ = io.Copy(client, server)
		_ = client.Close()
	}()
	_, _ = io.Copy(server, client)
}

// Nothing listens on this port, so a run reaches it only through a proxy.
const behindProxy = "127.0.0.1:1"

func TestAProxyIsUsedOnRequest(t *testing.T) {
	t.Parallel()
	proxy := forwardProxy(t, "", proxyToReference(t, nil))
	args := []string{"run", "--url", "http://" + behindProxy, "--only", "object.range.suffix,request.next"}

	start(t, append(args, "--proxy", proxy)...).exits(0)

	unasked := startIn(t, binary, []string{"http_proxy=" + proxy}, args...).exits(2)
	unasked.Expect(unasked.output()).To(ContainSubstring("cannot connect"))
}

func TestAClientCertificateGoesThroughATunnel(t *testing.T) {
	t.Parallel()
	server := httptest.NewUnstartedServer(proxyToReference(t, nil))
	server.TLS = &tls.Config{MinVersion: tls.VersionTLS12, ClientAuth: tls.RequireAnyClientCert}
	server.Config.ErrorLog = log.New(io.Discard, "", 0) // One run has no certificate.
	server.StartTLS()
	defer server.Close()
	key, err := x509.MarshalPKCS8PrivateKey(server.TLS.Certificates[0].PrivateKey)
	NewWithT(t).Expect(err).To(Succeed())
	certificate := write(t, string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: server.Certificate().Raw})))
	proxy := forwardProxy(t, server.Listener.Addr().String(), nil)
	args := []string{"run", "--url", "https://" + behindProxy, "--ca-cert", certificate, "--only", "object.range.suffix"}
	withCertificate := []string{"--client-cert", certificate, "--client-key", write(t, string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key})))}

	start(t, slices.Concat(args, withCertificate, []string{"--proxy", proxy})...).exits(0)

	start(t, append(args, "--proxy", proxy)...).exits(2)
	refused := start(t, slices.Concat(args, withCertificate, []string{"--proxy", strings.Replace(proxy, "hunter2", "hunter3", 1)})...).exits(2)
	refused.Expect(refused.output()).To(And(ContainSubstring("for a tunnel: it answered 407"), Not(ContainSubstring("hunter3"))))
}
