package main

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

type results struct {
	machine string
	rounds  int
	round   time.Duration

	speeds  []speed
	costs   []cost
	figures []figure
	runs    []suiteRun
	trips   []trips
}

// speed is the rates of one workload: for each server, one rate per round.
type speed struct {
	workload
	rates map[string][]float64
}

// of returns a server's median rate, or 0 if the server was not measured.
func (s speed) of(server string) float64 {
	if len(s.rates[server]) == 0 {
		return 0
	}
	return median(s.rates[server])
}

type cost struct {
	name, sizes     string
	smaller, larger time.Duration
}

type figure struct {
	name         string
	value, limit float64
	unit         string
}

func (r *results) addFigure(name string, value, under float64, unit string) {
	r.figures = append(r.figures, figure{name, value, under, unit})
}

var labels = map[string]string{"disk": "reference, on disk", "memory": "reference, in memory", "deployment": "reference, PostgreSQL and S3", "swift": "Swift", "radosgw": "radosgw", "nginx": "nginx"}

func withCommas(n float64) string { return message.NewPrinter(language.English).Sprintf("%.0f", n) }

func verdict(met bool) string {
	if met {
		return "met"
	}
	return "**missed**"
}

func (r *results) markdown() string {
	var out strings.Builder
	fmt.Fprintf(&out, "# Speed and cost\n\nWritten by `make bench`, whose [method](../../reference/bench/README.md) is given apart.\n%s\n", r.machine)
	if len(r.speeds) > 0 {
		r.writeSpeeds(&out)
		r.writePairs(&out)
	}
	if len(r.costs) > 0 {
		fmt.Fprint(&out, "\n## Cost at ten times the data\n\n| request | at | smaller | larger | ratio | within 2x |\n|---|---|--:|--:|--:|---|\n")
	}
	for _, c := range r.costs {
		ratio := float64(c.larger) / float64(c.smaller)
		fmt.Fprintf(&out, "| %s | %s | %.2f ms | %.2f ms | %.2f | %s |\n", c.name, c.sizes, milliseconds(c.smaller), milliseconds(c.larger), ratio, verdict(ratio <= 2))
	}
	if len(r.figures) > 0 {
		fmt.Fprint(&out, "\n## Start-up, memory and space\n\n| figure | measured | target | |\n|---|--:|--:|---|\n")
	}
	for _, f := range r.figures {
		fmt.Fprintf(&out, "| %s | %.1f %s | under %s | %s |\n", f.name, f.value, f.unit, withCommas(f.limit), verdict(f.value < f.limit))
	}
	r.writeTrips(&out)
	r.writeRuns(&out)
	return out.String()
}

func (r *results) writeTrips(out *strings.Builder) {
	if len(r.trips) > 0 {
		fmt.Fprint(out, "\n## Round trips of a deployment\n\nThe mean for a request, in the `swift` dialect. The database's processor time includes its background work.\n\n")
		fmt.Fprint(out, "| request | to the database | to the bucket | time | the database's CPU |\n|---|--:|--:|--:|--:|\n")
	}
	for _, t := range r.trips {
		fmt.Fprintf(out, "| %s | %.1f | %.0f | %.2f ms | %.2f ms |\n", t.name, t.database, t.bucket, milliseconds(t.took), milliseconds(t.databaseCPU))
	}
}

func (r *results) writeRuns(out *strings.Builder) {
	if len(r.runs) > 0 {
		fmt.Fprintf(out, "\n## The suite\n\nA default run against the reference in memory, from launch to exit. On loopback it is the median of %d.\n\n", networkPaths[0].rounds)
		fmt.Fprint(out, "| profile | round trip | checks | requests | time | the suite's CPU | the server's CPU | target | |\n|---|---|--:|--:|--:|--:|--:|--:|---|\n")
	}
	for _, run := range r.runs {
		fmt.Fprintf(out, "| `%s` | %s | %s | %s | %.1f s | %.1f s | %.1f s | %.0f s | %s |\n",
			run.profile, run.path.name, withCommas(float64(run.checks)), withCommas(run.requests),
			run.took.Seconds(), run.suiteCPU.Seconds(), run.serverCPU.Seconds(), run.path.target.Seconds(), verdict(run.took <= run.path.target))
	}
}

