// Package astakos is as much of Synnefo's identity service as kamaki needs for storage: the
// holder of a token, the catalogue of services, and the catalogues of users. A user's ID is the
// name of their account.
package astakos

import (
	"cmp"
	"errors"
	"net/http"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/identity/internal/message"
)

const accountPath = "account/v1.0"

var errUnauthorized = errors.New("the user, the password or the tenant is wrong")

// New returns the extension.
func New() api.Extension {
	post := func(path string, handle func(*api.Request) error) api.EntryPoint {
		return api.EntryPoint{
			Matches: message.At(path), KeepsDialect: true, WriteRefusal: writeFault,
			Routes: []api.Route{{Method: "POST", Needs: api.NoToken, Handle: handle}},
		}
	}
	return api.Extension{
		EntryPoints: []api.EntryPoint{post("v2.0/tokens", authenticate), post(accountPath+"/user_catalogs", userCatalogs)},
		Statuses:    []api.Status{{Err: errUnauthorized, Code: http.StatusUnauthorized}},
	}
}

type fault struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
	Details string `json:"details"`
}

var faultNames = map[int]string{
	http.StatusBadRequest:            "badRequest",
	http.StatusUnauthorized:          "unauthorized",
	http.StatusMethodNotAllowed:      "notAllowed",
	http.StatusRequestEntityTooLarge: "overLimit",
	http.StatusServiceUnavailable:    "serviceUnavailable",
}

// writeFault writes a refusal as Synnefo does: an object whose one member is named after the status.
func writeFault(r *api.Request, status int, text string) {
	name := cmp.Or(faultNames[status], "badRequest")
	_ = message.Send(r, status, map[string]fault{name: {Code: status, Message: text}}) // A fault is always encoded.
}
