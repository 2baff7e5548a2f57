package expect

import (
	"regexp"
	"strconv"

	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
)

// Conceals expects the text, in any case, to be in no header and not in the body.
// The description says what the text is, as in "the object's MD5".
func Conceals(description, text string) Expectation {
	return conceals(description, regexp.MustCompile(`(?i)`+regexp.QuoteMeta(text)))
}

// ConcealsNumber is Conceals for a number. Digits within a longer number, a time or a
// request id do not count.
func ConcealsNumber(description string, n int) Expectation {
	return conceals(description, regexp.MustCompile(`(^|[^-.\w])`+strconv.Itoa(n)+`($|[^-\w])`))
}

func conceals(description string, pattern *regexp.Regexp) Expectation {
	return func(r *target.Response) (mismatches []reports.Mismatch) {
		for _, f := range r.Header {
			if pattern.MatchString(f.Value) {
				mismatches = append(mismatches, mismatch(f.Name, "without "+description, strconv.Quote(f.Value))...)
			}
		}
		if pattern.MatchString(r.Body) {
			mismatches = append(mismatches, mismatch("body", "without "+description, strconv.Quote(r.Body))...)
		}
		return mismatches
	}
}

// AnswersLike expects the status and the ETag of another reply. Other headers and
// the body may hold times and request ids, so they are not compared.
func AnswersLike(other *target.Response) Expectation {
	return Both(Status(other.Status), func(r *target.Response) []reports.Mismatch {
		return equal("ETag", other.Header.Get("ETag"), r.Header.Get("ETag"))
	})
}
