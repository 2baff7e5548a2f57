//go:build memoryonly

package reference

import (
	"errors"
	"log/slog"

	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// The tag memoryonly leaves out the other engines, whose libraries take longer to compile than the rest of the server.

func openDirectory(Config, store.Layout, *slog.Logger) (engine.Engine, store.Layout, error) {
	return nil, store.Layout{}, errors.New("this server was built with the tag memoryonly")
}
