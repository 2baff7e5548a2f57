package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/evidence"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

type cleanCommand struct{ serverFlags }

func (c *cleanCommand) Run(out io.Writer) error {
	config, err := c.config()
	if err != nil {
		return err
	}
	profile, err := spec.Load(spec.DefaultProfile)
	if err != nil {
		return err
	}
	session, err := target.ConnectToClean(config, profile)
	if err != nil {
		return c.withAdvice(err, "clean")
	}
	formatter := evidence.Formatter{Session: session}

	removed, leftovers, err := session.Clean(c.Wait, sayWaiting(out))
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "Containers removed from %s: %d\n", formatter.Text(session.StorageURL()), removed)
	if len(leftovers) == 0 {
		return nil
	}
	return errors.New(formatter.Text(strings.Join(leftovers, "\n")) + "\n" + strings.TrimSuffix(c.cleanupAdvice(os.Args[0], formatter.Repair()), "\n"))
}

// cleanupAdvice tells the user how to remove what a run left. repair is the shell commands that
// restore the account's metadata, or "" if it is intact.
func (f serverFlags) cleanupAdvice(program, repair string) string {
	text := "\nOnce the server answers, this removes what is left:\n\n" + f.commandLine(program, "clean") + "\n\n"
	if repair != "" {
		text += "Until the account's metadata is put back, other clients may fail. If `clean` cannot do that, this does:\n\n" + repair + "\n"
	}
	return text
}
