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
	"crypto/tls"
	"errors"
	"log/slog"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/pithos-api/pithos/reference/internal/dialect"
	"github.com/pithos-api/pithos/reference/internal/exchange"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/control"
	"github.com/pithos-api/pithos/reference/internal/quirks"
	"github.com/pithos-api/pithos/reference/internal/seed"
	"github.com/pithos-api/pithos/reference/internal/site"
)

// shutdownGrace is how long Close waits for requests under way.
const shutdownGrace = 10 * time.Second

// Server is a store and the API over it.
type Server struct {
	api   *exchange.Server
	tls   *tls.Config
	users []auth.User
	close func() error
}

// New opens the storage that config names.
func New(config Config) (*Server, error) {
	config.Profile = cmp.Or(config.Profile, "pithos")
	dialects, dialectErr := dialect.New(dialect.Options{Profile: config.Profile, ListEndpoints: config.ListEndpoints, NameCheck: config.NameCheck})
	users, usersErr := auth.LoadUsers(config.UsersFile)
	secure, tlsErr := config.tls()
	publicURL, urlErr := config.publicURL()
	tree, seedErr := config.seedTree()
	awkward, quirksErr := quirks.NewSwitch(config.Quirks.settings())
	if err := errors.Join(config.validate(), dialectErr, usersErr, tlsErr, urlErr, seedErr, quirksErr); err != nil {
		return nil, err
	}

	logger, clock := cmp.Or(config.Logger, slog.New(slog.DiscardHandler)), new(control.Clock)
	opened, err := openStorage(config, clock, logger)
	if err != nil {
		return nil, err
	}
	objects := opened.Store
	tokens := auth.Options{Users: users, Guests: config.UsersFile == "", StoredAccounts: opened.accounts, Lifetime: config.TokenLifetime, Now: clock.Now}
	pages := site.Options{Profile: config.Profile, PublicURL: publicURL, Secure: secure != nil}
	if opened.shared != nil {
		tokens.Secret, tokens.Revocations, pages.Storage = opened.shared.Secret, opened.shared, opened.shared
	}
	authority := auth.New(tokens)
	seeder := seed.Seeder{Store: objects, Account: users[0].Account, NewContainers: dialects.NewContainers()}
	if tree != nil {
		if err := seeder.Tree(context.Background(), tree); err != nil {
			return nil, errors.Join(err, objects.Close())
		}
	}

	var middleware []api.Middleware
	if config.Control {
		panel := &control.Panel{Clock: clock, Authority: authority, Seeder: seeder, Quirks: awkward, Tree: tree}
		pages.Controls = panel.Handler(publicURL)
		middleware = append(middleware, panel.Intercept)
	}
	// The site's middleware comes first, so that planned faults and the request log do not apply to
	// its pages.
	middleware = slices.Insert(middleware, 0, site.New(pages).Serve)
	newServer := api.NewServer
	if config.Control || len(config.Quirks.Names) > 0 {
		newServer = awkward.NewServer
	}
	server := newServer(api.Options{
		Store: objects, Authority: authority, Logger: logger, Now: clock.Now, Dialects: dialects, Middleware: middleware,
		IdleTimeout: config.IdleTimeout, MaxConnections: config.MaxConnections, MaxObjectSize: config.MaxObjectSize,
		PublicURL: publicURL, Secure: secure != nil,
	})
	return &Server{api: server, tls: secure, users: users, close: sync.OnceValue(func() error {
		ctx, cancel := context.WithTimeout(context.Background(), shutdownGrace)
		defer cancel()
		server.Shutdown(ctx)
		return objects.Close()
	})}, nil
}

// User is someone who can sign in.
type User struct {
	Name string // "account:user", or only the account

	// Member is true for a user who has no rights in the account until an ACL gives some.
	Member bool

	// Reseller is true for a reseller's administrator, who may use every account and set its quotas.
	Reseller bool
}

// Users returns the users of the users file in its order, or the built-in users if there is no file.
func (s *Server) Users() []User {
	users := make([]User, len(s.users))
	for i, user := range s.users {
		users[i] = User{Name: user.Name, Member: !user.Owner && !user.Reseller, Reseller: user.Reseller}
	}
	return users
}

// Serve answers requests from ln until Close, and then returns nil. It closes ln.
func (s *Server) Serve(ln net.Listener) error {
	if s.tls != nil {
		ln = tls.NewListener(ln, s.tls)
	}
	return s.api.Serve(ln)
}

// Close stops listening, gives requests under way ten seconds to finish, and
// closes the storage.
func (s *Server) Close() error { return s.close() }
