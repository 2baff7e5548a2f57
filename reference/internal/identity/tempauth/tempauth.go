// Package tempauth signs users in by name and key, as Swift's TempAuth and Pithos both do.
package tempauth

import (
	"cmp"
	"errors"
	"net/http"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// ErrNoCredentials reports a sign-in that lacks the user or the key.
var ErrNoCredentials = errors.New("sign in with the X-Auth-User and X-Auth-Key headers")

// New returns the extension. A sign-in at /v1/ is answered with topLevelStatus. One at
// /auth/v1.0 always gets 200, since gophercloud accepts nothing else.
func New(topLevelStatus int) api.Extension {
	return api.Extension{
		Routes: []api.Route{{At: api.Top, Method: "GET", Needs: api.NoToken, Handle: signIn(topLevelStatus)}},
		EntryPoints: []api.EntryPoint{{
			Matches: func(path string) bool { return strings.TrimSuffix(path, "/") == "auth/v1.0" },
			Routes:  []api.Route{{Method: "GET", Needs: api.NoToken, Handle: signIn(http.StatusOK)}},
		}},
		Statuses: []api.Status{
			{Err: ErrNoCredentials, Code: http.StatusBadRequest},
			{Err: auth.ErrRefused, Code: http.StatusUnauthorized},
		},
	}
}

func signIn(status int) func(*api.Request) error {
	return func(r *api.Request) error {
		user := cmp.Or(r.Header("X-Auth-User"), r.Header("X-Storage-User"))
		key := cmp.Or(r.Header("X-Auth-Key"), r.Header("X-Storage-Pass"))
		if user == "" || key == "" {
			return ErrNoCredentials
		}
		session, err := r.SignIn(user, key)
		if err != nil {
			return err
		}
		r.Set("X-Auth-Token", session.Token)
		r.Set("X-Storage-Token", session.Token)
		r.SetNumber("X-Auth-Token-Expires", int64(session.Lifetime.Seconds()))
		r.Set("X-Storage-Url", r.URLOf(store.Path{Account: session.Account}))
		r.Set("Cache-Control", "no-store")
		return r.Reply(status)
	}
}
