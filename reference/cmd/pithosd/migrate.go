//go:build !memoryonly

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"os/signal"
	"syscall"

	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/engine/disk"
	"github.com/pithos-api/pithos/reference/internal/engine/postgres"
	"github.com/pithos-api/pithos/reference/internal/store"
)

type migrateCommand struct {
	Direction string `arg:"" enum:"to-database,to-directory" help:"to-database or to-directory."`

	Data string `required:"" placeholder:"DIR" help:"The data directory."`
	deploymentFlags
}

// interruptible returns a context that Ctrl-C ends, so that the deployment is free again at once.
func interruptible() (context.Context, context.CancelFunc) {
	return signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
}

func warnings() *slog.Logger {
	return slog.New(slog.NewTextHandler(os.Stderr, &slog.HandlerOptions{Level: slog.LevelWarn}))
}

func (c *migrateCommand) Run() (err error) {
	if c.Database == "" {
		return errors.New("give the deployment as --database, or in PITHOS_DATABASE")
	}
	if err := cmp.Or(c.validate(), refuseURL(c.Data)); err != nil {
		return err
	}
	ctx, stop := interruptible()
	defer stop()
	openSource, openDestination := c.openDirectory, c.openDeployment
	if c.Direction == "to-directory" {
		openSource, openDestination = openDestination, openSource
	}
	from, layout, err := openSource(ctx, nil)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, from.Close()) }()
	to, _, err := openDestination(ctx, &layout)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, to.Close()) }()

	progress, erase := progressBar("copying blocks")
	copied, err := store.Migrate(ctx, from, to, progress)
	erase()
	if err != nil && ctx.Err() != nil {
		return errors.New("the migration was interrupted: run the same command to go on")
	} else if err != nil {
		return err
	}
	_, err = fmt.Printf("copied: blocks: %d, records: %d\n", copied.Blocks, copied.Records)
	return err
}

// openDirectory opens the source if layout is nil, and otherwise a destination with that layout.
func (c *migrateCommand) openDirectory(_ context.Context, layout *store.Layout) (engine.Engine, store.Layout, error) {
	opts := disk.Options{ReadOnly: layout == nil, Logger: warnings()}
	if layout != nil {
		opts.Layout, opts.Default = disk.Layout(*layout), disk.Layout(*layout)
	}
	dir, err := disk.Open(c.Data, opts)
	if err != nil {
		return nil, store.Layout{}, fmt.Errorf("data directory %s: %w", c.Data, err)
	}
	return dir, store.Layout(dir.Layout), nil
}

// openDeployment is like openDirectory.
func (c *migrateCommand) openDeployment(ctx context.Context, layout *store.Layout) (engine.Engine, store.Layout, error) {
	opts := postgres.Options{MustExist: layout == nil, Exclusive: true, Logger: warnings()}
	if layout != nil {
		opts.Layout = postgres.Layout(*layout)
	}
	e, err := c.open(ctx, opts)
	if err != nil {
		return nil, store.Layout{}, err
	}
	return e, store.Layout(e.Layout), nil
}
