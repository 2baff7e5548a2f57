// Package folder reads the folders that define profiles, and applies their overlays. It checks
// the form of each file, and leaves the meaning of ids to package spec.
package folder

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// The entries of a profile's folder.
const (
	ProfileFile     = "profile.yaml"
	overlaysDir     = "overlays"
	requirementsDir = "requirements"
)

// Folder is one profile's own files. The tagged fields are the keys of profile.yaml.
type Folder struct {
	Position
	Name     Text        `yaml:"name"`
	Extends  Text        `yaml:"extends"`
	Sources  string      `yaml:"sources"`
	Features []Feature   `yaml:"features"`
	Drops    []Selection `yaml:"drops"`
	Relaxes  []Selection `yaml:"relaxes"`

	BuiltIn bool

	// Overlays and RequirementFiles are in the order of their file names.
	Overlays         []Overlay
	RequirementFiles []RequirementFile
}

// Feature adds a feature, or changes how a server claims an inherited one.
type Feature struct {
	Position
	Name    string `yaml:"name"`
	Claim   string `yaml:"claim"`
	Flag    string `yaml:"flag"`
	Has     string `yaml:"has"`
	Enabled string `yaml:"enabled"`
	Why     string `yaml:"why"`
}

// Selection names the features and requirements to drop or relax.
type Selection struct {
	Position
	ID  Text   `yaml:"id"`
	Why string `yaml:"why"`
}

// Groups returns the groups of all the folder's requirement files.
func (f *Folder) Groups() (groups []Group) {
	for _, file := range f.RequirementFiles {
		groups = append(groups, file.Groups...)
	}
	return groups
}

// read reads the folder dir, and reports the mistakes of all its files together.
func read(fsys fs.FS, dir string) (*Folder, error) {
	f := &Folder{}
	if err := decodeFile(fsys, path.Join(dir, ProfileFile), f); err != nil {
		return nil, err
	}
	var overlaysErr, requirementsErr error
	f.Overlays, overlaysErr = decodeDir[Overlay](fsys, path.Join(dir, overlaysDir))
	f.RequirementFiles, requirementsErr = decodeDir[RequirementFile](fsys, path.Join(dir, requirementsDir))
	return f, errors.Join(refuseMisnamedDirs(fsys, dir), overlaysErr, requirementsErr)
}

var profileName = sync.OnceValue(func() *regexp.Regexp { // It takes milliseconds to compile.
	return regexp.MustCompile(`^[\pL\pN][-\pL\pM\pN ._]{0,63}$`)
})

func (f *Folder) validate() error {
	if f.Name.Value == "" {
		return f.Errorf("the profile needs a name")
	}
	if !profileName().MatchString(f.Name.Value) {
		return f.Name.Errorf("the name %q must be up to 64 letters, digits, spaces, dots, hyphens and underscores, starting with a letter or digit", f.Name.Value)
	}
	return nil
}

func (f *Feature) validate() error {
	switch {
	case f.Name == "":
		return f.Errorf("the feature needs a name")
	case f.Flag != "" && f.Claim == "":
		return f.Errorf("%s has a flag, so it needs the claim that the flag belongs to", f.Name)
	case f.Has+f.Enabled != "" && f.Claim == "":
		return f.Errorf("%s names a path in /info, so it needs a claim too", f.Name)
	}
	return nil
}

func (s *Selection) validate() error {
	switch {
	case s.ID.Value == "":
		return s.Errorf("the entry needs an id")
	case s.Why == "":
		return s.Errorf("%s needs a why", s.ID.Value)
	}
	return nil
}

// decodeDir decodes each file of an optional directory. It passes over notes and editors'
// files, and refuses anything else, which its author must have expected to be read.
func decodeDir[T any](fsys fs.FS, dir string) (files []T, err error) {
	entries, err := fs.ReadDir(fsys, dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	for _, entry := range entries {
		name, extension := path.Join(dir, entry.Name()), strings.ToLower(path.Ext(entry.Name()))
		switch {
		case strings.HasPrefix(entry.Name(), ".") || strings.HasSuffix(name, "~") || extension == ".md":
		case entry.IsDir() || !slices.Contains([]string{".yaml", ".yml", ".json"}, extension):
			err = errors.Join(err, fmt.Errorf("%s: only .yaml, .yml and .json files are read here", name))
		default:
			var file T
			err = errors.Join(err, decodeFile(fsys, name, &file))
			files = append(files, file)
		}
	}
	return files, err
}

// refuseMisnamedDirs finds entries such as "overlay" and "requirements.yaml", which would
// otherwise be ignored in silence.
func refuseMisnamedDirs(fsys fs.FS, dir string) error {
	entries, err := fs.ReadDir(fsys, dir)
	for _, entry := range entries {
		stem := strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(entry.Name()), ".yaml"), ".yml")
		for _, wanted := range []string{overlaysDir, requirementsDir} {
			if entry.Name() != wanted && (stem == wanted || stem+"s" == wanted) {
				err = errors.Join(err, fmt.Errorf("%s: this is not read: a profile keeps its %s in the directory %[2]s/", path.Join(dir, entry.Name()), wanted))
			}
		}
	}
	return err
}
