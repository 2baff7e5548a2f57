package reference

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/pithos-api/pithos/reference/internal/control"
	"github.com/pithos-api/pithos/reference/internal/engine/memory"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// expiryGrace is how long X-Open-Expired finds an expired object. It is the interval of Swift's expirer.
const expiryGrace = 5 * time.Minute

func openStore(config Config, clock *control.Clock, logger *slog.Logger) (_ *store.Store, err error) {
	layout := store.Layout{
		BlockSize: cmp.Or(config.BlockSize, store.DefaultLayout.BlockSize),
		BlockHash: cmp.Or(config.BlockHash, store.DefaultLayout.BlockHash),
	}
	// The layout is validated here, before a new data directory would record an invalid one.
	if err := layout.Validate(); err != nil {
		return nil, err
	}

	storage := memory.NewWithin(cmp.Or(config.MaxMemory, 8<<30))
	if config.DataDir != "" {
		storage, layout, err = openDirectory(config, layout, logger)
		if err != nil {
			return nil, fmt.Errorf("data directory %s: %w", config.DataDir, err)
		}
	}
	objects, err := store.Open(storage, store.Options{Layout: layout, Now: clock.Now, Logger: logger, AccountQuota: config.AccountQuota, ExpiryGrace: expiryGrace})
	if err != nil {
		return nil, errors.Join(fmt.Errorf("data directory %s: %w", config.DataDir, err), storage.Close())
	}
	return objects, nil
}
