// Package tempauth signs users in by name and key, as Swift's TempAuth and Pithos both do.
package tempauth

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"
	"regexp"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// ErrNoCredentials reports a sign-in that lacks the user or the key.
var ErrNoCredentials = errors.New("sign in with the X-Auth-User and X-Auth-Key headers")

// olderPaths are where TempAuth also signs users in. The second names the account.
var olderPaths = regexp.MustCompile(`^auth/(?:auth|v1/[^/]+/auth)/?$`)

// Options choose the answers of a sign-in.
type Options struct {
	// TopLevelStatus answers a sign-in at /v1/. One at /auth/v1.0 always gets 200, since gophercloud accepts nothing else.
	TopLevelStatus int

	// AllOfTempAuth adds TempAuth's older paths, and has a 401 name the user's account as its realm.
	AllOfTempAuth bool
}

// New returns the extension.
func New(opts Options) api.Extension {
	return api.Extension{
		Routes: []api.Route{{At: api.Top, Method: "GET", Needs: api.NoToken, Handle: opts.signIn(opts.TopLevelStatus)}},
		EntryPoints: []api.EntryPoint{{
			Matches: func(path string) bool {
				return strings.TrimSuffix(path, "/") == "auth/v1.0" || opts.AllOfTempAuth && olderPaths.MatchString(path)
			},
			Routes: []api.Route{{Method: "GET", Needs: api.NoToken, Handle: opts.signIn(http.StatusOK)}},
		}},
		Statuses: []api.Status{
			{Err: ErrNoCredentials, Code: http.StatusBadRequest},
			{Err: auth.ErrRefused, Code: http.StatusUnauthorized},
		},
	}
}

func (o Options) signIn(status int) func(*api.Request) error {
	return func(r *api.Request) error {
		user := cmp.Or(r.Header("X-Auth-User"), r.Header("X-Storage-User"))
		key := cmp.Or(r.Header("X-Auth-Key"), r.Header("X-Storage-Pass"))
		account := accountInPath(r)
		if account != "" && r.Header("X-Storage-User") != "" {
			user = account + ":" + r.Header("X-Storage-User")
		} else if named, _, hasAccount := strings.Cut(user, ":"); account == "" && hasAccount {
			account = named
		} else if account != "" && named != account {
			return o.challenge(r, account, auth.ErrRefused)
		}
		if user == "" || key == "" {
			return o.challenge(r, account, ErrNoCredentials)
		}
		session, err := r.SignIn(user, key)
		if err != nil {
			return o.challenge(r, account, err)
		}
		r.Set("X-Auth-Token", session.Token)
		r.Set("X-Storage-Token", session.Token)
		r.SetNumber("X-Auth-Token-Expires", int64(session.Lifetime.Seconds()))
		r.Set("X-Storage-Url", r.URLOf(store.Path{Account: session.Account}))
		r.Set("Cache-Control", "no-store")
		return r.Reply(status)
	}
}

func accountInPath(r *api.Request) string {
	_, below, _ := strings.Cut(r.RawPath(), "/auth/v1/")
	escaped, _, _ := strings.Cut(below, "/")
	account, _ := url.PathUnescape(escaped) // A bad escape names no account.
	return account
}

// challenge names the account that the client meant as the realm of a 401.
func (o Options) challenge(r *api.Request, account string, refusal error) error {
	if status, _ := r.Explain(refusal); status != http.StatusUnauthorized || !o.AllOfTempAuth {
		return refusal
	}
	return api.WithHeader(refusal, "WWW-Authenticate", r.Rules().Challenge(account))
}
