package conformance_test

import (
	"crypto/tls"
	"encoding/pem"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"

	"github.com/pithos-api/pithos/conformance/internal/faults"
	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/reports"
)

// proxyToReference returns a handler that passes requests on to a new reference server. It first
// offers intercept the requests of checks, whose User-Agent has the check's id in parentheses.
func proxyToReference(t *testing.T, intercept func(http.ResponseWriter, *http.Request) (handled bool)) http.Handler {
	t.Helper()
	upstream, err := url.Parse(serve(t, reference.Config{}))
	NewWithT(t).Expect(err).To(Succeed())
	proxy := httputil.NewSingleHostReverseProxy(upstream)
	proxy.ModifyResponse = func(r *http.Response) error {
		if storage := r.Header.Get("X-Storage-Url"); r.Request.TLS != nil && storage != "" {
			r.Header.Set("X-Storage-Url", strings.Replace(storage, "http:", "https:", 1))
		}
		return nil
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if intercept == nil || !strings.Contains(r.UserAgent(), "(") || !intercept(w, r) {
			proxy.ServeHTTP(w, r)
		}
	})
}

func TestHTTPS(t *testing.T) {
	t.Parallel()
	server := httptest.NewUnstartedServer(proxyToReference(t, nil))
	server.TLS = &tls.Config{MinVersion: tls.VersionTLS12}
	server.Config.ErrorLog = log.New(io.Discard, "", 0) // the first run refuses the handshake
	server.StartTLS()
	defer server.Close()
	authority := write(t, string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: server.Certificate().Raw})))
	run := []string{"run", "--url", server.URL, "--only", "object.range.suffix"}

	untrusted := start(t, run...).exits(2)
	start(t, append(run, "--ca-cert", authority)...).exits(0)
	start(t, append(run, "--insecure")...).exits(0)

	untrusted.Expect(untrusted.output()).To(ContainSubstring("certificate"))
}

func TestABrokenServerGetsAVerdict(t *testing.T) {
	t.Parallel()
	for says, misbehave := range map[string]func(net.Conn){
		"no complete reply within": func(conn net.Conn) { _, _ = io.Copy(io.Discard, conn) },
		"connection reset":         func(conn net.Conn) { _ = conn.(*net.TCPConn).SetLinger(0) },
		"HTTP/1 status line":       func(conn net.Conn) { _, _ = io.WriteString(conn, "\x00\xff garbage\n") },
		"the reply is too large": func(conn net.Conn) {
			for _, err := io.WriteString(conn, "HTTP/1.1 200 OK\r\n"); err == nil; {
				_, err = io.WriteString(conn, strings.Repeat("X-More: "+strings.Repeat("x", 1000)+"\r\n", 50))
			}
		},
	} {
		t.Run(says, func(t *testing.T) {
			t.Parallel()
			server := httptest.NewServer(proxyToReference(t, func(w http.ResponseWriter, r *http.Request) bool {
				if r.Header.Get("Range") == "" {
					return false
				}
				conn, _, _ := http.NewResponseController(w).Hijack()
				misbehave(conn)
				_ = conn.Close()
				return true
			}))
			defer server.Close()

			run := start(t, "run", "--url", server.URL, "--only", "object.range.single", "--timeout", "2s").exits(1)

			run.Expect(run.output()).To(ContainSubstring(says))
			run.Expect(signIn(t, server.URL).containers()).To(BeEmpty())
		})
	}
}

func TestALostServerIsNeverAKnownFailure(t *testing.T) {
	t.Parallel()
	var server *httptest.Server
	server = httptest.NewServer(proxyToReference(t, func(http.ResponseWriter, *http.Request) bool {
		_ = server.Listener.Close()
		panic(http.ErrAbortHandler)
	}))
	defer server.Close()

	run := start(t, "run", "--url", server.URL, "--only", "container.create", "--baseline", write(t, "container.create/* broken")).exits(2)

	run.Expect(run.ids(reports.Error)).To(HaveLen(1))
	run.Expect(run.ids(reports.Known)).To(BeEmpty())
}

