package main

import (
	"bytes"
	"context"
	"crypto/md5" //nolint:gosec // The API's ETag.
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"slices"
	"time"
)

const (
	smallSize    = 4 * kib
	smallObjects = 2000
	listed       = 500
)

// workload is one row of the table of speeds.
type workload struct {
	name, unit string

	// These are the disk engine's targets. overPeers is its speed divided by that of the faster of
	// Swift and radosgw. ofCeiling is its speed divided by the upper bound that ceiling names, if
	// any.
	overPeers, ofCeiling float64
	ceiling              string

	measure func(ctx context.Context, s *server, round int) (float64, error)
}

func (b *bench) workloads() []workload {
	large := int64(256 * mib / b.Shrink)
	once := func(ctx context.Context, do job) (float64, error) {
		took, err := latency(ctx, 1, do)
		return float64(large) / mib / took.Seconds(), err
	}
	return []workload{
		{"GET 4 KiB", "per s", 30, 1, "nginx", func(ctx context.Context, s *server, _ int) (float64, error) {
			return runFor(ctx, b.Round, func(ctx context.Context, _ int) error {
				return s.get(ctx, fmt.Sprint("/small/", rand.IntN(smallObjects/b.Shrink)), smallSize) //nolint:gosec // No secret.
			})
		}},
		{"PUT 4 KiB", "per s", 10, 0, "", func(ctx context.Context, s *server, round int) (float64, error) {
			return runFor(ctx, b.Round, func(ctx context.Context, i int) error {
				return s.put(ctx, fmt.Sprint("/written/", round, "-", i), smallSize)
			})
		}},
		{"JSON listing of 500", "per s", 10, 0, "", func(ctx context.Context, s *server, _ int) (float64, error) {
			if s.name == "nginx" {
				return 0, nil
			}
			return runFor(ctx, b.Round, func(ctx context.Context, _ int) error { return s.get(ctx, "/listed?format=json", listed*100) })
		}},
		{"GET 256 MiB", "MiB/s", 2.5, 0.8, "nginx", func(ctx context.Context, s *server, _ int) (float64, error) {
			return once(ctx, func(ctx context.Context, _ int) error { return s.get(ctx, "/large/read", large) })
		}},
		{"PUT 256 MiB", "MiB/s", 1.25, 0.8, "MD5", func(ctx context.Context, s *server, round int) (float64, error) {
			return once(ctx, func(ctx context.Context, _ int) error { return s.put(ctx, fmt.Sprint("/large/", round), large) })
		}},
	}
}

// speed measures each workload. The servers take turns within each round, so that changes in
// the machine's load affect all alike.
func (b *bench) speed(ctx context.Context, r *results) (err error) {
	var servers []*server
	for _, name := range b.speedServers() {
		progress("starting and filling %s", name)
		s, failure := b.start(ctx, name)
		if failure != nil {
			return failure
		}
		defer func() { err = errors.Join(err, s.stop()) }()
		if err := b.fill(ctx, s); err != nil {
			return err
		}
		servers = append(servers, s)
	}
	for _, w := range b.workloads() {
		progress("%s", w.name)
		row := speed{workload: w, rates: map[string][]float64{}}
		for round := range b.Rounds {
			for _, s := range servers {
				b.settle(ctx)
				rate, err := w.measure(ctx, s, round)
				if err != nil {
					return err
				}
				row.rates[s.name] = append(row.rates[s.name], rate)
			}
			slices.Reverse(servers) // No server always has the first turn.
			if w.ceiling == "MD5" {
				b.settle(ctx)
				row.rates["MD5"] = append(row.rates["MD5"], md5Rate())
			}
		}
		r.speeds = append(r.speeds, row)
	}
	return nil
}

// settle waits, so that one server's dirty pages and background work do not slow the next server.
func (b *bench) settle(ctx context.Context) {
	if b.Shrink == 1 {
		_ = exec.CommandContext(ctx, "sync").Run() // without it the figures are only noisier
		time.Sleep(b.Round / 8)
	}
}

func (b *bench) fill(ctx context.Context, s *server) error {
	for _, name := range []string{"small", "written", "listed", "large"} {
		if err := s.makeContainer(ctx, name); err != nil {
			return err
		}
	}
	return errors.Join(
		runCount(ctx, smallObjects/b.Shrink, func(ctx context.Context, i int) error { return s.put(ctx, fmt.Sprint("/small/", i), smallSize) }),
		runCount(ctx, listed, func(ctx context.Context, i int) error { return s.put(ctx, fmt.Sprintf("/listed/object-%05d", i), 16) }),
		roundTrip(ctx, s, "/large/read", newData(int64(256*mib/b.Shrink))),
	)
}

// roundTrip stores data, and fails unless the same bytes come back.
func roundTrip(ctx context.Context, s *server, path string, d data) error {
	sent, got := md5.New(), md5.New() //nolint:gosec // See the import.
	if err := s.send(ctx, request{method: "PUT", path: path, body: &d}); err != nil {
		return err
	}
	if err := s.send(ctx, request{method: "GET", path: path, into: got}); err != nil {
		return err
	}
	if _, err := io.Copy(sent, &d); err != nil || bytes.Equal(sent.Sum(nil), got.Sum(nil)) {
		return err
	}
	return fmt.Errorf("%s gave back other bytes than it was sent", s.name)
}

// md5Rate returns the MD5 speed of one core, in MiB a second. No server that computes an ETag
// can upload faster.
func md5Rate() float64 {
	pool, began := noise(), time.Now()
	md5.Sum(pool) //nolint:gosec // See the import.
	return float64(len(pool)) / mib / time.Since(began).Seconds()
}
