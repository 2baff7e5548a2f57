package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const suiteRounds = 3

// networkPath is a distance between the suite and the server, and the time that a run may take across it.
type networkPath struct {
	name              string
	roundTrip, target time.Duration
}

var networkPaths = []networkPath{{"loopback", 0, 5 * time.Second}, {"50 ms", 50 * time.Millisecond, 30 * time.Second}}

// suiteRun is one run of the suite.
type suiteRun struct {
	profile  string
	path     networkPath
	checks   int
	requests float64

	took, suiteCPU, serverCPU time.Duration
}

// suite times a default run of each profile, against a new server each time.
func (b *bench) suite(ctx context.Context, r *results) error {
	for _, path := range networkPaths {
		for _, profile := range []string{"pithos", "pithos-0.16", "swift", "radosgw"} {
			progress("the suite: %s, %s", profile, path.name)
			runs := make([]suiteRun, suiteRounds)
			for i := range runs {
				runs[i] = suiteRun{profile: profile, path: path}
				s, err := b.startReference(ctx, profile, "")
				if err != nil {
					return err
				}
				if err := errors.Join(b.runSuite(ctx, s, &runs[i]), s.stop()); err != nil {
					return err
				}
				runs[i].serverCPU = s.cpu()
			}
			slices.SortFunc(runs, func(a, b suiteRun) int { return cmp.Compare(a.took, b.took) })
			r.runs = append(r.runs, runs[len(runs)/2])
		}
	}
	return nil
}

// runSuite fills in the run's figures. It fails unless the server conforms.
func (b *bench) runSuite(ctx context.Context, s *server, run *suiteRun) error {
	server, err := url.Parse(s.url)
	if err != nil {
		return err
	}
	address := server.Host
	if run.path.roundTrip > 0 {
		proxy, err := startDelayProxy(address, run.path.roundTrip)
		if err != nil {
			return err
		}
		defer proxy.close()
		address = proxy.address()
	}
	dir := filepath.Join(b.workDir, "reports")
	cmd := exec.CommandContext(ctx, b.Suite, "run", "--url", "http://"+address, "--profile", run.profile, "--strict", "--report-dir", dir)
	cmd.Env = withoutSettings(os.Environ())
	began := time.Now()
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", b.Suite, err, output)
	}
	run.took, run.suiteCPU = time.Since(began), cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime()

	run.checks, err = countPassed(filepath.Join(dir, "report.json"))
	if err != nil {
		return err
	}
	run.requests, err = countRequests(ctx, newClient("http://"+server.Host))
	return err
}

func countPassed(report string) (passed int, _ error) {
	text, err := os.ReadFile(report)
	if err != nil {
		return 0, err
	}
	var parsed struct {
		Results []struct {
			Status string `json:"status"`
		} `json:"results"`
	}
	err = json.Unmarshal(text, &parsed)
	for _, result := range parsed.Results {
		if result.Status == "pass" {
			passed++
		}
	}
	return passed, err
}

// countRequests returns how many requests the reference has answered, from its metrics.
func countRequests(ctx context.Context, c *client) (total float64, _ error) {
	var metrics bytes.Buffer
	if err := c.send(ctx, request{method: "GET", path: "/metrics", into: &metrics}); err != nil {
		return 0, err
	}
	for line := range strings.Lines(metrics.String()) {
		var labels string
		var count float64
		if _, err := fmt.Sscanf(line, "pithos_requests_total%s %g", &labels, &count); err == nil {
			total += count
		}
	}
	return total, nil
}
