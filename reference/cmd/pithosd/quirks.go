package main

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/pithos-api/pithos/reference"
)

type quirksCommand struct{}

func (quirksCommand) Run() error {
	listQuirks(os.Stdout)
	return nil
}

func listQuirks(w io.Writer) {
	for _, q := range reference.KnownQuirks() {
		legality := "legal"
		if !q.Legal {
			legality = "not legal"
		}
		fmt.Fprintf(w, "%s\n  %s\n  Seen on: %s\n  Acts in: %s (%s)\n\n", q.Name, q.Effect, q.SeenOn, strings.Join(q.Dialects, ", "), legality)
	}
	fmt.Fprintln(w, `Give --quirks some names with commas between them, or "legal", or "all".`)
}

// quirkNames returns the names of --quirks, without the spaces and the empty names that a list may have.
func (c *serveCommand) quirkNames() []string { return strings.Fields(strings.Join(c.Quirks, " ")) }
