package conformance

import (
	"time"

	"github.com/pithos-api/pithos/spec"
)

// Options are the settings of [RunWith]. Each field is the flag of `pithos-conformance run` with
// the same name, and its zero value is that flag's default. Only URL or Cloud is required.
type Options struct {
	// URL is where to sign in, or http://host:port, or with Token the account's storage URL.
	URL string

	// User and Key default to Swift's test user, test:tester.
	User, Key string

	// Token is used instead of signing in.
	Token string

	// User2 and Key2 are a user of another account, for the checks of access between users.
	User2, Key2 string

	// Cloud and Cloud2 are --os-cloud and --os-cloud2: the two users, as clouds of clouds.yaml.
	Cloud, Cloud2 string

	// AdminUser and AdminKey are a reseller's administrator, for the checks of the account's quota.
	// CloudAdmin is --os-cloud-admin: that user, as a cloud of clouds.yaml.
	AdminUser, AdminKey string
	CloudAdmin          string

	// Proxy is the URL of an HTTP proxy.
	Proxy string

	// CACert is a PEM file of certificates to trust. ClientCert and ClientKey are the PEM files of
	// the suite's own certificate. Insecure accepts any certificate.
	CACert                string
	ClientCert, ClientKey string
	Insecure              bool

	// Profile comes from [spec.Load] or [spec.LoadFS]. If nil, it is [spec.DefaultProfile].
	Profile *spec.Profile

	// Only and Skip select checks by id, by the start of ids, or by feature.
	Only, Skip []string

	// Require fails the checks of optional features that the server does not claim, rather than
	// skipping them. Assume runs them as if it did.
	Require, Assume []string

	// Baseline is the path of a file of known failures.
	Baseline string

	// Strict fails a broken SHOULD too. FailFast stops at the first failure.
	Strict, FailFast bool

	// Timeout limits each request. Settle is how long listings and counters may lag behind a write.
	Timeout, Settle time.Duration

	// Rate is the most requests to send in a second. RetryBudget is how long to wait in all for a
	// server that tells the suite to slow down.
	Rate        float64
	RetryBudget time.Duration

	// IdleTimeout is how long the server lets an upload stall. Without it, the check of 408 is skipped.
	IdleTimeout time.Duration

	// FillTime skips a check of the 10,000 limit if making its entries would take longer.
	FillTime time.Duration

	// Seed sets the random sequences, and Sequences how many each random check tries.
	Seed, Sequences int

	// Explore is how long to try further random sequences, which differ from run to run.
	Explore time.Duration

	// Keep leaves the checks' containers in place.
	Keep bool
}
