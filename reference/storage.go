package reference

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/control"
	"github.com/pithos-api/pithos/reference/internal/deployment"
	"github.com/pithos-api/pithos/reference/internal/engine/memory"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// expiryGrace is how long X-Open-Expired finds an expired object. It is the interval of Swift's expirer.
const expiryGrace = 5 * time.Minute

// storage is an open store, and the deployment that it is in, if any.
type storage struct {
	*store.Store
	shared *deployment.Storage

	// accounts are the stored accounts whose names start with [auth.AccountPrefix].
	accounts []string
}

func openStorage(config Config, clock *control.Clock, logger *slog.Logger) (s storage, err error) {
	asked := store.Layout{BlockSize: config.BlockSize, BlockHash: config.BlockHash}
	opts := store.Options{
		Layout: store.Layout{BlockSize: cmp.Or(asked.BlockSize, store.DefaultLayout.BlockSize), BlockHash: cmp.Or(asked.BlockHash, store.DefaultLayout.BlockHash)},
		Now:    clock.Now, Logger: logger, AccountQuota: config.AccountQuota, ExpiryGrace: expiryGrace,
	}
	// The layout is validated here, before new storage would record an invalid one.
	if err := opts.Layout.Validate(); err != nil {
		return s, err
	}

	e, where := memory.NewWithin(cmp.Or(config.MaxMemory, 8<<30)), "memory"
	switch {
	case config.DataDir != "":
		where = "data directory " + config.DataDir
		e, opts.Layout, err = openDirectory(config, opts.Layout, logger)
	case config.Deployment != nil:
		s.shared, err = config.Deployment(asked, opts.Layout)
		if err != nil {
			return s, err
		}
		e, where, opts.Layout, opts.Created = s.shared.Engine, "the deployment", s.shared.Layout, s.shared.Created
	}
	if err != nil {
		return s, fmt.Errorf("%s: %w", where, err)
	}
	s.Store, err = store.Open(e, opts)
	if err != nil {
		return s, errors.Join(fmt.Errorf("%s: %w", where, err), e.Close())
	}
	s.accounts, err = s.AccountsWithPrefix(context.Background(), auth.AccountPrefix)
	if err != nil {
		return s, errors.Join(fmt.Errorf("%s: %w", where, err), s.Close())
	}
	return s, nil
}
