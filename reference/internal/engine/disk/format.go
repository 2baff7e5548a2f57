package disk

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"

	"github.com/cockroachdb/pebble/v2/vfs"
)

const (
	formatVersion = 1

	formatFile = "format.json"
	formatTemp = formatFile + ".new"
	lockFile   = "lock"
	probeFile  = "probe"

	catalogueDirectory = "catalogue"
	packDirectory      = "packs"
	salvageFile        = "salvage" // in the catalogue's directory
)

// Layout is how objects are cut into blocks. It is fixed when a directory is made.
type Layout struct {
	BlockSize int    `json:"block_size"`
	BlockHash string `json:"block_hash"`
}

type format struct {
	Version int `json:"version"`
	Layout
}

// requireDirectory refuses anything but a data directory.
func requireDirectory(fs vfs.FS, dir string) error {
	if _, err := fs.Stat(dir); errors.Is(err, os.ErrNotExist) {
		return errors.New("it does not exist")
	}
	_, err := fs.Stat(fs.PathJoin(dir, formatFile))
	if errors.Is(err, os.ErrNotExist) {
		return fmt.Errorf("it has no %s", formatFile)
	}
	return err
}

// loadOrCreateFormat returns the directory's layout. In a new directory it first writes the
// format file.
func loadOrCreateFormat(fs vfs.FS, dir string, asked, defaults Layout) (Layout, error) {
	found, err := readFormat(fs, dir)
	switch {
	case errors.Is(err, os.ErrNotExist):
		layout := Layout{cmp.Or(asked.BlockSize, defaults.BlockSize), cmp.Or(asked.BlockHash, defaults.BlockHash)}
		return layout, writeFormat(fs, dir, format{formatVersion, layout})
	case err != nil:
		return Layout{}, fmt.Errorf("reading %s: %w", formatFile, err)
	case found.Version != formatVersion:
		return Layout{}, fmt.Errorf("it has format %d, and this server reads format %d", found.Version, formatVersion)
	case asked.BlockSize != 0 && asked.BlockSize != found.BlockSize:
		return Layout{}, fmt.Errorf("it was made with block size %d, not %d", found.BlockSize, asked.BlockSize)
	case asked.BlockHash != "" && asked.BlockHash != found.BlockHash:
		return Layout{}, fmt.Errorf("it was made with block hash %s, not %s", found.BlockHash, asked.BlockHash)
	}
	return found.Layout, nil
}

func readFormat(fs vfs.FS, dir string) (found format, err error) {
	file, err := fs.Open(fs.PathJoin(dir, formatFile))
	if err != nil {
		return found, err
	}
	err = json.NewDecoder(file).Decode(&found)
	return found, errors.Join(err, file.Close())
}

// writeFormat renames the file into place, so that a crash leaves it whole or absent.
func writeFormat(fs vfs.FS, dir string, f format) error {
	temp := fs.PathJoin(dir, formatTemp)
	file, err := fs.Create(temp, vfs.WriteCategoryUnspecified)
	if err != nil {
		return err
	}
	if err := errors.Join(json.NewEncoder(file).Encode(f), file.Sync(), file.Close()); err != nil {
		return err
	}
	if err := fs.Rename(temp, fs.PathJoin(dir, formatFile)); err != nil {
		return err
	}
	return syncDirectory(fs, dir)
}

// makeDirectory creates dir and its parents, durably.
func makeDirectory(fs vfs.FS, dir string) error {
	parent := fs.PathDir(dir)
	if _, err := fs.Stat(dir); !errors.Is(err, os.ErrNotExist) || parent == dir {
		return err
	}
	if err := makeDirectory(fs, parent); err != nil {
		return err
	}
	if err := fs.MkdirAll(dir, privateDirectory); err != nil {
		return err
	}
	return syncDirectory(fs, parent)
}

func syncDirectory(fs vfs.FS, dir string) error {
	file, err := fs.OpenDir(dir)
	if err != nil {
		return err
	}
	return errors.Join(file.Sync(), file.Close())
}
