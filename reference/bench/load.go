package main

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"
)

const connections = 16

// job is the i-th request of some work.
type job func(ctx context.Context, i int) error

// share gives out jobs to several connections for as long as more says, and
// returns how many were done in a second.
func share(ctx context.Context, among int, more func(i int) bool, do job) (perSecond float64, _ error) {
	var next, done atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	began := time.Now()
	for range among {
		group.Go(func() error {
			for {
				i := int(next.Add(1) - 1)
				if !more(i) {
					return nil
				}
				if err := do(ctx, i); err != nil {
					return err
				}
				done.Add(1)
			}
		})
	}
	err := group.Wait()
	return float64(done.Load()) / time.Since(began).Seconds(), err
}

func each(ctx context.Context, count int, do job) error {
	_, err := share(ctx, connections, func(i int) bool { return i < count }, do)
	return err
}

func during(ctx context.Context, round time.Duration, do job) (perSecond float64, _ error) {
	end := time.Now().Add(round)
	return share(ctx, connections, func(i int) bool { return i == 0 || time.Now().Before(end) }, do)
}

// latency is the median time of a job, done count times on one connection.
func latency(ctx context.Context, count int, do job) (time.Duration, error) {
	took := make([]time.Duration, count)
	for i := range took {
		began := time.Now()
		if err := do(ctx, i); err != nil {
			return 0, err
		}
		took[i] = time.Since(began)
	}
	return median(took), nil
}

func median[T time.Duration | float64](values []T) T {
	return slices.Sorted(slices.Values(values))[len(values)/2]
}
