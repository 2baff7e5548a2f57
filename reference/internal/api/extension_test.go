package api_test

import (
	"context"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/engine/memory"
	"github.com/pithos-api/pithos/reference/internal/store"
)

var errLocked = errors.New("the object is locked")

// lock is an example extension. "POST ?lock" answers 204 and a DELETE with X-Locked is
// refused, each only for a caller who has the right.
func lock() api.Extension {
	return api.Extension{
		Routes: []api.Route{{
			At: api.Object, Method: "POST", When: api.HasParam("lock"), Needs: access.Write,
			Handle: func(r *api.Request) error { return r.Reply(http.StatusNoContent) },
		}},
		Check: func(r *api.Request) error {
			if r.Method() == "DELETE" && r.Sent("X-Locked") {
				return errLocked
			}
			return nil
		},
		DescribeObject: func(r *api.Request, _ *store.Resolved) { r.Set("X-Lockable", "yes") },
		Statuses:       []api.Status{{Err: errLocked, Code: http.StatusLocked}},
	}
}

func TestAnExtensionChangesOnlyTheDialectThatListsIt(t *testing.T) {
	g, quiet := NewWithT(t), slog.New(slog.DiscardHandler)
	objects, err := store.Open(memory.New(), store.Options{Layout: store.DefaultLayout, Now: time.Now, Logger: quiet})
	g.Expect(err).To(Succeed())
	rules := api.Rules{
		Limits: api.Limits{ObjectSize: 100, HeaderLine: 1000}, GuessContentType: true, Challenge: func(string) string { return "Token" },
	}
	authority := auth.New(auth.Options{Users: auth.TestUsers(), Now: time.Now})
	server := api.NewServer(api.Options{Store: objects, Authority: authority, Logger: quiet, Now: time.Now, Dialects: api.Dialects{
		All:     []api.Dialect{{Name: "core", Rules: rules}, {Name: "locking", Rules: rules, Extensions: []api.Extension{lock()}}},
		Default: "core", EntryPoints: "core",
	}})
	ln, err := net.Listen("tcp", "127.0.0.1:0")
	g.Expect(err).To(Succeed())
	served := make(chan error, 1)
	go func() { served <- server.Serve(ln) }()
	t.Cleanup(func() {
		server.Shutdown(context.Background())
		g.Expect(errors.Join(<-served, objects.Close())).To(Succeed())
	})
	session, err := authority.SignIn("test:tester", "testing")
	g.Expect(err).To(Succeed())

	for _, step := range []struct {
		method, path, token string
		status              int
		lockable            string
	}{
		{"PUT", "/v1/test/c", session.Token, 201, ""},
		{"PUT", "/v1/test/c/o", session.Token, 201, ""},
		{"GET", "/v1/test/c/o", session.Token, 200, ""},
		{"GET", "/locking/v1/test/c/o", session.Token, 200, "yes"},
		{"POST", "/v1/test/c/o?lock", session.Token, 202, ""},
		{"POST", "/locking/v1/test/c/o?lock", session.Token, 204, ""},
		{"POST", "/locking/v1/test/c/o?lock", "", 401, ""},
		{"DELETE", "/locking/v1/test/c/o", "", 401, ""},
		{"DELETE", "/locking/v1/test/c/o", session.Token, 423, ""},
		{"DELETE", "/v1/test/c/o", session.Token, 204, ""},
		{"GET", "/info", "", 404, ""},
	} {
		request, err := http.NewRequestWithContext(t.Context(), step.method, "http://"+ln.Addr().String()+step.path, nil)
		g.Expect(err).To(Succeed())
		request.Header = http.Header{"X-Auth-Token": {step.token}, "X-Locked": {"yes"}}
		response, err := http.DefaultClient.Do(request)
		g.Expect(err).To(Succeed())
		g.Expect(response.Body.Close()).To(Succeed())
		g.Expect(response.StatusCode).To(Equal(step.status), "%s %s", step.method, step.path)
		g.Expect(response.Header.Get("X-Lockable")).To(Equal(step.lockable), "%s %s", step.method, step.path)
	}
}
