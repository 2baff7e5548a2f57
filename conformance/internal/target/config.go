package target

import "time"

// Credentials are what a user signs in with.
type Credentials struct{ User, Key string }

// Config says which server to test, and how.
type Config struct {
	// URL is the sign-in URL or a bare origin. If Token is set, it is the account's storage URL.
	URL   string
	Token string

	First, Second Credentials

	// SecondGuessed is true if Second is a default user, whom the server may not have.
	SecondGuessed bool

	// Timeout bounds each request.
	Timeout time.Duration

	// RetryTime is how long undoing keeps retrying while every request fails.
	RetryTime time.Duration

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

	// Parallel is how many processes share the run.
	Parallel int

	// Seed and Sequences control the checks that draw their requests at random.
	Seed, Sequences int

	// Explore is how long to try further random sequences.
	Explore time.Duration

	// Skip holds the patterns of --skip. Random sequences leave out the steps that they name.
	Skip []string

	// Trusted holds PEM certificates to accept besides the system's. Insecure accepts any
	// certificate.
	Trusted  []byte
	Insecure bool
}
