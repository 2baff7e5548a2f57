// Package value checks the requirements value.*. Each file takes one stock of awkward values from
// package samples, and sends it to every place where such a value goes.
package value

import (
	. "github.com/pithos-api/pithos/conformance/internal/harness"
)

var scratch = CurrentScratch
