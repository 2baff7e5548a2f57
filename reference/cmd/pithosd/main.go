// Command pithosd runs the reference Pithos server.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"github.com/alecthomas/kong"

	"github.com/pithos-api/pithos/reference"
)

// errDamage has a separate exit status, to tell damage from a check that could not run.
var errDamage = errors.New("the data is damaged")

const damageStatus = 3

type cli struct {
	Version kong.VersionFlag `env:"-" help:"Print the version."`

	Serve  serveCommand  `cmd:"" default:"withargs" help:"Serve the API. This is the default command."`
	Config configCommand `cmd:"" help:"Print a file that tells a client how to sign in: an openrc, a clouds.yaml or a kamakirc."`
	storageCommands
	Quirks quirksCommand `cmd:"" help:"List the quirks that --quirks can turn on, each with a real server that behaves so."`
	Health healthCommand `cmd:"" help:"Ask a running server whether it is well, as a container's health check. Exits with 1 if it is not."`

	Completion completionCommand `cmd:"" help:"Print the script that completes this command's arguments in a shell."`
	Complete   completeCommand   `cmd:"" hidden:""`
}

type serveCommand struct {
	Listen string `default:"127.0.0.1:8080" help:"Address to listen on. Port 0 picks a free one."`
	Data   string `placeholder:"DIR" help:"Keep the data in this directory instead of in memory."`
	deploymentFlags
	Profile        string        `default:"pithos" predictor:"profile" help:"Dialect that answers at /v1/: pithos, pithos-0.16, swift or radosgw."`
	BlockSize      *blockSize    `placeholder:"SIZE" help:"Block size (default: the directory's, or 128KiB)."`
	BlockHash      string        `placeholder:"sha1|sha256" predictor:"block-hash" help:"Block hash (default: the directory's, or sha256)."`
	Users          string        `placeholder:"FILE" help:"Take users from lines of \"ACCOUNT:USER KEY\" instead of the built-in ones."`
	Seed           string        `placeholder:"DIR" env:"PITHOS_SEED_DIR" help:"Load each folder in DIR as a container, and its files as objects."`
	Control        bool          `help:"Serve /control/, for tests: reset, seed, clock, faults, quirks and the request log."`
	Quirks         []string      `placeholder:"NAME" predictor:"quirks" help:"Be as awkward as a real cluster, in the ways that \"pithosd quirks\" lists. \"legal\" is all that the profiles allow."`
	QuirkSeed      uint64        `placeholder:"N" help:"Decides every choice that the quirks make."`
	QuirkLag       time.Duration `default:"5s" help:"The longest that the quirks keep a listing or an object out of date."`
	QuirkRate      int           `default:"20" help:"How many requests a second the quirks' rate limits allow."`
	TLSCert        string        `name:"tls-cert" placeholder:"FILE" help:"Speak HTTPS with this PEM certificate."`
	TLSKey         string        `name:"tls-key" placeholder:"FILE" help:"The certificate's key."`
	PublicURL      string        `placeholder:"URL" help:"Where clients find the server, behind a proxy or a mapped port."`
	AllowRemote    bool          `help:"Serve an address other than loopback even with the built-in users, whose keys are public, or with --control."`
	TokenLifetime  time.Duration `default:"24h" help:"How long a token lasts."`
	IdleTimeout    time.Duration `default:"2m" help:"How long a client may take to send a kibibyte."`
	MaxConnections int           `default:"4096" help:"How many connections are served at once."`
	MaxObjectSize  size          `placeholder:"SIZE" help:"The largest object (default: 64GiB, and 5GiB in the Swift dialects)."`
	MaxMemory      size          `default:"8GiB" help:"How much is kept without --data or --database."`
	AccountQuota   size          `placeholder:"SIZE" help:"How much each account may hold (default: no bound)."`
	ListEndpoints  bool          `help:"Serve Swift's endpoints listing, which needs no token."`
	NameCheck      bool          `help:"Refuse quotes, angle brackets, dot segments and long paths in the swift dialect, as Swift's name_check does."`
	LogLevel       slog.Level    `default:"info" placeholder:"LEVEL" predictor:"log-level" help:"debug, info (a line for each request), warn or error."`
}

func main() {
	command := kong.Parse(&cli{},
		kong.Name("pithosd"),
		kong.Description("The reference Pithos server."),
		kong.Vars{"version": "pithosd " + version()},
		kong.DefaultEnvars("PITHOS"),
		kong.Writers(os.Stdout, secretHider{os.Stderr}),
		kong.Exit(func(status int) { os.Exit(min(status, 2)) }),
	)
	if err := command.Run(); err != nil {
		fmt.Fprintln(secretHider{os.Stderr}, "pithosd:", err)
		if errors.Is(err, errDamage) {
			os.Exit(damageStatus)
		}
		os.Exit(1)
	}
}

