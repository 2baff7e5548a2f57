// Package reference is the reference Pithos server.
//
//	server, err := reference.New(reference.Config{})
//	...
//	defer server.Close()
//	go server.Serve(listener)
package reference

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"os"
	"sync"
	"time"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/engine/disk"
	"github.com/pithos-api/pithos/reference/internal/engine/memory"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// shutdownGrace is how long Close waits for requests under way.
const shutdownGrace = 10 * time.Second

// Config is a server's settings. The zero value is a server for tests: in
// memory, with the built-in users, and silent.
type Config struct {
	// DataDir keeps the data on disk, in a directory that is made if need be.
	DataDir string

	// Profile is the dialect that answers at /v1/: "pithos" (the default),
	// "pithos-0.16", "swift" or "radosgw". Each also answers under its own name.
	Profile string

	// BlockSize, in bytes, and BlockHash, "sha1" or "sha256", default to what
	// DataDir was made with, or else to 128 KiB and "sha256".
	BlockSize int
	BlockHash string

	// UsersFile names the only users who can sign in. Without it there are the
	// built-in test users, whose keys are public, and anyone else is a guest:
	// serve those on loopback only.
	UsersFile string

	// TokenLifetime defaults to 24 hours.
	TokenLifetime time.Duration

	// IdleTimeout is how long a client may take to send a kibibyte, after which
	// it is answered 408. The default is two minutes.
	IdleTimeout time.Duration

	// MaxConnections is how many are served at once; more get 503. The default is 4,096.
	MaxConnections int

	// MaxObjectSize, in bytes, replaces the limit of each dialect.
	MaxObjectSize int64

	// MaxMemory is how many bytes a server without DataDir keeps; more gets 507.
	// The default is 8 GiB.
	MaxMemory int64

	// AccountQuota is how many bytes each account may hold. The default is no bound.
	AccountQuota int64

	// ListEndpoints turns on Swift's listing at /endpoints/, which needs no token.
	ListEndpoints bool

	// Logger gets a line for each request.
	Logger *slog.Logger
}

func (c Config) validate() error {
	for name, n := range map[string]int64{
		"token lifetime": int64(c.TokenLifetime), "idle timeout": int64(c.IdleTimeout),
		"connection limit": int64(c.MaxConnections), "object size limit": c.MaxObjectSize, "memory limit": c.MaxMemory,
		"account quota": c.AccountQuota,
	} {
		if n < 0 {
			return fmt.Errorf("the %s is negative", name)
		}
	}
	return nil
}

// Server is a store and the API over it.
type Server struct {
	api   *api.Server
	close func() error
}

// New opens the storage that config names.
func New(config Config) (*Server, error) {
	logger := cmp.Or(config.Logger, slog.New(slog.DiscardHandler))
	dialect, err := api.DialectOf(cmp.Or(config.Profile, "pithos"))
	if err != nil {
		return nil, err
	}
	if err := config.validate(); err != nil {
		return nil, err
	}
	authority, err := newAuthority(config)
	if err != nil {
		return nil, err
	}
	objects, err := openStore(config, logger)
	if err != nil {
		return nil, err
	}

	server := api.NewServer(api.Options{
		Store: objects, Authority: authority, Logger: logger, Now: time.Now, Dialect: dialect,
		IdleTimeout: cmp.Or(config.IdleTimeout, 2*time.Minute), MaxConnections: cmp.Or(config.MaxConnections, 4096),
		MaxObjectSize: config.MaxObjectSize, ListEndpoints: config.ListEndpoints,
	})
	return &Server{api: server, close: sync.OnceValue(func() error {
		ctx, cancel := context.WithTimeout(context.Background(), shutdownGrace)
		defer cancel()
		server.Shutdown(ctx)
		return objects.Close()
	})}, nil
}

// Serve answers requests from ln until Close, and then returns nil. It closes ln.
func (s *Server) Serve(ln net.Listener) error { return s.api.Serve(ln) }

// Close stops listening, gives requests under way ten seconds to finish, and
// closes the storage.
func (s *Server) Close() error { return s.close() }

func newAuthority(config Config) (*auth.Authority, error) {
	opts := auth.Options{Users: auth.TestUsers(), Guests: true, Lifetime: cmp.Or(config.TokenLifetime, 24*time.Hour), Now: time.Now}
	if config.UsersFile != "" {
		file, err := os.ReadFile(config.UsersFile)
		if err != nil {
			return nil, fmt.Errorf("reading the users file: %w", err)
		}
		if opts.Users, err = auth.ParseUsers(file); err != nil {
			return nil, fmt.Errorf("users file %s: %w", config.UsersFile, err)
		}
		opts.Guests = false
	}
	return auth.New(opts), nil
}

func openStore(config Config, logger *slog.Logger) (*store.Store, error) {
	layout := store.Layout{
		BlockSize: cmp.Or(config.BlockSize, store.DefaultLayout.BlockSize),
		BlockHash: cmp.Or(config.BlockHash, store.DefaultLayout.BlockHash),
	}
	if err := layout.Validate(); err != nil { // before a directory records it
		return nil, err
	}

	storage := memory.NewWithin(cmp.Or(config.MaxMemory, 8<<30))
	if config.DataDir != "" {
		dir, err := disk.Open(config.DataDir, disk.Options{
			Layout:  disk.Layout{BlockSize: config.BlockSize, BlockHash: config.BlockHash},
			Default: disk.Layout(layout),
			Logger:  logger,
		})
		if err != nil {
			return nil, fmt.Errorf("data directory %s: %w", config.DataDir, err)
		}
		storage, layout = dir, store.Layout(dir.Layout)
	}
	objects, err := store.Open(storage, store.Options{Layout: layout, Now: time.Now, Logger: logger, AccountQuota: config.AccountQuota})
	if err != nil {
		return nil, errors.Join(fmt.Errorf("data directory %s: %w", config.DataDir, err), storage.Close())
	}
	return objects, nil
}
