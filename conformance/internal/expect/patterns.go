package expect

import (
	"regexp"
	"strconv"

	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
)

// BodyMatches expects a body in which a regular expression finds a match.
func BodyMatches(pattern, meaning string) Expectation {
	const shown = 200
	re := regexp.MustCompile(pattern)
	return func(r *target.Response) []reports.Mismatch {
		if re.MatchString(r.Body) {
			return nil
		}
		return mismatch("body", meaning, strconv.Quote(r.Body[:min(len(r.Body), shown)]))
	}
}

// Challenges expects a 401 with a WWW-Authenticate header that has a scheme and a realm.
func Challenges() Expectation {
	return Both(Status(401), CarriesLike("WWW-Authenticate", `^\S+ .*(realm|uri)=`, "a scheme with its realm"))
}
