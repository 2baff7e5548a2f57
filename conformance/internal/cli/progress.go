package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/pithos-api/pithos/reports"
)

// failureLines is the most failed checks of one requirement that are named while a run goes on.
const failureLines = 4

// progress shows how far a run is: as a bar that is redrawn on a terminal, and as plain lines elsewhere.
type progress struct {
	out        io.Writer
	isTerminal bool

	total, done, failed int
	lastShown           time.Time

	failures map[string]int // by requirement
}

func newProgress(out io.Writer, total int) *progress {
	file, isFile := out.(*os.File)
	isTerminal := isFile && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" && os.Getenv("CI") == ""
	return &progress{out: out, isTerminal: isTerminal, total: total, lastShown: time.Now(), failures: map[string]int{}}
}

func (p *progress) show(results []reports.Result) {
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

	const width = 30
	switch since := time.Since(p.lastShown); {
	case p.isTerminal && since > 50*time.Millisecond:
		filled := width * p.done / p.total
		fmt.Fprintf(p.out, "\r[%s%s] %d/%d, %d failed\x1b[K", strings.Repeat("#", filled), strings.Repeat(".", width-filled), p.done, p.total, p.failed)
	case since > 15*time.Second:
		fmt.Fprintf(p.out, "%d/%d, %d failed\n", p.done, p.total, p.failed)
	default:
		return
	}
	p.lastShown = time.Now()
}

// printFailure prints the first few failures of each requirement, so that one cause does not fill a log.
func (p *progress) printFailure(result reports.Result) {
	p.failures[result.Requirement]++
	switch n := p.failures[result.Requirement]; {
	case n <= failureLines:
		fmt.Fprintf(p.out, "%s %s\n", result.Status, result.ID)
	case n == failureLines+1:
		fmt.Fprintf(p.out, "%s more checks of %s\n", result.Status, result.Requirement)
	}
}

func (p *progress) end() {
	if p.isTerminal {
		fmt.Fprint(p.out, "\r\x1b[K")
	}
}
