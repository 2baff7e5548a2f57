package checks_test

import (
	"net"
	"os"
	"os/exec"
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
	conformance.Run(t, "--url", serve(t), "--only", "signin,object.range,hashmap") // The tests of package conformance run every check.
}

// TestGinkgoInParallel has the processes share one account, so that it fails if a
// check that should run alone does not.
func TestGinkgoInParallel(t *testing.T) {
	if os.Getenv("PITHOS_URL") != "" {
		t.Skip("this is one of the processes")
	}
	ginkgo := exec.Command("go", "tool", "ginkgo", "--procs=2", "--no-color", os.Args[0])
	ginkgo.Env = append(os.Environ(), "CGO_ENABLED=0", "PITHOS_URL="+serve(t),
		"PITHOS_ONLY=account.count,account.meta,container.count", "PITHOS_SKIP=bulk,account.modified")

	out, err := ginkgo.CombinedOutput()

	NewWithT(t).Expect(string(out), err).To(And(ContainSubstring("across 2 processes"), MatchRegexp(`\b[5-9]\d Passed`)))
}

func serve(t *testing.T) (url string) {
	t.Helper()
	g := NewWithT(t)
	server, err := reference.New(reference.Config{BlockSize: 1024})
	g.Expect(err).To(Succeed())
	ln, err := net.Listen("tcp", "127.0.0.1:0")
	g.Expect(err).To(Succeed())
	go func() { _ = server.Serve(ln) }() // If this fails, the suite reports an unreachable server.
	t.Cleanup(func() { g.Expect(server.Close()).To(Succeed()) })
	return "http://" + ln.Addr().String()
}
