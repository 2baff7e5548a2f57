package main

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"time"
)

const (
	folders = 20
	rare    = 20 // objects that have the rare key
	samples = 201
)

// probe is a request whose cost must not depend on the size of its container or object.
type probe struct {
	name string
	do   job
}

// scale times the same requests at one and ten times the data, in the same server.
func (b *bench) scale(ctx context.Context, r *results) error {
	const sizes = "100,000 and 1,000,000 objects"
	dir, count := filepath.Join(b.workDir, "scale"), 1_000_000/b.Shrink
	err := b.withReference(ctx, dir, func(s *server) error {
		progress("storing %d and %d objects", count/10, count)
		if err := errors.Join(fillContainer(ctx, s, "fewer", count/10), fillContainer(ctx, s, "more", count)); err != nil {
			return err
		}
		b.settle(ctx)
		return r.compare(ctx, sizes, containerProbes(s, "/fewer"), containerProbes(s, "/more"))
	})
	if err != nil {
		return err
	}

	opening, err := b.startTime(ctx, dir, 5)
	if err != nil {
		return err
	}
	r.addFigure("From launch to the first answer, with 1,100,000 objects on disk", milliseconds(opening), 1000, "ms")

	progress("migrating them to a deployment")
	shared, err := b.startDeployment(ctx, "pithos", dir+"-deployment", dir)
	if err != nil {
		return err
	}
	b.settle(ctx)
	err = r.compare(ctx, sizes+", in a deployment", containerProbes(shared, "/fewer"), containerProbes(shared, "/more"))
	if err := errors.Join(err, shared.stop()); err != nil {
		return err
	}

	return errors.Join(os.RemoveAll(dir), b.withReference(ctx, dir, func(s *server) error {
		smaller, larger := int64(100*mib/b.Shrink), int64(gib/b.Shrink)
		if err := errors.Join(s.makeContainer(ctx, "c"), s.put(ctx, "/c/smaller", smaller), s.put(ctx, "/c/larger", larger)); err != nil {
			return err
		}
		b.settle(ctx)
		return r.compare(ctx, "100 MiB and 1 GiB", objectProbes(s, "/c/smaller", smaller), objectProbes(s, "/c/larger", larger))
	}))
}

func fillContainer(ctx context.Context, s *server, name string, count int) error {
	if err := s.makeContainer(ctx, name); err != nil {
		return err
	}
	return runCount(ctx, count, func(ctx context.Context, i int) error {
		header := http.Header{"X-Object-Meta-Common": {"yes"}}
		if i%(count/rare) == 0 {
			header.Set("X-Object-Meta-Rare", "yes")
		}
		path := fmt.Sprintf("/%s/%02d/%07d", name, i*folders/count, i)
		return s.send(ctx, request{method: "PUT", path: path, header: header, body: newData(16)})
	})
}

func containerProbes(s *server, container string) []probe {
	list := func(query string, entries int64) job {
		return func(ctx context.Context, _ int) error { return s.get(ctx, container+"?format=json&"+query, entries*16) }
	}
	return []probe{
		{"A page of 500, from the middle", list("limit=500&marker=10/", 50)},
		{"Container HEAD", func(ctx context.Context, _ int) error { return s.send(ctx, request{method: "HEAD", path: container}) }},
		{"`meta=` for a key that 20 objects have", list("meta=Rare", rare)},
		{"`delimiter=/` over 20 folders", list("delimiter=/", folders)},
	}
}

func objectProbes(s *server, object string, size int64) []probe {
	update := func(ctx context.Context, span string) error {
		header := http.Header{"Content-Range": {"bytes " + span + "/*"}}
		return s.send(ctx, request{method: "POST", path: object, header: header, body: newData(smallSize)})
	}
	return []probe{
		{"Update of 4 KiB", func(ctx context.Context, i int) error { return update(ctx, fmt.Sprint(size/samples*int64(i), "-")) }},
		{"Append of 4 KiB", func(ctx context.Context, _ int) error { return update(ctx, "*") }},
		{"COPY", func(ctx context.Context, i int) error {
			return s.send(ctx, request{method: "COPY", path: object, header: http.Header{"Destination": {fmt.Sprint(object, "-", i)}}})
		}},
		{"Object HEAD", func(ctx context.Context, _ int) error { return s.send(ctx, request{method: "HEAD", path: object}) }},
	}
}

// compare times each probe at both sizes, alternating between them request by request.
func (r *results) compare(ctx context.Context, sizes string, smaller, larger []probe) error {
	for p := range smaller {
		var took [2][]time.Duration
		for i := range samples {
			for side, probe := range []probe{smaller[p], larger[p]} {
				began := time.Now()
				if err := probe.do(ctx, i); err != nil {
					return err
				}
				took[side] = append(took[side], time.Since(began))
			}
		}
		r.costs = append(r.costs, cost{smaller[p].name, sizes, median(took[0]), median(took[1])})
	}
	return nil
}

// startTime returns the median time from launch until an account HEAD is answered.
func (b *bench) startTime(ctx context.Context, dir string, count int) (time.Duration, error) {
	var took []time.Duration
	for range count {
		began := time.Now()
		err := b.withReference(ctx, dir, func(s *server) error {
			defer func() { took = append(took, time.Since(began)) }()
			return s.send(ctx, request{method: "HEAD"})
		})
		if err != nil {
			return 0, err
		}
	}
	return median(took), nil
}

func milliseconds(d time.Duration) float64 { return d.Seconds() * 1000 }
