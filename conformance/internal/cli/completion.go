package cli

import (
	"embed"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/kong"
	"github.com/posener/complete"
	"github.com/willabides/kongplete"

	"github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

//go:embed completion
var completionScripts embed.FS

type completionCommand struct {
	Shell string `arg:"" enum:"bash,zsh,fish" help:"bash, zsh or fish."`
}

func (c *completionCommand) Run(out io.Writer) error {
	script, err := completionScripts.ReadFile("completion/" + c.Shell)
	if err != nil {
		return err
	}
	_, err = out.Write(script)
	return err
}

// completeCommand prints the words that may end a command line. If it prints none, the scripts offer files.
type completeCommand struct {
	Line string `env:"-" required:""`
}

func (c *completeCommand) Run(parser *kong.Context, out io.Writer) error {
	grammar, err := kongplete.Command(parser.Kong)
	if err != nil {
		return err
	}
	values := complete.Flags{
		"--profile": complete.PredictSet(spec.Names()...),
		"--only":    c.listOf(patterns),
		"--skip":    c.listOf(patterns),
		"--assume":  c.listOf(optionalFeatures),
		"--require": c.listOf(requirableFeatures),
	}
	for _, command := range grammar.Sub {
		for flag, predictor := range values {
			if _, has := command.GlobalFlags[flag]; has {
				command.GlobalFlags[flag] = predictor
			}
		}
	}

	// The library reads the line only from the environment.
	_, _ = os.Setenv("COMP_LINE", c.Line), os.Setenv("COMP_POINT", strconv.Itoa(len(c.Line)))
	completer := complete.New(parser.Model.Name, grammar)
	completer.Out = out
	completer.Complete()
	return nil
}

// listOf completes the item after the last comma, from what the line's profile has.
func (c *completeCommand) listOf(items func(profile *spec.Profile, typed string) []string) complete.PredictFunc {
	return func(line complete.Args) (words []string) {
		profile, err := loadProfile(c.profile())
		if err != nil {
			return nil
		}
		start := strings.LastIndex(line.Last, ",") + 1
		for _, item := range items(profile, line.Last[start:]) {
			words = append(words, line.Last[:start]+item)
		}
		slices.Sort(words)
		return slices.Compact(words)
	}
}

// profile returns the profile that the line would use so far.
func (c *completeCommand) profile() string {
	words := strings.Fields(strings.ReplaceAll(c.Line, "--profile=", "--profile "))
	if i := slices.Index(words, "--profile"); i >= 0 && i+1 < len(words) {
		return words[i+1]
	}
	if name := os.Getenv("PITHOS_PROFILE"); name != "" {
		return name
	}
	return spec.DefaultProfile
}

// patterns offers features and areas, then an area's requirements once a dot is typed, and then a
// requirement's checks, since there are thousands of them in all.
func patterns(profile *spec.Profile, typed string) (items []string) {
	plan, err := selectionFlags{loaded: profile}.plan(harness.Load)
	if err != nil {
		return nil
	}
	for _, check := range plan.All {
		switch {
		case strings.Contains(typed, "/"):
			items = append(items, check.ID)
		case strings.Contains(typed, "."):
			items = append(items, check.Requirement.ID)
		default:
			area, _, _ := strings.Cut(check.ID, ".")
			items = append(items, area)
			for _, feature := range check.Features {
				items = append(items, string(feature))
			}
		}
	}
	return items
}

func optionalFeatures(profile *spec.Profile, _ string) (names []string) {
	for _, feature := range profile.Optional() {
		names = append(names, feature.Name)
	}
	return names
}

func requirableFeatures(profile *spec.Profile, typed string) []string {
	return append(optionalFeatures(profile, typed), target.SecondUserFeature, target.AdminUserFeature)
}
