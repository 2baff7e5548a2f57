package main

import (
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
	"time"

	"golang.org/x/sync/errgroup"
)

// networkPath is a distance between the suite and the server, and the time that a run may take across it.
type networkPath struct {
	name              string
	roundTrip, target time.Duration
	rounds            int
}

var networkPaths = []networkPath{{"loopback", 0, 5 * time.Second, 3}, {"50 ms", 50 * time.Millisecond, 30 * time.Second, 1}}

// suiteRun is one run of the suite.
type suiteRun struct {
	profile  string
	path     networkPath
	checks   int
	requests float64

	took, suiteCPU, serverCPU time.Duration
}

// profiles start with the one that takes longest across a distance.
var profiles = []string{"radosgw", "swift", "pithos-0.16", "pithos"}

// suite times a default run of each profile. Across a distance they run side by side, since they mostly wait.
func (b *bench) suite(ctx context.Context, r *results) error {
	for _, path := range networkPaths {
		progress("the suite, %s", path.name)
		runs := make([]suiteRun, len(profiles))
		var group errgroup.Group
		if path.roundTrip == 0 {
			group.SetLimit(1)
		}
		for i, profile := range profiles {
			group.Go(func() (err error) {
				if path.roundTrip > 0 {
					time.Sleep(time.Duration(i) * busyStart)
				}
				runs[i], err = b.medianRun(ctx, profile, path)
				return err
			})
		}
		if err := group.Wait(); err != nil {
			return err
		}
		r.runs = append(r.runs, runs...)
	}
	return nil
}

// busyStart is how long a distant run keeps the processors busy, before only its serial checks are left.
const busyStart = 20 * time.Second

// medianRun uses a new server each time.
func (b *bench) medianRun(ctx context.Context, profile string, path networkPath) (suiteRun, error) {
	runs := make([]suiteRun, path.rounds)
	for i := range runs {
		runs[i] = suiteRun{profile: profile, path: path}
		s, err := b.startReference(ctx, profile, "")
		if err != nil {
			return suiteRun{}, err
		}
		if err := errors.Join(b.runSuite(ctx, s, &runs[i]), s.stop()); err != nil {
			return suiteRun{}, err
		}
		runs[i].serverCPU = s.cpu()
	}
	slices.SortFunc(runs, func(a, b suiteRun) int { return cmp.Compare(a.took, b.took) })
	return runs[len(runs)/2], nil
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
	dir := filepath.Join(b.workDir, "reports-"+run.profile)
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
	run.requests, err = s.metric(ctx, "pithos_requests_total")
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
