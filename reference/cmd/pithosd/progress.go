//go:build !memoryonly

package main

import (
	"fmt"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// logEvery is how often progress is written to a log.
const logEvery = 15 * time.Second

// progressBar draws a bar on a terminal, and elsewhere writes a line now and then.
func progressBar(doing string) (update func(done, total int64), erase func()) {
	if !term.IsTerminal(int(os.Stderr.Fd())) || os.Getenv("TERM") == "dumb" {
		last := time.Now()
		return func(done, total int64) {
			if time.Since(last) >= logEvery {
				last = time.Now()
				fmt.Fprintf(os.Stderr, "%s: %d of %d\n", doing, done, total)
			}
		}, func() {}
	}
	var bar *progressbar.ProgressBar
	update = func(done, total int64) {
		if bar == nil {
			bar = progressbar.NewOptions64(total,
				progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetDescription(doing),
				progressbar.OptionShowCount(), progressbar.OptionFullWidth(), progressbar.OptionThrottle(100*time.Millisecond),
				progressbar.OptionClearOnFinish())
		}
		_ = bar.Set64(done) // a bar that cannot be drawn is no reason to stop
	}
	return update, func() {
		if bar != nil {
			_ = bar.Finish()
		}
	}
}
