// Package pithostest runs the reference server inside a Go test, in memory and on
// a free loopback port. The test can move its clock, read the requests that it
// received, inject faults, and give it the quirks of a real cluster.
//
//	server := pithostest.New(t)
//	client := connect(server.AuthURL, server.User, server.Key)
package pithostest

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"log/slog"
	"net"
	"sync"
	"time"

	"github.com/pithos-api/pithos/reference/internal/clientconfig"
	"github.com/pithos-api/pithos/reference/internal/dialect"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/control"
	"github.com/pithos-api/pithos/reference/internal/engine/memory"
	"github.com/pithos-api/pithos/reference/internal/quirks"
	"github.com/pithos-api/pithos/reference/internal/seed"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// expiryGrace is how long X-Open-Expired finds an expired object, as in pithosd.
const expiryGrace = 5 * time.Minute

// T is what the package needs of a test. [testing.TB] and Ginkgo's GinkgoT() implement it.
type T interface {
	Helper()
	Cleanup(func())
	Fatalf(format string, args ...any)
}

// Server is a running test server. It is safe for concurrent use.
type Server struct {
	// URL is http://127.0.0.1:port. The profile's API is under URL/v1/.
	URL string

	// AuthURL is where Swift clients sign in, whatever the profile. Under a Pithos profile it
	// sends them to URL/swift/v1/, so start a fault's Path with *.
	AuthURL string

	// IdentityURL is OS_AUTH_URL, where OpenStack's clients sign in as the user "tester" of the
	// project "test" in the domain "Default", with Key. It sends them where AuthURL does.
	IdentityURL string

	// User and Key sign in to Account, whose URL under the profile is StorageURL. For a second
	// account, sign in as "test2:tester2" with the key "testing2", or as any unknown user with any
	// key. "test:tester3" with "testing3" is a member of Account without rights, and "test:tester6"
	// with "testing6" is a reseller's administrator, who can set an account's quotas.
	User, Key, Account, StorageURL string

	// Token is a token for User. It lasts for a day by the server's clock.
	Token string

	t      T
	config clientconfig.Server
	panel  *control.Panel
	close  func() error
}

// Option is a setting of a server.
type Option func(*settings)

type settings struct {
	profile   string
	blockSize int
	tree      fs.FS
	quirks    quirks.Settings
}

// Profile chooses the dialect under /v1/: "pithos" (the default), "pithos-0.16",
// "swift" or "radosgw".
func Profile(name string) Option { return func(s *settings) { s.profile = name } }

// BlockSize sets the block size in bytes. The default is 128 KiB; with a small size, a few
// bytes span several blocks. An object can have 524,288 blocks.
func BlockSize(bytes int) Option { return func(s *settings) { s.blockSize = bytes } }

// Seed starts Account with a container for each top-level folder of tree, and an
// object for each file beneath.
func Seed(tree fs.FS) Option { return func(s *settings) { s.tree = tree } }

// New starts a server, and stops it when the test ends.
func New(t T, options ...Option) *Server {
	t.Helper()
	chosen := settings{profile: "pithos", blockSize: store.DefaultLayout.BlockSize}
	for _, option := range options {
		option(&chosen)
	}
	s := &Server{t: t}
	s.must(s.start(chosen))
	t.Cleanup(s.Close)
	s.must(s.panel.Reset(context.Background()))
	s.Token = s.NewToken()
	return s
}

func (s *Server) start(chosen settings) error {
	dialects, err := dialect.New(dialect.Options{Profile: chosen.profile})
	if err != nil {
		return err
	}
	awkward, err := quirks.NewSwitch(chosen.quirks)
	if err != nil {
		return err
	}
	clock, quiet := new(control.Clock), slog.New(slog.DiscardHandler)
	layout := store.Layout{BlockSize: chosen.blockSize, BlockHash: store.DefaultLayout.BlockHash}
	objects, err := store.Open(memory.New(), store.Options{Layout: layout, Now: clock.Now, Logger: quiet, ExpiryGrace: expiryGrace})
	if err != nil {
		return err
	}
	ln, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return errors.Join(err, objects.Close())
	}

	users := auth.TestUsers()
	s.URL, s.User, s.Key, s.Account = "http://"+ln.Addr().String(), users[0].Name, users[0].Key, users[0].Account
	s.AuthURL, s.StorageURL = s.URL+"/auth/v1.0", s.URL+"/v1/"+s.Account
	s.config = clientconfig.Server{URL: s.URL, Paths: dialect.ClientPaths(chosen.profile)}
	s.IdentityURL = s.URL + s.config.Keystone
	s.panel = &control.Panel{
		Clock: clock, Authority: auth.New(auth.Options{Users: users, Guests: true, Now: clock.Now}),
		Seeder: seed.Seeder{Store: objects, Account: s.Account, NewContainers: dialects.NewContainers()}, Tree: chosen.tree,
		Quirks: awkward,
	}
	server := awkward.NewServer(api.Options{
		Store: objects, Authority: s.panel.Authority, Logger: quiet, Now: clock.Now, Dialects: dialects,
		Middleware: []api.Middleware{s.panel.Intercept},
	})
	served := make(chan error, 1)
	go func() { served <- server.Serve(ln) }()
	s.close = sync.OnceValue(func() error {
		over, cancel := context.WithCancel(context.Background())
		cancel() // a test that has ended waits for no request
		server.Shutdown(over)
		return cmp.Or(<-served, objects.Close())
	})
	return nil
}

func (s *Server) must(err error) {
	if err != nil {
		s.t.Helper()
		s.t.Fatalf("pithostest: %v", err)
	}
}

// Close stops the server early, as if it had gone down.
func (s *Server) Close() {
	s.t.Helper()
	s.must(s.close())
}

// NewToken returns a new token for User, for use after Token has expired.
func (s *Server) NewToken() string {
	s.t.Helper()
	grant, err := s.panel.Authority.SignIn(s.User, s.Key)
	s.must(err)
	return grant.Token
}

// Now reads the server's clock.
func (s *Server) Now() time.Time { return s.panel.Clock.Now() }

// Advance moves the server's clock forward, and the clock keeps running from there. Objects and
// tokens that are due have expired when it returns, and new versions get the new time.
func (s *Server) Advance(by time.Duration) {
	s.t.Helper()
	s.must(s.panel.Advance(context.Background(), by))
}

// Reset restores the server's initial data, clock and quirks, and drops its faults and request log.
// A request that is still being delayed is dropped, without effect.
func (s *Server) Reset() {
	s.t.Helper()
	s.must(s.panel.Reset(context.Background()))
}
