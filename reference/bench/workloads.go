package main

import (
	"context"
	"fmt"
	"math/rand/v2"
)

const (
	smallSize    = 4 * kib
	smallObjects = 2000
	freshObjects = 20_000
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

	// peersAsAbove says that only the reference does anything other than in the row above.
	peersAsAbove bool

	measure func(ctx context.Context, s *server, round int) (float64, error)
}

func (b *bench) workloads() []workload {
	return []workload{
		{name: "GET 4 KiB, first read", unit: "per s", overPeers: 30, measure: b.getFreshSmall},
		{name: "GET 4 KiB, repeated", unit: "per s", overPeers: 30, ofCeiling: 1, ceiling: "nginx", measure: b.getSmall},
		{name: "PUT 4 KiB", unit: "per s", overPeers: 12, measure: b.putSmall},
		{name: "JSON listing of 500", unit: "per s", overPeers: 10, measure: b.list},
		{name: "GET 256 MiB, first read", unit: "MiB/s", overPeers: 2.5, ofCeiling: 0.8, ceiling: "nginx", measure: b.getFreshLarge},
		{name: "GET 256 MiB, repeated", unit: "MiB/s", overPeers: 2.5, ofCeiling: 0.8, ceiling: "nginx", measure: b.getLarge},
		{name: "PUT 256 MiB", unit: "MiB/s", overPeers: 1.25, ofCeiling: 0.75, ceiling: "MD5", measure: b.putLarge},
		{name: "1 GiB with 1% changed, its other hashes known", unit: "MiB/s", overPeers: 20, measure: b.sendChanged(false)},
		{name: "1 GiB with 1% changed, all hashed anew", unit: "MiB/s", overPeers: 20, peersAsAbove: true, measure: b.sendChanged(true)},
	}
}

// getFreshSmall stores objects, and then reads each once in a random order.
func (b *bench) getFreshSmall(ctx context.Context, s *server, round int) (float64, error) {
	count := freshObjects / b.Shrink
	if s.isSlow() {
		count /= 10 // Fewer objects can only make a server's reads faster.
	}
	path := func(i int) string { return fmt.Sprint("/fresh/", round, "-", i) }
	if err := runCount(ctx, count, func(ctx context.Context, i int) error { return s.put(ctx, path(i), smallSize) }); err != nil {
		return 0, err
	}
	order := rand.Perm(count) //nolint:gosec // No secret.
	return runJobs(ctx, connections, func(i int) bool { return i < count }, func(ctx context.Context, i int) error {
		return s.get(ctx, path(order[i]), smallSize)
	})
}

func (b *bench) getSmall(ctx context.Context, s *server, _ int) (float64, error) {
	return runFor(ctx, b.Round, func(ctx context.Context, _ int) error {
		return s.get(ctx, fmt.Sprint("/small/", rand.IntN(smallObjects/b.Shrink)), smallSize) //nolint:gosec // No secret.
	})
}

func (b *bench) putSmall(ctx context.Context, s *server, round int) (float64, error) {
	return runFor(ctx, b.Round, func(ctx context.Context, i int) error {
		return s.put(ctx, fmt.Sprint("/written/", round, "-", i), smallSize)
	})
}

func (b *bench) list(ctx context.Context, s *server, _ int) (float64, error) {
	if s.name == "nginx" {
		return 0, nil
	}
	return runFor(ctx, b.Round, func(ctx context.Context, _ int) error { return s.get(ctx, "/listed?format=json", listed*100) })
}

func (b *bench) largeSize() int64 { return int64(256 * mib / b.Shrink) }

// getFreshLarge reads an object as soon as it has been stored.
func (b *bench) getFreshLarge(ctx context.Context, s *server, round int) (float64, error) {
	path := fmt.Sprint("/large/fresh-", round)
	if err := s.put(ctx, path, b.largeSize()); err != nil {
		return 0, err
	}
	return mibPerSecond(b.largeSize(), func() error { return s.get(ctx, path, b.largeSize()) })
}

func (b *bench) getLarge(ctx context.Context, s *server, _ int) (float64, error) {
	return mibPerSecond(b.largeSize(), func() error { return s.get(ctx, "/large/read", b.largeSize()) })
}

func (b *bench) putLarge(ctx context.Context, s *server, round int) (float64, error) {
	return mibPerSecond(b.largeSize(), func() error { return s.put(ctx, fmt.Sprint("/large/", round), b.largeSize()) })
}
