//go:build !memoryonly

package main

import (
	"context"
	"fmt"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/pithos-api/pithos/reference"
)

type storageCommands struct {
	Check checkCommand `cmd:"" help:"Verify every block and record of a data directory. Exits with 3 if any is damaged."`
}

type checkCommand struct {
	Data string `required:"" placeholder:"DIR" help:"A data directory that no server is writing to. It may be read-only."`
}

func (c *checkCommand) Run() error {
	progress, erase := progressBar()
	findings, err := reference.Check(context.Background(), c.Data, progress)
	erase()
	if err != nil {
		return err
	}

	damaged := 0
	for _, damage := range findings.Damage {
		if damage.Object == "" {
			fmt.Printf("catalogue: %q\n", damage.Cause)
			continue
		}
		damaged++
		// Quoted, since a name may hold a line break or a terminal's escape sequence.
		fmt.Printf("damaged: %q: %q\n", damage.Object, damage.Cause)
	}
	fmt.Printf("objects: %d, blocks: %d, damaged objects: %d, faults in the catalogue: %d\n",
		findings.Objects, findings.Blocks, damaged, len(findings.Damage)-damaged)
	if damaged > 0 {
		return fmt.Errorf("%w: upload the same content again to repair an object, or delete it", errDamage)
	} else if len(findings.Damage) > 0 {
		return errDamage
	}
	return nil
}

// progressBar draws only on a terminal.
func progressBar() (update func(done, total int64), erase func()) {
	if !term.IsTerminal(int(os.Stderr.Fd())) || os.Getenv("TERM") == "dumb" {
		return nil, func() {}
	}
	var bar *progressbar.ProgressBar
	update = func(done, total int64) {
		if bar == nil {
			bar = progressbar.NewOptions64(total,
				progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetDescription("checking blocks"),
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
