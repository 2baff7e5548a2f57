package main

import (
	"embed"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/alecthomas/kong"
	"github.com/posener/complete"
	"github.com/willabides/kongplete"

	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/spec/profiles"
)

//go:embed completion
var completionScripts embed.FS

type completionCommand struct {
	Shell string `arg:"" enum:"bash,zsh,fish" help:"bash, zsh or fish."`
}

func (c *completionCommand) Run() error {
	script, err := completionScripts.ReadFile("completion/" + c.Shell)
	if err != nil {
		return err
	}
	_, err = fmt.Printf("%s", script)
	return err
}

// completeCommand prints the words that may end a command line. If it prints none, the scripts offer files.
type completeCommand struct {
	Line string `env:"-" required:""`
}

func (c *completeCommand) Run(parser *kong.Context) error {
	grammar, err := kongplete.Command(parser.Kong, kongplete.WithPredictors(map[string]complete.Predictor{
		"profile":    complete.PredictSet(profiles.Names()...),
		"block-hash": complete.PredictSet("sha1", "sha256"),
		"log-level":  complete.PredictSet("debug", "info", "warn", "error"),
		"quirks":     complete.PredictFunc(predictQuirks),
	}))
	if err != nil {
		return err
	}
	grammar.Flags = grammar.Sub["serve"].GlobalFlags // The flags of the default command need no "serve".

	// The library reads the line only from the environment.
	_, _ = os.Setenv("COMP_LINE", c.Line), os.Setenv("COMP_POINT", strconv.Itoa(len(c.Line)))
	complete.New(parser.Model.Name, grammar).Complete()
	return nil
}

// predictQuirks completes the name after the last comma.
func predictQuirks(line complete.Args) []string {
	before := line.Last[:strings.LastIndex(line.Last, ",")+1]
	words := []string{before + "legal", before + "all"}
	for _, quirk := range reference.KnownQuirks() {
		words = append(words, before+quirk.Name)
	}
	return words
}
