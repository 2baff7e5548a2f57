// Package setup is the vocabulary that several folders of checks share, one feature to a file:
// request options, set-up steps and expectations.
package setup

import (
	. "github.com/onsi/ginkgo/v2"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var scratch = CurrentScratch

// RequirementAt is Requirement for the id "<level>.<name>".
func RequirementAt(level Level, name string) Labels { return Requirement(string(level) + "." + name) }

// SerialAt marks checks at the account level as Serial, because every other check changes the
// account.
func SerialAt(level Level) []any {
	if level == AccountLevel {
		return []any{Serial}
	}
	return nil
}

// WritesMetadataAt marks checks that write metadata. At the account level they must not overlap
// each other.
func WritesMetadataAt(level Level) []any {
	if level == AccountLevel {
		return WritesAccountMetadata()
	}
	return nil
}

// Existing returns the account, a new container or a new object, with the options applied.
func Existing(level Level, options ...Option) Resource {
	switch level {
	case AccountLevel:
		scratch.Container() // This gives the account a listing and a Last-Modified.
		if len(options) > 0 {
			scratch.Require(scratch.Account().Post(options...))
		}
		return scratch.Account()
	case ContainerLevel:
		return scratch.Container(options...).Resource
	default:
		return scratch.Object(Digits, options...).Resource
	}
}
