package api

import (
	"errors"
	"fmt"
	"strconv"
)

// latestExpiry is Swift's: ten digits.
const latestExpiry = 9_999_999_999

// expiry returns the Unix time that at or after gives, or 0. after prevails.
func (c *call) expiry(at, after string) (int64, error) {
	name, text, from := "X-Delete-At", at, int64(0)
	if after != "" {
		name, text, from = "X-Delete-After", after, c.began.Unix()
	}
	if text == "" {
		return 0, nil
	}
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return 0, fmt.Errorf("%w: %s must be a whole number of seconds", errBadRequest, name)
	}
	when := min(from+min(n, latestExpiry), latestExpiry)
	if when <= c.began.Unix() {
		return 0, fmt.Errorf("%w: %s must be in the future", errBadRequest, name)
	}
	return when, nil
}

func (c *call) describeExpiry(when int64) {
	if when != 0 {
		c.setNumber("X-Delete-At", when)
	}
}
