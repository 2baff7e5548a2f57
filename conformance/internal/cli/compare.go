package cli

import (
	"cmp"
	"fmt"
	"io"

	"github.com/pithos-api/pithos/reports"
)

type compareCommand struct {
	Reports []string `arg:"" name:"report.json" help:"One for each server."`
	Changes bool     `env:"-" help:"Tell what changed between two runs of one server, the earlier first."`
}

func (c *compareCommand) Run(out io.Writer) error {
	if c.Changes && len(c.Reports) != 2 {
		return fmt.Errorf("--changes needs two reports, the earlier and the later, and got %d", len(c.Reports))
	}
	var runs []*reports.Report
	for _, path := range c.Reports {
		run, err := reports.Read(path)
		if err != nil {
			return err
		}
		run.Server = cmp.Or(run.Server, run.URL, path)
		runs = append(runs, run)
	}
	if c.Changes {
		_, err := fmt.Fprint(out, reports.Changes(runs[0], runs[1]))
		return err
	}
	_, err := fmt.Fprint(out, reports.Compare(runs))
	return err
}
