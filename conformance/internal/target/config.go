package target

import "time"

// Credentials are what a user signs in with.
type Credentials struct{ User, Key string }

// Config says which server to test, and how.
type Config struct {
	// URL is where to sign in, or a bare origin, or with Token the account's URL.
	URL   string
	Token string

	First, Second Credentials

	// SecondGuessed says that Second is a default, which the server may not have.
	SecondGuessed bool

	// Timeout bounds each request.
	Timeout time.Duration

	// RetryTime is how long undoing keeps retrying while every request fails.
	RetryTime time.Duration

	// FillTime bounds the making of a listing's 10,001 entries.
	FillTime time.Duration

	// Settle is how long listings and counters may take to catch up with a write.
	Settle time.Duration

	// IdleTimeout is how long the server lets an upload stall, or 0 if that is not known.
	IdleTimeout time.Duration

	// Assume names features to check though /info does not claim them, and Require
	// those whose absence is a failure.
	Assume, Require []string

	// Keep leaves the checks' containers in place.
	Keep bool

	// Parallel is how many processes share the run.
	Parallel int

	// Seed and Sequences steer the checks that draw their requests at random.
	Seed, Sequences int

	// Trusted is PEM certificates to accept besides the system's. Insecure accepts any.
	Trusted  []byte
	Insecure bool
}
