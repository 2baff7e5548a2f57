package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"
	"unicode"

	"github.com/pithos-api/pithos/conformance/internal/evidence"
	"github.com/pithos-api/pithos/conformance/internal/target"
)

// serverFlags say how to reach a server.
type serverFlags struct {
	URL   string `required:"" help:"Where to sign in, or just http://host:port, or with --token the account's storage URL."`
	User  string `help:"The user to sign in as (default: test:tester)."`
	Key   string `help:"That user's key (default: testing)."`
	Token string `help:"A token to use instead of signing in."`
	User2 string `name:"user2" env:"PITHOS_USER2" help:"A user of another account (default, with the default user: test2:tester2)."`
	Key2  string `name:"key2" env:"PITHOS_KEY2" help:"That user's key."`

	Timeout time.Duration `default:"10s" help:"The time limit of each request."`
	Settle  time.Duration `placeholder:"DURATION" help:"How long listings and counters may lag behind a write."`
	Wait    time.Duration `default:"5m" help:"How long to wait for another run to leave the account."`

	CACert   string `name:"ca-cert" placeholder:"FILE" help:"Trust the certificates in this PEM file."`
	Insecure bool   `help:"Accept any certificate."`
}

func (f serverFlags) config() (target.Config, error) {
	config := target.Config{
		URL: f.URL, Token: f.Token, Timeout: f.Timeout, RetryTime: f.Timeout, Settle: f.Settle, Insecure: f.Insecure,
		First:  target.Credentials{User: f.User, Key: f.Key},
		Second: target.Credentials{User: f.User2, Key: f.Key2},
	}
	testUser := target.Credentials{User: "test:tester", Key: "testing"}
	if f.Token == "" && (f.User == "" || f.User == testUser.User) {
		config.First = target.Credentials{User: testUser.User, Key: cmp.Or(f.Key, testUser.Key)}
	}
	// The second test user is tried only along with the first, so a real server is never sent a guessed key.
	if config.First == testUser && config.Second == (target.Credentials{}) {
		config.Second, config.SecondGuessed = target.Credentials{User: "test2:tester2", Key: "testing2"}, true
	}

	switch {
	case f.Token != "" && f.User+f.Key != "":
		return config, errors.New("give --token, or --user and --key, but not both")
	case f.Token == "" && config.First.Key == "":
		return config, errors.New("--user needs --key")
	case (config.Second.User == "") != (config.Second.Key == ""):
		return config, errors.New("--user2 and --key2 go together")
	case strings.ContainsFunc(f.User+f.Key+f.Token+f.User2+f.Key2, unicode.IsControl):
		return config, errors.New("a user, key or token contains a line break or another control character")
	case f.Timeout <= 0 || f.Settle < 0:
		return config, errors.New("--timeout must be more than 0, and --settle not less")
	case f.CACert == "":
		return config, nil
	}
	certificates, err := os.ReadFile(f.CACert)
	if err == nil && len(certificates) == 0 {
		err = fmt.Errorf("--ca-cert: %s is empty", f.CACert)
	}
	config.Trusted = certificates
	return config, err
}

// sayWaiting returns a function that tells the user why the account's lease cannot be taken yet.
func sayWaiting(out io.Writer) func(why string) {
	return func(why string) { fmt.Fprintf(out, "Waiting: %s.\n", evidence.Printable(why)) }
}

// interruptible returns a context that Ctrl-C or a closed terminal cancels. Those
// signals then no longer end the process.
func interruptible() (context.Context, context.CancelFunc) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !underNohup {
		signals = append(signals, syscall.SIGHUP)
	}
	return signal.NotifyContext(context.Background(), signals...)
}

// underNohup is read at start-up, before any handler hides that SIGHUP was ignored.
var underNohup = signal.Ignored(syscall.SIGHUP)
