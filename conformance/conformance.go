// Package conformance runs the suite inside `go test`, against any server.
package conformance

import (
	"sync/atomic"
	"testing"

	"github.com/pithos-api/pithos/conformance/internal/cli"
)

// Run judges a server, and fails t unless it conforms. It takes the flags and
// the environment variables of `pithos-conformance run`:
//
//	conformance.Run(t, "--url", server.URL, "--skip", "bulk")
//
// It is a Ginkgo suite, so a test binary can call it or [RunWith] only once, and `ginkgo -p` can
// spread it over processes.
func Run(t *testing.T, flags ...string) {
	t.Helper()
	requireFirstRun(t)
	if err := cli.Test(t, flags); err != nil {
		t.Fatal(err)
	}
}

// RunWith is [Run] with typed options. It takes nothing from PITHOS_ environment variables.
//
//	conformance.RunWith(t, conformance.Options{URL: server.URL, Skip: []string{"bulk"}})
func RunWith(t *testing.T, options Options) {
	t.Helper()
	requireFirstRun(t)
	if err := cli.TestWith(t, cli.Options(options)); err != nil {
		t.Fatal(err)
	}
}

var hasRun atomic.Bool

func requireFirstRun(t *testing.T) {
	t.Helper()
	if hasRun.Swap(true) {
		t.Fatal("conformance.Run starts a Ginkgo suite, which a test binary can do once: give each call a package of its own")
	}
}
