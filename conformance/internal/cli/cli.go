// Package cli is the pithos-conformance command line.
package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"

	"github.com/alecthomas/kong"

	_ "github.com/pithos-api/pithos/conformance/checks" // registers the specs
	"github.com/pithos-api/pithos/conformance/internal/gate"
	"github.com/pithos-api/pithos/spec"
)

// The exit statuses.
const (
	exitConforms      = 0
	exitNonconforming = 1
	exitNotJudged     = 2
)

// exit is an error that sets the exit status. The command has already printed the reason.
type exit int

func (e exit) Error() string { return fmt.Sprintf("exit status %d", int(e)) }

type commands struct {
	Version kong.VersionFlag `env:"-" help:"Print the version."`

	Run     runCommand     `cmd:"" help:"Judge a server. Exits 0 if it conforms, 1 if it does not, and 2 if it cannot be judged."`
	List    listCommand    `cmd:"" help:"Print the requirements and their checks."`
	Clean   cleanCommand   `cmd:"" help:"Remove what a killed run, or one with --keep, left in the account."`
	Compare compareCommand `cmd:"" help:"Print a matrix of servers, in Markdown, from their report.json files, or what changed between two runs."`
	OpenAPI openAPICommand `cmd:"" name:"openapi" help:"Print a profile's OpenAPI description."`

	Annotate   annotateCommand   `cmd:"" help:"Print the causes in a report.json as annotations for GitHub Actions."`
	Completion completionCommand `cmd:"" help:"Print the script that completes this command's arguments in a shell."`

	Complete    completeCommand    `cmd:"" hidden:""`
	BaseProfile baseProfileCommand `cmd:"" hidden:""`
}

func newParser(grammar any) (*kong.Kong, error) {
	return kong.New(grammar,
		kong.Name("pithos-conformance"),
		kong.Description("Holds a Pithos or Swift server to its API."),
		kong.WithHyphenPrefixedParameters(true), // Otherwise a key that starts with a hyphen would be printed in an error.
		helpVariables(),
		kong.DefaultEnvars("PITHOS"),
	)
}

func helpVariables() kong.Vars {
	return kong.Vars{"version": "pithos-conformance " + gate.Version(), "profiles": strings.Join(spec.Names(), ", ")}
}

// Main runs a command line, and returns its exit status.
func Main(args []string) int {
	debug.SetGCPercent(400) // The heap is small, and by default a third of the time goes to collecting it.
	err := run(args)
	if status, ok := errors.AsType[exit](err); ok {
		return int(status)
	} else if err != nil {
		fmt.Fprintln(os.Stderr, "pithos-conformance:", err)
		return exitNotJudged
	}
	return exitConforms
}

func run(args []string) error {
	parser, err := newParser(&commands{})
	if err != nil {
		return err
	}
	command, err := parser.Parse(args)
	if err != nil {
		return fmt.Errorf("%w (see --help)", err)
	}
	command.BindTo(os.Stdout, (*io.Writer)(nil))
	return command.Run()
}
