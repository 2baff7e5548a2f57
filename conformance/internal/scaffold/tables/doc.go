// Package tables lists the kinds of request that checks cross with a feature, such as every way to
// copy an object or to change its data.
package tables

import (
	. "github.com/pithos-api/pithos/conformance/internal/harness"
)

var scratch = CurrentScratch
