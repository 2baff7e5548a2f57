// Package batch checks the requirements batch.*: bulk deletes and archive uploads.
package batch

import (
	. "github.com/pithos-api/pithos/conformance/internal/harness"
)

var scratch = CurrentScratch
