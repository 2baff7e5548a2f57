package main

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// trips is what one kind of request costs in a deployment.
type trips struct {
	name              string
	database, bucket  float64
	took, databaseCPU time.Duration
}

// kindOfRequest is sent count times, on that many connections.
type kindOfRequest struct {
	name               string
	count, connections int
	do                 job
}

func kindsOfRequest(s *server) []kindOfRequest {
	send := func(method, prefix string, header http.Header) job {
		return func(ctx context.Context, i int) error {
			return s.send(ctx, request{method: method, path: fmt.Sprint(prefix, i), header: header})
		}
	}
	put := func(prefix string, size int64) job {
		return func(ctx context.Context, i int) error { return s.put(ctx, fmt.Sprint(prefix, i), size) }
	}
	const many, few = 1000, 20
	return []kindOfRequest{
		{"PUT 4 KiB", many, 1, put("/c/small-", smallSize)},
		{"PUT 4 KiB, over an object", many, 1, put("/c/small-", smallSize)},
		{"PUT 4 KiB, 16 at a time", 4 * many, connections, put("/c/crowd-", smallSize)},
		{"GET 4 KiB", many, 1, send("GET", "/c/small-", nil)},
		{"Object HEAD", many, 1, send("HEAD", "/c/small-", nil)},
		{"Object POST", many, 1, send("POST", "/c/small-", http.Header{"X-Object-Meta-Colour": {"blue"}})},
		{"JSON listing of 500", many / 5, 1, send("GET", "/c?format=json&limit=500&marker=crowd-", nil)},
		{"Container HEAD", many, 1, send("HEAD", "/c?", nil)},
		{"COPY", many, 1, send("COPY", "/c/small-", http.Header{"Destination": {"/c/copy"}})},
		{"DELETE", many, 1, send("DELETE", "/c/small-", nil)},
		{"PUT 8 MiB", few, 1, put("/c/large-", 8*mib)},
		{"GET 8 MiB", few, 1, send("GET", "/c/large-", nil)},
	}
}

// roundTrips counts the round trips of each kind of request, by the server's metrics.
func (b *bench) roundTrips(ctx context.Context, r *results) (err error) {
	progress("round trips")
	dir := filepath.Join(b.workDir, "trips")
	s, err := b.startDeployment(ctx, "swift", dir, "")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, s.stop()) }()
	read := func() (t trips, _ error) {
		var errs [3]error
		t.database, errs[0] = s.metric(ctx, `pithos_storage_round_trips_total{to="database"}`)
		t.bucket, errs[1] = s.metric(ctx, `pithos_storage_round_trips_total{to="bucket"}`)
		t.databaseCPU, errs[2] = cpuOfFamily(filepath.Join(dir, "postgres", "run", "postgres.pid"))
		return t, errors.Join(errs[:]...)
	}
	if err := s.makeContainer(ctx, "c"); err != nil {
		return err
	}
	for _, kind := range kindsOfRequest(s) {
		b.settle(ctx)
		count := max(kind.count/b.Shrink, 1)
		before, beforeErr := read()
		rate, err := runJobs(ctx, kind.connections, func(i int) bool { return i < count }, kind.do)
		after, afterErr := read()
		if err := errors.Join(beforeErr, err, afterErr); err != nil {
			return err
		}
		r.trips = append(r.trips, trips{
			name: kind.name, database: (after.database - before.database) / float64(count), bucket: (after.bucket - before.bucket) / float64(count),
			took: time.Duration(float64(kind.connections) / rate * float64(time.Second)), databaseCPU: (after.databaseCPU - before.databaseCPU) / time.Duration(count),
		})
	}
	return nil
}

// cpuOfFamily returns the processor time of the living children of the process in a pid file.
func cpuOfFamily(pidFile string) (total time.Duration, _ error) {
	text, err := os.ReadFile(pidFile)
	if err != nil {
		return 0, err
	}
	pid := strings.TrimSpace(string(text))
	children, err := os.ReadFile(fmt.Sprintf("/proc/%s/task/%[1]s/children", pid))
	for child := range strings.FieldsSeq(string(children)) {
		stat, _ := os.ReadFile("/proc/" + child + "/schedstat") // A child may end meanwhile.
		var running time.Duration
		_, _ = fmt.Sscan(string(stat), &running)
		total += running
	}
	return total, err
}
