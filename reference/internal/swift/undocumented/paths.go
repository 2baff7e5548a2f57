package undocumented

import (
	"errors"
	"fmt"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// These wrap ErrNoRoute, by which the server knows a path that its own pages may have.
var (
	errBadURL    = fmt.Errorf("%w", api.ErrNoRoute)
	errOtherAPI  = fmt.Errorf("%w", api.ErrNoRoute)
	errEmptyName = errors.New("the path has an empty name before its last one")
)

// refusePath refuses a path as Swift does, which looks at a name only when it is about to store it.
func refusePath(r *api.Request, err error) error {
	if errors.Is(err, api.ErrNoRoute) && !strings.HasPrefix(r.RawPath(), "//") {
		if strings.Contains(strings.Trim(strings.TrimPrefix(r.RawPath(), "/swift/"), "/"), "/") {
			return errOtherAPI
		}
		return api.Saying(errBadURL, "Bad URL")
	}
	long, isLong := errors.AsType[store.LongNameError](err)
	switch {
	case errors.Is(err, store.ErrEmptyName):
		return errEmptyName
	case isLong && r.Token() == "":
		return access.ErrNoToken
	case isLong && long.Kind == "object" && r.Method() != "PUT":
		return fmt.Errorf("%w: %s", store.ErrNoObject, err.Error())
	case isLong && long.Kind == "container" && (r.Method() != "PUT" || r.Path.Object != ""):
		return fmt.Errorf("%w: %s", store.ErrNoContainer, err.Error())
	}
	return err
}
