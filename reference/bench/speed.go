package main

import (
	"bytes"
	"context"
	"crypto/md5" //nolint:gosec // The API's ETag.
	"errors"
	"fmt"
	"io"
	"os/exec"
	"slices"
	"strings"
	"time"
)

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
		if !strings.Contains(w.name, b.Work) {
			continue
		}
		progress("%s", w.name)
		row := speed{workload: w, rates: map[string][]float64{}}
		for round := range b.Rounds {
			for _, s := range servers {
				if w.peersAsAbove && !s.isReference() && len(r.speeds) > 0 {
					row.rates[s.name] = r.speeds[len(r.speeds)-1].rates[s.name]
					continue
				}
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
	for _, name := range []string{"small", "written", "fresh", "listed", "large"} {
		if err := s.makeContainer(ctx, name); err != nil {
			return err
		}
	}
	return errors.Join(
		runCount(ctx, smallObjects/b.Shrink, func(ctx context.Context, i int) error { return s.put(ctx, fmt.Sprint("/small/", i), smallSize) }),
		runCount(ctx, listed, func(ctx context.Context, i int) error { return s.put(ctx, fmt.Sprintf("/listed/object-%05d", i), 16) }),
		roundTrip(ctx, s, "/large/read", newData(b.largeSize())),
	)
}

// roundTrip stores data, and fails unless the same bytes come back.
func roundTrip(ctx context.Context, s *server, path string, d data) error {
	sent, got := md5.New(), md5.New() //nolint:gosec // See the import.
	if err := s.send(ctx, request{method: "PUT", path: path, body: d}); err != nil {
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
