// Package deleteat reads the time at which an object is to expire, from headers or from a form.
package deleteat

import (
	"errors"
	"strconv"
	"time"

	"github.com/pithos-api/pithos/reference/internal/api"
)

// Latest is the latest expiry that Swift can store, as it allows ten digits.
const Latest = 9_999_999_999

// ErrNotANumber completes a sentence about a value that Parse cannot read.
var ErrNotANumber = errors.New("must be a whole number of seconds")

// Parse returns the Unix time that X-Delete-At or X-Delete-After gives, or 0 if both
// are empty. If both are given, X-Delete-After wins.
func Parse(at, after string, now time.Time) (int64, error) {
	name, text, from := "X-Delete-At", at, int64(0)
	if after != "" {
		name, text, from = "X-Delete-After", after, now.Unix()
	}
	if text == "" {
		return 0, nil
	}
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return 0, api.SayingPlainly(api.BadRequest("%s %w", name, ErrNotANumber), "Non-integer %s", name)
	}
	when := min(from+min(n, Latest), Latest)
	if when <= now.Unix() {
		return 0, api.SayingPlainly(api.BadRequest("%s must be in the future", name), "%s in past", name)
	}
	return when, nil
}
