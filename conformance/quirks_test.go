package conformance_test

import (
	"flag"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

var allQuirks = flag.Bool("all-quirks", false, "run the whole suite against the legal quirks of every profile")

// prefersAStatus matches the checks of SHOULDs that name one of the statuses that the description
// allows. The quirk other-statuses gives another, so these are right to warn.
var prefersAStatus = MatchRegexp(`^(object\.head\.status|request\.method\.status|signin\.ok|signin\.challenge|copy\.status|` +
	`listing\.limit\.beyond|version\.setting\.combined|cors\.(missing|preflight\.refused|unasked))/`)

// The server is correct, so any failure is a false alarm of the suite.
func TestTheSuiteToleratesLegalQuirks(t *testing.T) {
	t.Parallel()
	quirks := reference.Quirks{Names: []string{"legal"}, Lag: 50 * time.Millisecond, Rate: 2000}
	profiles := []string{"swift"}
	selection := []string{"--settle=200ms", "--only=container.count,container.delete,object.delete,object.meta.set,dlo.etag,signin.ok,request.parameter.valid/listobjects-limit-10000"}
	if *allQuirks {
		// The lag must outlast several requests, even on a busy machine. Checks wait side by side.
		quirks.Lag, profiles, selection = 250*time.Millisecond, spec.Names(), []string{"--settle=500ms", "--timeout=1m"}
	}
	for _, name := range profiles {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			_, args := serveProfile(t, name, reference.Config{BlockSize: 4096, Quirks: quirks})
			args = append(args, selection...)
			if strings.HasPrefix(name, "pithos") { // Nothing lags in these dialects, so there is nothing to wait for.
				args = append(args, "--settle=0s")
			}

			run := start(t, args...).exits(0)

			run.Expect(run.ids(reports.Warn)).To(HaveEach(prefersAStatus))
			run.Expect(run.report().Leftovers).To(BeEmpty())
			t.Logf("%+v", run.report().Totals)
		})
	}
	if !*allQuirks {
		return
	}
	// A whole run seldom reaches its rate, and would take hours at one that it does reach.
	for _, limit := range []string{"rate-limit-429", "rate-limit-498"} {
		t.Run(limit, func(t *testing.T) {
			t.Parallel()
			_, args := serveProfile(t, "swift", reference.Config{Quirks: reference.Quirks{Names: []string{limit}, Rate: 10}})

			run := start(t, append(args, "--only=container.delete,object.put,batch.delete,concurrency")...).exits(0)

			run.Expect(run.report().Throttling.Replies).To(BeNumerically(">", 0))
			run.Expect(run.report().Leftovers).To(BeEmpty())
		})
	}
}

func TestStaleReadsFailTheSuiteOnlyWithoutSettle(t *testing.T) {
	t.Parallel()
	_, args := serveProfile(t, "swift", reference.Config{Quirks: reference.Quirks{Names: []string{"stale-reads"}, Lag: time.Hour}})
	args = append(args, "--only=object.meta.set")

	start(t, args...).exits(1)
	start(t, append(args, "--settle=1ms")...).exits(0)
}
