// Package checks is the suite's Ginkgo specs, one topic to a file. Importing it
// registers them. README.md says how to add one.
package checks

import (
	"net/http"
	"time"

	. "github.com/onsi/ginkgo/v2"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// scratch is new for each check.
var scratch *Scratch

var _ = BeforeEachCheck(func(s *Scratch) { scratch = s })

const digits = "0123456789"

var (
	allFormats      = []model.Format{model.Text, model.JSON, model.XML}
	extendedFormats = []model.Format{model.JSON, model.XML}
)

// inFormats repeats some checks for each format.
func inFormats(formats []model.Format, checks func(model.Format)) {
	for _, format := range formats {
		Context(string(format), func() { checks(format) })
	}
}

// rule gives the requirement of this name at a level.
func rule(level Level, name string) Labels { return Requirement(string(level) + "." + name) }

// alone keeps checks of the account from running beside others, which change it.
func alone(level Level) []any {
	if level == AccountLevel {
		return []any{Serial}
	}
	return nil
}

// writesMetadata keeps checks that write the account's metadata from each other.
func writesMetadata(level Level) []any {
	if level == AccountLevel {
		return []any{Serial, Needs(AccountMetadata), OnlyMetadata()}
	}
	return nil
}

// existing returns a resource of a level: the account, or a new one with options.
func existing(level Level, options ...Option) Resource {
	switch level {
	case AccountLevel:
		scratch.Container() // so that it has a listing and a Last-Modified
		if len(options) > 0 {
			scratch.Require(scratch.Account().Post(options...))
		}
		return scratch.Account()
	case ContainerLevel:
		return scratch.Container(options...).Resource
	default:
		return scratch.Object(digits, options...).Resource
	}
}

func httpDate(t time.Time) string { return t.UTC().Format(http.TimeFormat) }
