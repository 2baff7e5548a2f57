package reference

import (
	"cmp"
	"crypto/tls"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"net/url"
	"os"
	"time"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/deployment"
)

// Config is a server's settings. The zero value is a server for tests: in
// memory, with the built-in users, and silent.
type Config struct {
	// DataDir is the directory for the data, and is created if it is missing. A directory that
	// cannot be written to is served read-only. Without DataDir the data is in memory.
	DataDir string

	// Deployment is how pithosd passes a database in place of DataDir. Other programs leave it nil, and are
	// then built without the clients of PostgreSQL and S3.
	Deployment deployment.Opener

	// Profile is the dialect that answers at /v1/: "pithos" (the default),
	// "pithos-0.16", "swift" or "radosgw". Each also answers under its own name.
	Profile string

	// BlockSize, in bytes, and BlockHash, "sha1" or "sha256", default to what
	// DataDir was made with, or else to 128 KiB and "sha256".
	BlockSize int
	BlockHash string

	// UsersFile lists the only users who can sign in. Without it the server has the built-in test
	// users, whose keys are public, and anyone else is a guest, so listen on loopback only.
	UsersFile string

	// TokenLifetime defaults to 24 hours.
	TokenLifetime time.Duration

	// IdleTimeout is how long a client may take to send a kibibyte, after which
	// it is answered 408. The default is two minutes.
	IdleTimeout time.Duration

	// MaxConnections is how many connections are served at once; further connections get a 503.
	// The default is 4,096.
	MaxConnections int

	// MaxObjectSize, in bytes, replaces the limit of each dialect.
	MaxObjectSize int64

	// MaxMemory is how many bytes a server without DataDir stores; a write beyond that gets a 507.
	// The default is 8 GiB.
	MaxMemory int64

	// AccountQuota is how many bytes each account may hold. The default is no limit.
	AccountQuota int64

	// ListEndpoints turns on Swift's listing at /endpoints/, which needs no token.
	ListEndpoints bool

	// NameCheck makes the swift dialect refuse the names that Swift's name_check filter refuses.
	NameCheck bool

	// SeedDir is a folder whose subfolders become containers of the first user's account, and
	// whose files become objects. Existing objects are not replaced.
	SeedDir string

	// Control serves /control/, through which anyone can wipe the data, move the
	// clock, plan faults, set quirks and read the requests, tokens and all. It is refused with DataDir.
	Control bool

	// Quirks make the server as awkward as a real cluster. By default it has none.
	Quirks Quirks

	// TLSCert and TLSKey name PEM files. If they are set, the server speaks HTTPS.
	TLSCert, TLSKey string

	// PublicURL is where clients find the server, behind a proxy or a mapped port.
	// By default links use each request's Host.
	PublicURL string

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
	if c.DataDir != "" && c.Deployment != nil {
		return errors.New("the data can be in a data directory or in a database, but not in both")
	}
	if c.Control && (c.DataDir != "" || c.Deployment != nil) {
		return errors.New("the controls can wipe and expire all data, so they are only for a server without a data directory or a database")
	}
	return nil
}

// tls returns nil for plain HTTP.
func (c Config) tls() (*tls.Config, error) {
	switch {
	case c.TLSCert == "" && c.TLSKey == "":
		return nil, nil
	case c.TLSCert == "" || c.TLSKey == "":
		return nil, errors.New("TLS needs both a certificate and its key")
	}
	pair, err := tls.LoadX509KeyPair(c.TLSCert, c.TLSKey)
	if err != nil {
		return nil, fmt.Errorf("loading the TLS certificate %s and key %s: %w", c.TLSCert, c.TLSKey, err)
	}
	return &tls.Config{Certificates: []tls.Certificate{pair}, MinVersion: tls.VersionTLS12}, nil
}

func (c Config) publicURL() (*url.URL, error) {
	if c.PublicURL == "" {
		return nil, nil
	}
	return api.ParsePublicURL(c.PublicURL)
}

// seedTree returns the files of SeedDir, or nil if it is not set.
func (c Config) seedTree() (fs.FS, error) {
	if c.SeedDir == "" {
		return nil, nil
	}
	if info, err := os.Stat(c.SeedDir); err != nil || !info.IsDir() {
		return nil, fmt.Errorf("the seed %s: %w", c.SeedDir, cmp.Or(err, errors.New("it is not a folder")))
	}
	return os.DirFS(c.SeedDir), nil
}
