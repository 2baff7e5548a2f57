// Package templates holds the checks that are the same under several ids, such as account.meta.set
// and object.meta.set. Each folder calls the templates that apply to it.
package templates

import (
	. "github.com/pithos-api/pithos/conformance/internal/harness"
)

var scratch = CurrentScratch
