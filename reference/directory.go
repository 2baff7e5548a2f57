//go:build !memoryonly

package reference

import (
	"log/slog"

	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/engine/disk"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// openDirectory returns the directory's engine and layout. A new directory gets the layout ofNew.
func openDirectory(config Config, ofNew store.Layout, logger *slog.Logger) (engine.Engine, store.Layout, error) {
	dir, err := disk.Open(config.DataDir, disk.Options{
		Layout:  disk.Layout{BlockSize: config.BlockSize, BlockHash: config.BlockHash},
		Default: disk.Layout(ofNew),
		Logger:  logger,
	})
	if err != nil {
		return nil, ofNew, err
	}
	return dir, store.Layout(dir.Layout), nil
}
