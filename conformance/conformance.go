// Package conformance runs the suite inside `go test`, against any server.
package conformance

import (
	"testing"

	"github.com/pithos-api/pithos/conformance/internal/cli"
)

// Run judges a server, and fails t unless it conforms. It takes the flags and
// the environment variables of `pithos-conformance run`:
//
//	conformance.Run(t, "--url", server.URL, "--skip", "bulk")
//
// It is a Ginkgo suite, so a test binary can call it once, and `ginkgo -p` can
// spread it over processes.
func Run(t *testing.T, flags ...string) {
	t.Helper()
	if err := cli.Test(t, flags); err != nil {
		t.Fatal(err)
	}
}
