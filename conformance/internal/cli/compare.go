package cli

import (
	"cmp"
	"fmt"
	"io"

	"github.com/pithos-api/pithos/reports"
)

type compareCommand struct {
	Reports []string `arg:"" name:"report.json" help:"One for each server."`
}

func (c *compareCommand) Run(out io.Writer) error {
	var runs []*reports.Report
	for _, path := range c.Reports {
		run, err := reports.Read(path)
		if err != nil {
			return err
		}
		run.Server = cmp.Or(run.Server, run.URL, path)
		runs = append(runs, run)
	}
	_, err := fmt.Fprint(out, reports.Compare(runs))
	return err
}