func (c *serveCommand) Run() error {
	logger := slog.New(slog.NewTextHandler(os.Stderr, &slog.HandlerOptions{Level: c.LogLevel}))
	config := reference.Config{
		DataDir: c.Data, Profile: c.Profile, BlockHash: c.BlockHash,
		UsersFile: c.Users, TokenLifetime: c.TokenLifetime, Logger: logger,
		IdleTimeout: c.IdleTimeout, ListEndpoints: c.ListEndpoints, NameCheck: c.NameCheck,
		MaxConnections: c.MaxConnections, MaxObjectSize: int64(c.MaxObjectSize), MaxMemory: int64(c.MaxMemory),
		AccountQuota: int64(c.AccountQuota),
		SeedDir:      c.Seed, Control: c.Control, TLSCert: c.TLSCert, TLSKey: c.TLSKey, PublicURL: c.PublicURL,
		Quirks: reference.Quirks{Names: c.quirkNames(), Seed: c.QuirkSeed, Lag: c.QuirkLag, Rate: c.QuirkRate},
	}
	if c.QuirkLag == 0 || c.QuirkRate == 0 {
		return errors.New("--quirk-lag and --quirk-rate must be more than 0: to do without a quirk, leave it out of --quirks")
	}
	if c.BlockSize != nil {
		config.BlockSize = int(*c.BlockSize)
		if config.BlockSize == 0 {
			return errors.New("block size 0 is not a size: leave --block-size out for the default")
		}
	}
	address, err := c.address()
	if err != nil {
		return err
	}
	config.Deployment, err = c.opener(logger)
	if err := cmp.Or(err, refuseURL(c.Data)); err != nil {
		return err
	}
	c.tuneRuntime()
	server, err := reference.New(config)
	if err != nil {
		return err
	}
	ln, err := net.ListenTCP("tcp", address)
	if err != nil {
		return errors.Join(err, server.Close())
	}

	ctx, stopCatching := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stopCatching()
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(ln) }()
	c.announce(os.Stdout, ln.Addr().(*net.TCPAddr), server.Users())

	select {
	case err = <-failed:
	case <-ctx.Done():
		stopCatching() // a second Ctrl-C ends the process at once
		logger.Info("shutting down")
	}
	return errors.Join(err, server.Close())
}

// address resolves --listen once, so that the address that is checked is the address that is bound.
func (c *serveCommand) address() (*net.TCPAddr, error) {
	address, err := net.ResolveTCPAddr("tcp", c.Listen)
	if err != nil {
		return nil, fmt.Errorf("--listen takes HOST:PORT: %w", err)
	}
	if !address.IP.IsLoopback() && c.Users == "" && !c.AllowRemote {
		return nil, fmt.Errorf("%q is not a loopback address, and anyone can sign in as a built-in user: "+
			"give --users FILE, or --allow-remote if that is what you want", c.Listen)
	}
	if !address.IP.IsLoopback() && c.Control && !c.AllowRemote {
		return nil, fmt.Errorf("%q is not a loopback address, and the controls need no token: give --allow-remote if that is what you want", c.Listen)
	}
	return address, nil
}

// originOf returns the URL at which a client on this machine finds a server that listens on address.
func originOf(address string, secure bool) string {
	host, port, _ := net.SplitHostPort(address)
	if host == "" || net.ParseIP(host).IsUnspecified() {
		host = "127.0.0.1"
	}
	if secure {
		return "https://" + net.JoinHostPort(host, port)
	}
	return "http://" + net.JoinHostPort(host, port)
}

// announce prints how to sign in. The URL is the last word of the first line, where scripts find it.
func (c *serveCommand) announce(w io.Writer, bound *net.TCPAddr, users []reference.User) {
	origin := originOf(bound.String(), c.TLSCert != "")
	url := origin + "/v1/"

	credentials := `-H 'X-Auth-User: test:tester' -H 'X-Auth-Key: testing'`
	if c.Users != "" {
		credentials = `-H "X-Auth-User: $PITHOS_USER" -H "X-Auth-Key: $PITHOS_KEY"`
	}
	fmt.Fprintf(w, "pithosd is serving %s\nSign in with:\n  curl -i %s '%s'\nor at %s/console/\n", url, credentials, url, origin)
	if names := c.quirkNames(); len(names) > 0 {
		fmt.Fprintf(w, "Quirks: %s (seed %d)\n", strings.Join(names, ", "), c.QuirkSeed)
	}
	if !bound.IP.IsLoopback() {
		c.warnOfExposure(w, bound)
	}
	if c.Users != "" {
		fmt.Fprintf(w, "Users from %s:\n", c.Users)
		for _, user := range users {
			role := "owner"
			switch {
			case user.Member:
				role = "member"
			case user.Reseller:
				role = "reseller"
			}
			fmt.Fprintf(w, "  %s (%s)\n", user.Name, role)
		}
	}
}

// warnOfExposure says what --allow-remote has opened. The container image sets that flag, so whoever
// starts the server may not have typed it.
func (c *serveCommand) warnOfExposure(w io.Writer, bound *net.TCPAddr) {
	if c.Users == "" {
		fmt.Fprintf(w, "The users are the public test ones, so anyone who can reach port %d can read and change all the data.\n"+
			"For users of your own, give --users FILE or set PITHOS_USERS.\n", bound.Port)
	}
	if c.Control {
		fmt.Fprintf(w, "The controls need no token, so anyone who can reach port %d can reset the server.\n", bound.Port)
	}
}
