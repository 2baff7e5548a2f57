package target

import (
	"time"

	"github.com/pithos-api/pithos/conformance/internal/identity"
)

// Credentials are what a user signs in with.
type Credentials = identity.Credentials

// Config says which server to test, and how.
type Config struct {
	// URL is the sign-in URL or a bare origin. If Token is set, it is the account's storage URL.
	URL   string
	Token string

	// Second is a user of another account, and Admin a reseller's administrator. Both may be empty.
	First, Second, Admin Credentials

	// These are true of a default user, whom the server may not have.
	FirstGuessed, SecondGuessed, AdminGuessed bool

	// Environment is the user of the OS_* variables, who replaces First if URL is an identity
	// service. EnvironmentProblem says why those variables cannot be used there.
	Environment        *Credentials
	EnvironmentProblem string

	// Timeout bounds each request.
	Timeout time.Duration

	// RetryTime is how long undoing keeps retrying while every request fails.
	RetryTime time.Duration

	// RetryBudget is how long a run may wait in all for a server that tells it to slow down.
	RetryBudget time.Duration

	// Rate is the most requests to send in a second, or 0 for no limit.
	Rate float64

	// FillTime limits the time spent creating the 10,001 entries of a listing.
	FillTime time.Duration

	// Settle is how long listings and counters may take to catch up with a write.
	Settle time.Duration

	// IdleTimeout is how long the server lets an upload stall, or 0 if that is not known.
	IdleTimeout time.Duration

	// Assume names features to check even if /info does not claim them. Require names features
	// whose absence is a failure.
	Assume, Require []string

	// Keep leaves the checks' containers in place.
	Keep bool

	// Parallel is the most checks that may run at once.
	Parallel int

	// Seed and Sequences control the checks that draw their requests at random.
	Seed, Sequences int

	// Explore is how long to try further random sequences.
	Explore time.Duration

	// Skip holds the patterns of --skip. Random sequences leave out the steps that they name.
	Skip []string

	// Trusted holds PEM certificates to accept besides the system's. Insecure accepts any
	// certificate.
	Trusted  PEMFile
	Insecure bool

	// ClientCert and ClientKey are what the suite shows a server that asks for a certificate.
	ClientCert, ClientKey PEMFile

	// Proxy is the URL of an HTTP proxy, or "".
	Proxy string
}

// PEMFile is a file of certificates or keys. Its Content is empty if there is no such file.
type PEMFile struct {
	Path    string
	Content []byte
}
