// Command bench measures the reference server beside its peers, over HTTP on
// loopback, and writes a table and a chart. Run it as `make bench`, on Linux.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"syscall"
	"time"

	"github.com/alecthomas/kong"
)

type bench struct {
	Parts []string `arg:"" optional:"" enum:"speed,scale,trips,footprint,suite" help:"speed, scale, trips, footprint or suite. Only a run of all parts, with the defaults, is published."`

	Servers []string      `default:"disk,memory,deployment,swift,radosgw,nginx" enum:"disk,memory,deployment,swift,radosgw,nginx" help:"The servers of the speed part."`
	Work    string        `placeholder:"TEXT" help:"Measure only the rows of the speed part that have this text in their names."`
	Round   time.Duration `default:"2s" help:"How long each server gets each small work in a round."`
	Rounds  int           `default:"5" help:"The median of this many rounds is reported."`
	Shrink  int           `default:"1" help:"Divide object sizes and counts by this, for a trial."`

	Pithosd string `default:"bin/pithosd" help:"The reference server."`
	Suite   string `default:"bin/pithos-conformance" help:"The suite."`
	Against string `placeholder:"PITHOSD" help:"Another build of the reference, to pair with each engine in the speed part."`
	Peers   string `default:"fixtures/peers" help:"The scripts that start the peers."`
	Dir     string `help:"Where all servers keep their data. It needs 35 GiB of real disk. The default is the temporary directory."`
	Publish string `placeholder:"DIR" help:"Write bench.md and bench.svg here."`

	workDir string
}

func main() {
	var b bench
	kong.Parse(&b, kong.Name("bench"))
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := b.run(ctx)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) run(ctx context.Context) (err error) {
	switch {
	case b.Rounds < 1 || b.Shrink < 1 || b.Shrink > 1000 || b.Round <= 0:
		return errors.New("--round and --rounds must be positive, and --shrink from 1 to 1000")
	case b.Publish != "" && (len(b.Parts) > 0 || b.Shrink > 1 || b.Against != "" || b.Work != "" || len(b.Servers) < len(serverNames)):
		return errors.New("only a whole run of one build can be published")
	}
	b.workDir, err = os.MkdirTemp(b.Dir, "pithos-bench.")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.workDir)) }()
	if err := os.Chmod(b.workDir, 0o711); err != nil { //nolint:gosec // PostgreSQL does not run as root, and must reach its folder.
		return err
	}

	r := results{machine: describeMachine(), rounds: b.Rounds, round: b.Round}
	for _, part := range []struct {
		name    string
		measure func(context.Context, *results) error
	}{{"speed", b.speed}, {"scale", b.scale}, {"trips", b.roundTrips}, {"footprint", b.footprint}, {"suite", b.suite}} {
		if len(b.Parts) > 0 && !slices.Contains(b.Parts, part.name) {
			continue
		}
		if err := part.measure(ctx, &r); err != nil {
			fmt.Print(r.markdown()) // The earlier parts took long.
			return fmt.Errorf("%s: %w", part.name, err)
		}
	}

	page := r.markdown()
	fmt.Print(page)
	if b.Publish == "" {
		return nil
	}
	return errors.Join(
		os.WriteFile(filepath.Join(b.Publish, "bench.md"), []byte(page), 0o644),
		os.WriteFile(filepath.Join(b.Publish, "bench.svg"), []byte(chart(r.speeds)), 0o644),
	)
}

func progress(format string, args ...any) { fmt.Fprintf(os.Stderr, format+"\n", args...) }
