package main

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"
)

const connections = 16

// job sends the i-th request of a workload.
type job func(ctx context.Context, i int) error

// runJobs runs jobs on several connections until more returns false, and returns the jobs done
// per second.
func runJobs(ctx context.Context, workers int, more func(i int) bool, do job) (perSecond float64, _ error) {
	var next, done atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	began := time.Now()
	for range workers {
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

func runCount(ctx context.Context, count int, do job) error {
	_, err := runJobs(ctx, connections, func(i int) bool { return i < count }, do)
	return err
}

func runFor(ctx context.Context, round time.Duration, do job) (perSecond float64, _ error) {
	end := time.Now().Add(round)
	return runJobs(ctx, connections, func(i int) bool { return i == 0 || time.Now().Before(end) }, do)
}

// mibPerSecond returns the speed of a transfer of size bytes.
func mibPerSecond(size int64, transfer func() error) (float64, error) {
	began := time.Now()
	err := transfer()
	return float64(size) / mib / time.Since(began).Seconds(), err
}

func median[T time.Duration | float64](values []T) T {
	return slices.Sorted(slices.Values(values))[len(values)/2]
}
