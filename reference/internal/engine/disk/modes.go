package disk

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
)

// ownFiles matches the names that the engine and Pebble give to files, by subdirectory.
var ownFiles = map[string]*regexp.Regexp{
	catalogueDirectory: regexp.MustCompile(`^(\d+\.(sst|log)|(MANIFEST|OPTIONS)-\d+|marker\..+|LOCK)$`),
	packDirectory:      regexp.MustCompile(`^[0-9a-f]{8}\.pack$`),
}

// makePrivate removes any access that an earlier release or a copying tool gave other users to
// the engine's files. The data directory itself, other files in it and the targets of links
// belong to the user, and keep their modes. makePrivate continues after an error, and returns
// the first error.
func makePrivate(dir string) error {
	if runtime.GOOS == "windows" { // Windows uses access lists instead of modes
		return nil
	}
	err := cmp.Or(restrict(filepath.Join(dir, formatFile)), restrict(filepath.Join(dir, lockFile)))
	for name, own := range ownFiles {
		subdirectory := filepath.Join(dir, name)
		entries, listErr := os.ReadDir(subdirectory)
		if errors.Is(listErr, os.ErrNotExist) {
			continue
		}
		err = cmp.Or(err, listErr, restrict(subdirectory))
		for _, entry := range entries {
			if own.MatchString(entry.Name()) {
				err = cmp.Or(err, restrict(filepath.Join(subdirectory, entry.Name())))
			}
		}
	}
	return err
}

func restrict(path string) error {
	const others os.FileMode = 0o077
	info, err := os.Lstat(path)
	if err != nil || info.Mode().Type() == os.ModeSymlink || info.Mode()&others == 0 {
		return err
	}
	return os.Chmod(path, info.Mode()&^others)
}
