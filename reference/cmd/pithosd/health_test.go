package main

import (
	"net"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gexec"
)

func TestHealthAsksTheServer(t *testing.T) {
	server := start(t)
	c := signIn(t, server)
	address := regexp.MustCompile(`127\.0\.0\.1:\d+`).FindString(c.storage)

	c.Eventually(start(t, "health", "--listen", address)).Should(gexec.Exit(0))
}

func TestHealthNamesWhatIsWrong(t *testing.T) {
	g := NewWithT(t)
	busy := httptest.NewTLSServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusServiceUnavailable) }))
	defer busy.Close()
	_, port, _ := net.SplitHostPort(busy.Listener.Addr().String())

	g.Expect((&healthCommand{Listen: ":" + port, TLSCert: "cert.pem"}).Run()).To(MatchError(busy.URL + "/healthcheck answered 503"))
	g.Expect((&healthCommand{Listen: ":0"}).Run()).To(MatchError(ContainSubstring("must be the HOST:PORT")))
}

func TestTheServerSaysWhatItOpensToTheNetwork(t *testing.T) {
	g := NewWithT(t)
	announcement := func(c serveCommand, ip net.IP) string {
		var out strings.Builder
		c.announce(&out, &net.TCPAddr{IP: ip, Port: 8080}, nil)
		return out.String()
	}

	g.Expect(announcement(serveCommand{}, net.IPv6zero)).To(And(
		HavePrefix("pithosd is serving http://127.0.0.1:8080/v1/\n"), ContainSubstring("public test ones"), Not(ContainSubstring("controls"))))
	g.Expect(announcement(serveCommand{Users: "users", Control: true}, net.IPv6zero)).To(And(
		ContainSubstring("controls need no token"), Not(ContainSubstring("public test ones"))))
	g.Expect(announcement(serveCommand{Control: true}, net.IPv6loopback)).NotTo(ContainSubstring("anyone"))
}
