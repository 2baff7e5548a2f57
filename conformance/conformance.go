// Package conformance runs the suite inside `go test`, against any server.
package conformance

import (
	"sync/atomic"
	"testing"

	"github.com/pithos-api/pithos/conformance/internal/cli"
)

var ran atomic.Bool

// Run judges a server, and fails t unless it conforms. It takes the flags and
// the environment variables of `pithos-conformance run`:
//
//	conformance.Run(t, "--url", server.URL, "--skip", "bulk")
//
// It is a Ginkgo suite, so a test binary can call it once, and `ginkgo -p` can
// spread it over processes.
func Run(t *testing.T, flags ...string) {
	t.Helper()
	if ran.Swap(true) {
		t.Fatal("conformance.Run starts a Ginkgo suite, which a test binary can do once: give each call a package of its own")
	}
	if err := cli.Test(t, flags); err != nil {
		t.Fatal(err)
	}
}
