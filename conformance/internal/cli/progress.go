package cli

import (
	"fmt"
	"io"
	"math"
	"strings"
	"time"

	"github.com/pithos-api/pithos/reports"
)

// These bound the failed checks that a log names while a run goes on.
const (
	failureLines = 4  // of one cause
	causeLines   = 10 // causes
)

// progress shows how far a run is: as a bar that is redrawn on a terminal, and as plain lines elsewhere.
type progress struct {
	out        io.Writer
	isTerminal bool

	total, done, failed int
	lastShown           time.Time

	failures map[string]int // by symptom
}

func newProgress(out io.Writer, total int) *progress {
	_, _, isTerminal := terminalSize(out)
	return &progress{out: out, isTerminal: isTerminal, total: total, lastShown: time.Now(), failures: map[string]int{}}
}

func (p *progress) add(results []reports.Result) {
	for _, result := range results {
		if result.SeenIn == "" { // A departure from the description is not one of the checks.
			p.done++
		}
		if result.Status == reports.Fail || result.Status == reports.Error {
			p.failed++
			if !p.isTerminal {
				p.printFailure(result)
			}
		}
	}
}

// show draws the progress, unless it was drawn a moment ago. left is 0 if the time left is not known.
func (p *progress) show(left time.Duration) {
	const width = 30
	switch since := time.Since(p.lastShown); {
	case p.isTerminal && since > 100*time.Millisecond:
		filled := width * p.done / p.total
		fmt.Fprintf(p.out, "\r[%s%s] %s\x1b[K", strings.Repeat("#", filled), strings.Repeat(".", width-filled), p.text(left))
	case since > 15*time.Second:
		fmt.Fprintln(p.out, p.text(left))
	default:
		return
	}
	p.lastShown = time.Now()
}

func (p *progress) text(left time.Duration) string {
	text := fmt.Sprintf("%d/%d, %d failed", p.done, p.total, p.failed)
	switch {
	case left > 90*time.Second:
		return fmt.Sprintf("%s, about %.0f min left", text, left.Minutes())
	case left > 0:
		return fmt.Sprintf("%s, about %.0f s left", text, math.Ceil(left.Seconds()))
	}
	return text
}

// printFailure prints the first few failures of the first few causes, so that they do not fill a log.
func (p *progress) printFailure(result reports.Result) {
	symptom := result.Symptom()
	if p.failures[symptom] == 0 && len(p.failures) == causeLines {
		return
	}
	p.failures[symptom]++
	switch n := p.failures[symptom]; {
	case n <= failureLines:
		fmt.Fprintf(p.out, "%s %s\n", result.Status, result.ID)
	case n == failureLines+1:
		fmt.Fprintf(p.out, "%s more checks: %s\n", result.Status, symptom)
	}
}

func (p *progress) end() {
	if p.isTerminal {
		fmt.Fprint(p.out, "\r\x1b[K")
	}
}
