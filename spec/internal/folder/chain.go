package folder

import (
	"errors"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// Chain is a profile's folder and the folders that it inherits from, the root first.
type Chain []*Folder

// maxChain limits the length of a chain. It stops a cycle through symbolic links, which a
// comparison of paths would miss.
const maxChain = 16

// Names returns the names of the built-in profiles, sorted. Each is a directory of builtIn.
func Names(builtIn fs.FS) []string {
	files, _ := fs.Glob(builtIn, "*/"+ProfileFile) // The pattern is well-formed.
	var names []string
	for _, file := range files {
		names = append(names, path.Dir(file))
	}
	return names
}

// IsPath reports whether a reference to a profile is the path of a folder rather than a name.
func IsPath(reference string) bool {
	return strings.HasPrefix(reference, ".") || strings.Contains(filepath.ToSlash(reference), "/")
}

// ReadBuiltIn reads the chain of a built-in profile.
func ReadBuiltIn(builtIn fs.FS, name string) (chain Chain, err error) {
	for name != "" {
		f, err := read(builtIn, name)
		if err != nil {
			return nil, err
		}
		f.BuiltIn = true
		chain, name = slices.Insert(chain, 0, f), f.Extends.Value
	}
	return chain, nil
}

// ReadCustom reads the chain of the folder dir of fsys, which must lead to a built-in profile.
func ReadCustom(builtIn, fsys fs.FS, dir string) (Chain, error) {
	dirs := []string{path.Clean(dir)}
	f, err := read(fsys, dirs[0])
	if err != nil {
		return nil, err
	}
	chain := Chain{f}
	for IsPath(f.Extends.Value) {
		extends := f.Extends
		parent := path.Clean(filepath.ToSlash(extends.Value))
		if !filepath.IsAbs(extends.Value) {
			parent = path.Join(dirs[len(dirs)-1], parent)
		}
		isCycle := slices.Contains(dirs, parent) || len(dirs) == maxChain
		dirs = append(dirs, parent)
		if isCycle {
			return nil, extends.Errorf("the profiles extend each other in a cycle: %s", strings.Join(dirs, " -> "))
		}
		f, err = read(fsys, parent)
		if _, unreadable := errors.AsType[*fs.PathError](err); unreadable {
			return nil, extends.Errorf("cannot extend %s: %w", extends.Value, err)
		} else if err != nil {
			return nil, err
		}
		chain = slices.Insert(chain, 0, f)
	}

	names := Names(builtIn)
	choices := strings.Join(names, ", ") + ", or the path of a folder, such as ../base"
	if f.Extends.Value == "" {
		return nil, f.Errorf("the profile needs extends: %s", choices)
	}
	if !slices.Contains(names, f.Extends.Value) {
		return nil, f.Extends.Errorf("there is no built-in profile %q to extend: choose from %s", f.Extends.Value, choices)
	}
	base, err := ReadBuiltIn(builtIn, f.Extends.Value)
	return append(base, chain...), err
}

// Actions returns the actions of all the chain's overlays, in the order in which they apply.
func (c Chain) Actions() (actions []Action) {
	for _, f := range c {
		for _, overlay := range f.Overlays {
			for _, action := range overlay.Actions {
				action.custom, action.version10 = !f.BuiltIn, strings.HasPrefix(overlay.Version, "1.0")
				actions = append(actions, action)
			}
		}
	}
	return actions
}

// BuiltIn returns the part of the chain that is built in.
func (c Chain) BuiltIn() Chain {
	return slices.DeleteFunc(slices.Clone(c), func(f *Folder) bool { return !f.BuiltIn })
}

// Name returns the name of the chain's last profile.
func (c Chain) Name() string { return c[len(c)-1].Name.Value }
