package main

import (
	"fmt"
	"strings"

	"github.com/pithos-api/pithos/reference"
)

type quirksCommand struct{}

func (quirksCommand) Run() error {
	_, err := fmt.Print(quirkList())
	return err
}

func quirkList() string {
	w := new(strings.Builder)
	for _, q := range reference.KnownQuirks() {
		legality := "legal"
		if !q.Legal {
			legality = "not legal"
		}
		fmt.Fprintf(w, "%s\n  %s\n  Seen on: %s\n  Acts in: %s (%s)\n\n", q.Name, q.Effect, q.SeenOn, strings.Join(q.Dialects, ", "), legality)
	}
	fmt.Fprintln(w, `Give --quirks some names with commas between them, or "legal", or "all".`)
	return w.String()
}

// quirkNames returns the names of --quirks, without the spaces and the empty names that a list may have.
func (c *serveCommand) quirkNames() []string { return strings.Fields(strings.Join(c.Quirks, " ")) }
