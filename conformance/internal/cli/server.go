package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/evidence"
	"github.com/pithos-api/pithos/conformance/internal/identity"
	"github.com/pithos-api/pithos/conformance/internal/target"
)

// serverFlags say how to reach a server.
type serverFlags struct {
	URL string `help:"Where to sign in, such as $OS_AUTH_URL, or just http://host:port, or with --token the account's storage URL."`
	userFlags

	Timeout     time.Duration `default:"10s" help:"The time limit of each request."`
	Settle      time.Duration `placeholder:"DURATION" help:"How long listings and counters may lag behind a write."`
	Wait        time.Duration `default:"5m" help:"How long to wait for another run to leave the account."`
	Rate        float64       `placeholder:"N" help:"Send at most N requests a second."`
	RetryBudget time.Duration `default:"15m" help:"How long to wait in all when the server answers 429, 498, or 503 with Retry-After. With 0, such a reply fails its check."`

	Proxy      string `placeholder:"URL" help:"Send every request through this HTTP proxy."`
	CACert     string `name:"ca-cert" placeholder:"FILE" help:"Trust the certificates in this PEM file."`
	ClientCert string `placeholder:"FILE" help:"Show the server the certificate in this PEM file."`
	ClientKey  string `placeholder:"FILE" help:"That certificate's key, if it is in a file of its own."`
	Insecure   bool   `help:"Accept any certificate."`
}

// At a lower rate than leastRate, a run would take days.
const leastRate = 0.5

func (f serverFlags) config() (target.Config, error) {
	config := target.Config{
		URL: f.URL, Timeout: f.Timeout, RetryTime: f.Timeout, Settle: f.Settle, Rate: f.Rate, RetryBudget: f.RetryBudget, Proxy: f.Proxy,
	}
	switch {
	case f.Timeout <= 0 || f.Settle < 0 || f.RetryBudget < 0:
		return config, errors.New("--timeout must be more than 0, and --settle and --retry-budget not less")
	case f.Rate != 0 && !(f.Rate >= leastRate):
		return config, fmt.Errorf("--rate must be at least %v, or 0 for no limit", leastRate)
	}
	if err := f.addUsers(&config); err != nil {
		return config, err
	}
	return config, f.addCertificates(&config)
}

// addCertificates reads the files that the flags name, or else those of the first user's cloud.
func (f serverFlags) addCertificates(config *target.Config) error {
	cloud := config.First.Cloud
	if config.Environment != nil && config.Environment.Cloud.Auth.AuthURL != "" { // Only then are the variables known to be for this server.
		cloud = config.Environment.Cloud
	}
	cloud = cmp.Or(cloud, &identity.Cloud{})
	config.Insecure = f.Insecure || cloud.Insecure

	certificate, key := f.ClientCert, f.ClientKey
	if certificate == "" && key != "" {
		return errors.New("--client-key needs --client-cert")
	} else if certificate == "" && cloud.ClientCert != "" {
		certificate, key = cloud.ClientCert, cloud.ClientKey
	}
	return cmp.Or(
		readPEM(&config.Trusted, "--ca-cert", cmp.Or(f.CACert, cloud.CACert)),
		readPEM(&config.ClientCert, "--client-cert", certificate),
		readPEM(&config.ClientKey, "--client-key", cmp.Or(key, certificate)),
	)
}

func readPEM(file *target.PEMFile, flag, path string) error {
	if path == "" {
		return nil
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return fmt.Errorf("%s: %w", flag, err)
	} else if len(content) == 0 {
		return fmt.Errorf("%s: %s is empty", flag, path)
	}
	*file = target.PEMFile{Path: path, Content: content}
	return nil
}

// withAdvice adds to a failure to connect the command that may work, if the URL was of the wrong kind.
func (f serverFlags) withAdvice(err error, command string, more ...flagValue) error {
	wrong, ok := errors.AsType[*target.WrongURLError](err)
	if !ok || wrong.Better == "" {
		return err
	}
	if f.Cloud != "" {
		return fmt.Errorf("%w\nIf you trust it, set the auth_url of the cloud %q to %s", err, f.Cloud, wrong.Better)
	}
	variable := ""
	if identity.InEnvironment() && identity.SameOrigin(os.Getenv("OS_AUTH_URL"), f.URL) {
		variable = "OS_AUTH_URL=" + evidence.Quote(wrong.Better) + " " // The password goes only where that variable says.
	}
	f.URL = wrong.Better
	return fmt.Errorf("%w\nTry: %s%s", err, variable, f.commandLine(os.Args[0], command, more...))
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
