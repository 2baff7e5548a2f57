package api

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"time"

	"github.com/pithos-api/pithos/reference/internal/store"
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

const ifDeleteAt = "X-If-Delete-At"

// guardByExpiry lets a DELETE with X-If-Delete-At go ahead only while the object
// expires at that time. Zero stands for an object that does not expire.
func (c *call) guardByExpiry() error {
	if !c.http.IsDelete() || !c.sent(ifDeleteAt) {
		return nil
	}
	if c.hasParam("bulk-delete") || c.param("multipart-manifest") == "delete" || c.delimiter() != "" || c.dialect.versions && c.hasParam("until") {
		return fmt.Errorf("%w: %s guards the delete of one object, and this request deletes more", errBadRequest, ifDeleteAt)
	}
	if c.path.Object == "" {
		return nil
	}
	required, ok := parseSwiftTime(c.header(ifDeleteAt))
	if !ok {
		return fmt.Errorf("%w: %s must be a Unix time", errBadRequest, ifDeleteAt)
	}
	c.Store = c.Store.Guarded(func(v store.View) error {
		object, err := v.Object(c.path)
		if err == nil && !required.Equal(time.Unix(object.Expires, 0)) {
			return fmt.Errorf("%w: %s is not the object's X-Delete-At", errPrecondition, ifDeleteAt)
		}
		return err
	})
	return nil
}

// swiftTimeForm is a decimal number of seconds. Swift's own tools may add an offset of zero.
var swiftTimeForm = regexp.MustCompile(`^(\+?[\d.]+(?:[eE][-+]?\d+)?)(?:_0+)?$`)

// parseSwiftTime reads a time as Swift does, to the nearest 10 microseconds.
func parseSwiftTime(text string) (time.Time, bool) {
	match := swiftTimeForm.FindStringSubmatch(text)
	if match == nil {
		return time.Time{}, false
	}
	seconds, err := strconv.ParseFloat(match[1], 64)
	return time.UnixMicro(10 * int64(math.Round(seconds*1e5))), err == nil && seconds < latestExpiry+1
}
