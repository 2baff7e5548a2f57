// Package expiry sets and shows the time at which an object expires, and guards
// a DELETE by that time. The store removes expired objects.
package expiry

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"time"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/precondition"
	"github.com/pithos-api/pithos/reference/internal/store"
	"github.com/pithos-api/pithos/reference/internal/swift/internal/deleteat"
)

const (
	deleteAt   = "X-Delete-At"
	ifDeleteAt = "X-If-Delete-At"
)

// New returns the extension.
func New() api.Extension {
	return api.Extension{ReadDescription: readDescription, DescribeObject: describeObject, Check: guardDelete}
}

func readDescription(r *api.Request, w *api.Write) (err error) {
	var at string
	at, w.ReplacesExpiry = r.Setting(deleteAt)
	w.Expires, err = deleteat.Parse(at, r.Header("X-Delete-After"), r.Began)
	return err
}

func describeObject(r *api.Request, object *store.Resolved) {
	if object.Expires != 0 {
		r.SetNumber(deleteAt, object.Expires)
	}
}

// guardDelete lets a DELETE with X-If-Delete-At go ahead only while the object
// expires at that time. Zero stands for an object that does not expire.
func guardDelete(r *api.Request) error {
	if r.Method() != "DELETE" || !r.Sent(ifDeleteAt) {
		return nil
	}
	if !r.IsPlain() { // Every DELETE that an extension handles, such as a bulk delete, removes several things.
		return api.BadRequest("%s guards the delete of one object, and this request deletes more", ifDeleteAt)
	}
	if r.Path.Object == "" {
		return nil
	}
	required, ok := parseSwiftTime(r.Header(ifDeleteAt))
	if !ok {
		return api.Saying(api.BadRequest("%s must be a Unix time", ifDeleteAt), "Bad %s header value", ifDeleteAt)
	}
	r.Caller.AddGuard(func(v store.View) error {
		object, err := v.Object(r.Path)
		if err == nil && !required.Equal(time.Unix(object.Expires, 0)) {
			return api.Saying(fmt.Errorf("%w: %s is not the object's %s", precondition.ErrFailed, ifDeleteAt, deleteAt), "%s and %s do not match", ifDeleteAt, deleteAt)
		}
		return err
	})
	return nil
}

// swiftTime matches a decimal number of seconds. Swift's own tools may add an offset of zero.
var swiftTime = regexp.MustCompile(`^(\+?[\d.]+(?:[eE][-+]?\d+)?)(?:_0+)?$`)

// parseSwiftTime reads a time as Swift does, to the nearest 10 microseconds.
func parseSwiftTime(text string) (_ time.Time, ok bool) {
	match := swiftTime.FindStringSubmatch(text)
	if match == nil {
		return time.Time{}, false
	}
	seconds, err := strconv.ParseFloat(match[1], 64)
	return time.UnixMicro(10 * int64(math.Round(seconds*1e5))), err == nil && seconds < deleteat.Latest+1
}
