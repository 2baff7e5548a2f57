// Package configfiles gives a user the files that tell a client how to sign in.
package configfiles

import (
	"errors"
	"net/http"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/clientconfig"
)

var errNoUser = errors.New("send the name and the key of a user who is not a guest, in X-Auth-User and X-Auth-Key")

// New returns the extension.
func New(paths clientconfig.Paths) api.Extension {
	file := func(name string, write func(clientconfig.Server, auth.User) string) api.EntryPoint {
		return api.EntryPoint{
			Matches:      func(path string) bool { return path == "config/"+name },
			WriteRefusal: func(*api.Request, int, string) {}, // The plain text stays, since the path is not one of Swift's.
			Routes: []api.Route{{Method: "GET", Needs: api.NoToken, Handle: func(r *api.Request) error {
				user, err := findUser(r)
				if err != nil {
					return err
				}
				server := clientconfig.Server{URL: r.ServerURL(), Paths: paths, ApplicationCredentials: r.HasParam("application_credential")}
				r.Set("Cache-Control", "no-store")
				r.SetPlainText(write(server, user))
				return r.Reply(http.StatusOK)
			}}},
		}
	}
	return api.Extension{
		EntryPoints: []api.EntryPoint{
			file("openrc", clientconfig.Server.OpenRC),
			file("clouds.yaml", func(s clientconfig.Server, user auth.User) string { return s.CloudsYAML(user) }),
			file("kamakirc", clientconfig.Server.KamakiRC),
		},
		Statuses: []api.Status{{Err: errNoUser, Code: http.StatusUnauthorized}},
	}
}

// findUser needs the user's key. A token will not do, since the files hold secrets that outlast it.
func findUser(r *api.Request) (auth.User, error) {
	name, key := r.Header("X-Auth-User"), r.Header("X-Auth-Key")
	for user := range r.Authority().Users() {
		if user.Name == name && auth.SameSecret(key, user.Key) {
			return user, nil
		}
	}
	return auth.User{}, errNoUser
}
