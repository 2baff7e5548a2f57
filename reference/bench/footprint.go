package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// footprint measures start-up, memory and disk space, each with a new server and an empty directory.
func (b *bench) footprint(ctx context.Context, r *results) error {
	progress("memory, space and start-up")
	starting, err := b.startTime(ctx, "", 21)
	if err != nil {
		return err
	}
	r.addFigure("From launch to the first answer, in memory", milliseconds(starting), 15, "ms")

	dir := filepath.Join(b.workDir, "footprint")
	peakDuring := func(what string, load func(*server) error) func(*server) error {
		return func(s *server) error {
			if err := load(s); err != nil {
				return err
			}
			peak, err := peakMemory(s.process.Process.Pid)
			r.addFigure("Peak resident memory, "+what, peak, 256, "MiB")
			return err
		}
	}
	for _, measure := range []func(*server) error{
		peakDuring("storing and fetching 5 GiB", func(s *server) error { return roundTrip(ctx, s, "/c/o", newData(5*gib/int64(b.Shrink))) }),
		peakDuring("64 uploads of 32 MiB at once", func(s *server) error {
			_, err := runJobs(ctx, 64, func(i int) bool { return i < 64 }, func(ctx context.Context, i int) error {
				return s.put(ctx, fmt.Sprint("/c/", i), int64(32*mib/b.Shrink))
			})
			return err
		}),
		func(s *server) error {
			growth, err := growthOfARepeat(ctx, s, dir, newData(int64(gib/b.Shrink)))
			r.addFigure("Growth on disk from the same 1 GiB again", 100*growth, 1, "%")
			return err
		},
	} {
		err := b.withReference(ctx, dir, func(s *server) error {
			if err := s.makeContainer(ctx, "c"); err != nil {
				return err
			}
			return measure(s)
		})
		if err := errors.Join(err, os.RemoveAll(dir)); err != nil {
			return err
		}
	}
	return nil
}

// growthOfARepeat stores d twice, and returns how much the second copy grew dir, as a fraction
// of d's size.
func growthOfARepeat(ctx context.Context, s *server, dir string, d data) (float64, error) {
	var sizes [2]int64
	for i := range sizes {
		if err := s.send(ctx, request{method: "PUT", path: fmt.Sprint("/c/", i), body: d}); err != nil {
			return 0, err
		}
		err := filepath.WalkDir(dir, func(_ string, entry fs.DirEntry, err error) error {
			if err != nil {
				return err
			}
			if info, err := entry.Info(); err == nil { // the server may remove a file meanwhile
				sizes[i] += info.Size()
			}
			return nil
		})
		if err != nil {
			return 0, err
		}
	}
	return float64(sizes[1]-sizes[0]) / float64(d.size), nil
}

// peakMemory returns a process's peak resident memory, in MiB.
func peakMemory(pid int) (float64, error) {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	if err != nil {
		return 0, err
	}
	var kibibytes float64
	_, peak, _ := strings.Cut(string(status), "VmHWM:")
	_, err = fmt.Sscan(peak, &kibibytes)
	return kibibytes / kib, err
}
