package cli

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/pithos-api/pithos/spec"
	"github.com/pithos-api/pithos/spec/profiles"
)

// profileFlags say which profile to load.
type profileFlags struct {
	Profile     string `default:"pithos" help:"What the server must do: ${profiles}, or the path of a profile's folder, such as ./my-server."`
	Description string `placeholder:"FILE" help:"Use this OpenAPI file instead of the profile's own."`
}

func (f profileFlags) load() (*spec.Profile, error) {
	profile, err := loadProfile(f.Profile)
	if err != nil || f.Description == "" {
		return profile, err
	}
	document, err := os.ReadFile(f.Description)
	if err != nil {
		return nil, err
	}
	return profile.WithDescription(document)
}

// loadProfile never takes a bare name for a folder, so that a directory which happens to be
// called "swift" cannot replace the built-in profile.
func loadProfile(nameOrPath string) (*spec.Profile, error) {
	if strings.HasPrefix(nameOrPath, ".") || strings.Contains(filepath.ToSlash(nameOrPath), "/") {
		if filepath.Base(nameOrPath) == "profile.yaml" {
			return spec.LoadDir(filepath.Dir(nameOrPath))
		}
		return spec.LoadDir(nameOrPath)
	}
	if err := profiles.RequireKnown(nameOrPath); err != nil {
		return nil, fmt.Errorf("%w, or give the path of a folder, such as ./my-server", err)
	}
	return spec.Load(nameOrPath)
}

// baseOf returns the name of the built-in profile that a profile is, or extends.
func baseOf(profile *spec.Profile) string {
	if profile.Custom != nil {
		return profile.Custom.Extends
	}
	return profile.Name
}

// profileTitle names a profile within a sentence.
func profileTitle(profile *spec.Profile) string {
	if profile.Custom != nil {
		return "the custom profile " + profile.Name
	}
	return "the " + profile.Name + " profile"
}

// baseProfileCommand tells with-reference.sh which dialect to serve for a custom profile.
type baseProfileCommand struct{ profileFlags }

func (c *baseProfileCommand) Run(out io.Writer) error {
	profile, err := c.load()
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(out, baseOf(profile))
	return err
}
