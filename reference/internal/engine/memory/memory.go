// Package memory is the engine that keeps everything in the process.
package memory

import (
	"github.com/pithos-api/pithos/reference/internal/engine"
)

type memory struct {
	*catalogue
	*blocks
}

// New returns an empty engine.
func New() engine.Engine { return memory{newCatalogue(), newBlocks()} }

func (memory) Close() error { return nil }
