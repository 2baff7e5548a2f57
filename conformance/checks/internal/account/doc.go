// Package account checks the requirements account.*: an account's listing, counters, metadata and
// dates.
package account

import (
	. "github.com/pithos-api/pithos/conformance/internal/harness"
)

var scratch = CurrentScratch
