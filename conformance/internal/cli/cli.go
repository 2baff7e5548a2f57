// Package cli is the pithos-conformance command line.
package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"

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

// exit ends a command that has already said why.
type exit int

func (e exit) Error() string { return fmt.Sprintf("exit status %d", int(e)) }

type commands struct {
	Version kong.VersionFlag `env:"-" help:"Print the version."`

	Run     runCommand     `cmd:"" help:"Judge a server. Exits 0 if it conforms, 1 if it does not, and 2 if it cannot be judged."`
	List    listCommand    `cmd:"" help:"Print the requirements and their checks."`
	Clean   cleanCommand   `cmd:"" help:"Remove what a killed run, or one with --keep, left in the account."`
	Compare compareCommand `cmd:"" help:"Print a matrix of servers, in Markdown, from their report.json files."`
	Worker  workerCommand  `cmd:"" hidden:""`
	OpenAPI openAPICommand `cmd:"" name:"openapi" help:"Print a profile's OpenAPI description."`
}

func newParser(grammar any) (*kong.Kong, error) {
	return kong.New(grammar,
		kong.Name("pithos-conformance"),
		kong.Description("Holds a Pithos or Swift server to its API."),
		kong.WithHyphenPrefixedParameters(true), // or the error for a key that starts with one would print it
		kong.Vars{"version": "pithos-conformance " + gate.Version()},
		kong.DefaultEnvars("PITHOS"),
	)
}

// Main runs a command line, and returns its exit status.
func Main(args []string) int {
	debug.SetGCPercent(400) // the heap is small, and a third of the time went to collecting it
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

type profileFlags struct {
	Profile     string `default:"pithos" help:"The profile, one consistent set of answers: pithos, pithos-0.16, swift or radosgw."`
	Description string `placeholder:"FILE" help:"Use this OpenAPI file instead of the profile's own."`
}

func (f profileFlags) load() (*spec.Profile, error) {
	if f.Description == "" {
		return spec.Load(f.Profile)
	}
	document, err := os.ReadFile(f.Description)
	if err != nil {
		return nil, err
	}
	return spec.Parse(f.Profile, document)
}

type openAPICommand struct {
	profileFlags
}

func (c *openAPICommand) Run(out io.Writer) error {
	profile, err := c.load()
	if err != nil {
		return err
	}
	_, err = out.Write(profile.Document)
	return err
}