func (r *results) writeSpeeds(out *strings.Builder) {
	fmt.Fprintf(out, "\n## Speed\n\n![The table below, as bars](bench.svg)\n\nThe median of %d rounds, and beneath it the slowest and the fastest. A round of small requests lasts %s.\n\n| work |", r.rounds, r.round)
	for _, name := range serverNames {
		fmt.Fprintf(out, " %s |", labels[name])
	}
	fmt.Fprintf(out, "\n|---|%s\n", strings.Repeat("--:|", len(serverNames)))
	for _, s := range r.speeds {
		fmt.Fprintf(out, "| %s, %s |", s.name, s.unit)
		for _, name := range serverNames {
			if rates := s.rates[name]; s.of(name) > 0 {
				fmt.Fprintf(out, " %s<br><sub>%s–%s</sub>", withCommas(s.of(name)), withCommas(slices.Min(rates)), withCommas(slices.Max(rates)))
			}
			fmt.Fprint(out, " |")
		}
		fmt.Fprintln(out)
	}

	fmt.Fprint(out, "\n| the disk engine's | against | ratio | target | |\n|---|---|--:|--:|---|\n")
	for _, s := range r.speeds {
		against := func(name string, rate, target float64) {
			if ratio := s.of("disk") / rate; rate > 0 && ratio > 0 {
				fmt.Fprintf(out, "| %s | %s | %.2fx | %gx | %s |\n", s.name, name, ratio, target, verdict(ratio >= target))
			}
		}
		against("the faster of Swift and radosgw", max(s.of("swift"), s.of("radosgw")), s.overPeers)
		if s.ceiling == "MD5" {
			against("one core's MD5, "+withCommas(s.of("MD5"))+" MiB/s", s.of("MD5"), s.ofCeiling)
		} else {
			against(s.ceiling, s.of(s.ceiling), s.ofCeiling)
		}
	}

	heading := "\n| a deployment's | against the faster of Swift and radosgw | ahead |\n|---|--:|---|\n"
	for _, s := range r.speeds {
		if peer := max(s.of("swift"), s.of("radosgw")); peer > 0 && s.of("deployment") > 0 {
			ratio, judged := s.of("deployment")/peer, "no target"
			if s.unit == "per s" {
				judged = verdict(ratio > 1)
			}
			fmt.Fprintf(out, "%s| %s | %.2fx | %s |\n", heading, s.name, ratio, judged)
			heading = ""
		}
	}
}

// writePairs compares each engine with the other build's, round by round, if there was one.
func (r *results) writePairs(out *strings.Builder) {
	heading := "\n## Against the other build\n\n| work | engine | median ratio | lowest | highest |\n|---|---|--:|--:|--:|\n"
	for _, s := range r.speeds {
		for _, engine := range []string{"disk", "memory"} {
			var ratios []float64
			for round, other := range s.rates[engine+otherBuild] {
				ratios = append(ratios, s.rates[engine][round]/other)
			}
			if len(ratios) > 0 {
				fmt.Fprintf(out, "%s| %s | %s | %.2fx | %.2fx | %.2fx |\n", heading, s.name, engine, median(ratios), slices.Min(ratios), slices.Max(ratios))
				heading = ""
			}
		}
	}
}

func describeMachine() string {
	processor := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo") // the architecture will do without it
	if match := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); match != nil {
		processor = string(match[1])
	}
	text := fmt.Sprintf("Measured on %s, on %d cores (%s), with %s", time.Now().Format(time.DateOnly), runtime.NumCPU(), processor, runtime.Version())
	if commit, err := exec.Command("git", "describe", "--always", "--dirty").Output(); err == nil {
		text += ", at `" + strings.TrimSpace(string(commit)) + "`"
	}
	return text + "."
}