func TestAnExpiredTokenIsRenewed(t *testing.T) {
	t.Parallel()
	var expired atomic.Pointer[string]
	handler := proxyToReference(t, nil)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		token := r.Header.Get("X-Auth-Token")
		if r.Header.Get("Range") != "" {
			expired.CompareAndSwap(nil, &token)
		}
		if dead := expired.Load(); dead != nil && *dead == token {
			w.WriteHeader(http.StatusUnauthorized)
			return
		}
		handler.ServeHTTP(w, r)
	}))
	defer server.Close()

	renewed := start(t, "run", "--url", server.URL, "--only", "object.range.suffix").exits(0)
	renewed.Expect(renewed.report().Renewals).To(Equal(1))

	user := signIn(t, server.URL)
	expired.Store(nil)
	stuck := start(t, "run", "--url", user.url, "--token", user.token, "--only", "object.range.suffix").exits(2)
	stuck.Expect(stuck.output()).To(ContainSubstring("the token has expired"))
}

func TestSettleLetsCountersCatchUp(t *testing.T) {
	t.Parallel()
	url := altering(t, "headContainer", func(c *faults.Call) {
		if reads, _ := c.Recall(c.Key()); len(reads) < 2 {
			c.Remember(c.Key(), reads+".")
			c.Reply.Header = c.Reply.Header.With("X-Container-Object-Count", "0")
		}
	})
	run := []string{"run", "--url", url, "--only", "container.count/a-new-object"}

	start(t, run...).exits(1)
	settled := start(t, append(run, "--settle", "3s")...).exits(0)

	settled.Expect(settled.output()).To(ContainSubstring("1 check had to wait for the server to settle"))
}

func TestASecondRunWaitsForTheFirst(t *testing.T) {
	t.Parallel()
	entered, release := make(chan struct{}, 1), make(chan struct{})
	server := httptest.NewServer(proxyToReference(t, func(_ http.ResponseWriter, r *http.Request) bool {
		if r.Header.Get("Range") != "" {
			entered <- struct{}{}
			<-release
		}
		return false
	}))
	defer server.Close()
	first := start(t, "run", "--url", server.URL, "--only", "object.range.suffix/one-byte", "--timeout", "4m")
	<-entered

	impatient := start(t, "run", "--url", server.URL, "--wait", "0s").exits(2)
	second := start(t, "run", "--url", server.URL, "--only", "account.count.containers")
	second.Eventually(second.session.Out).Should(gbytes.Say("Waiting: another run is using this account"))
	close(release)

	first.exits(0)
	second.exits(0)
	impatient.Expect(impatient.output()).To(ContainSubstring("another run is using this account"))
}

func TestCleanRemovesWhatKeepLeft(t *testing.T) {
	t.Parallel()
	origin := serve(t, reference.Config{})
	user := signIn(t, origin)
	intact := user.populate()
	start(t, "run", "--url", origin, "--only", "object.name,container.name", "--keep").exits(0)
	user.Expect(len(user.containers())).To(BeNumerically(">", 30))
	user.do("POST", "", "X-Account-Meta-Colour", "γαλάζιο", "X-Account-Meta-Pithos-Conformance-Shape", "left by a killed run")

	user.do("PUT", "/pithos-conformance-reports")

	start(t, "clean", "--url", origin).exits(0)

	user.do("DELETE", "/pithos-conformance-reports") // This fails if clean removed it: its name only resembles the suite's.
	intact()
}

func TestChecksThatOverlapShareADeparture(t *testing.T) {
	t.Parallel()
	url := altering(t, "getObject", func(c *faults.Call) { c.Reply.Header = c.Reply.Header.Without("Last-Modified") })
	intact := signIn(t, url).populate()

	run := startInstrumented(t, "run", "--url", url, "--only", "object.range.single,account.meta.set,account.count.containers").exits(1)

	run.Expect(run.report().Totals).To(Equal(reports.Totals{Pass: 7 + 9 + 4, Fail: 1}))
	run.Expect(run.report().Results).To(ContainElement(HaveField("Count", 7)))
	intact()
}
