package checks_test

import (
	"net"
	"os"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance"
	"github.com/pithos-api/pithos/reference"
)

// TestConformance is the suite under `go test` and `ginkgo`. It judges the server
// at PITHOS_URL, or else a reference server of its own.
func TestConformance(t *testing.T) {
	if os.Getenv("PITHOS_URL") != "" {
		conformance.Run(t)
		return
	}
	g := NewWithT(t)
	server, err := reference.New(reference.Config{BlockSize: 1024})
	g.Expect(err).To(Succeed())
	ln, err := net.Listen("tcp", "127.0.0.1:0")
	g.Expect(err).To(Succeed())
	go func() { _ = server.Serve(ln) }() // a failure shows as a server that cannot be reached
	defer func() { g.Expect(server.Close()).To(Succeed()) }()

	conformance.Run(t, "--url", "http://"+ln.Addr().String(), "--skip", "bulk")
}
