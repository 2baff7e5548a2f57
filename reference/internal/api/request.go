package api

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/listing"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// Request is one request to the API, and its reply.
type Request struct {
	exchange.Exchange

	// Ctx does not end when a shutdown begins, so that requests under way can finish.
	Ctx context.Context //nolint:containedctx // A Request lives for one request.

	// Path is the account, container or object in the URL. It is zero for any other URL.
	Path   store.Path
	Caller access.Caller

	// Began is when the request arrived. Ended is when its handler returned, and is the reply's Date.
	Began, Ended time.Time

	server  *handler
	dialect *compiledDialect
	routes  *routeTable

	// writeRefusal is that of the request's entry point, if it has one.
	writeRefusal func(r *Request, status int, text string)

	// root is the URL path of the API's top level, without its last slash.
	root string

	// prefixedAccount says that the URL names its account in the form AUTH_account.
	prefixedAccount bool

	route    *Route
	settings *Settings
	atFinish []func()
}

func (h *handler) newRequest(x exchange.Exchange) *Request {
	r := &Request{Exchange: x, Began: h.Now(), server: h, dialect: h.dialects.unprefixed}
	r.Ctx = store.About(context.Background(), &r.Path)
	r.Caller = access.NewCaller(r.Ctx, h.Store)
	return r
}

// Store returns the store, guarded by the rights that the request has required so far.
func (r *Request) Store() *store.Store { return r.Caller.Store() }

// Rules returns the rules of the request's dialect.
func (r *Request) Rules() *Rules { return &r.dialect.Rules }

// Info returns what the extensions of the request's dialect add to /info.
func (r *Request) Info() []InfoSection { return r.dialect.info }

// Authority returns the server's source of tokens.
func (r *Request) Authority() *auth.Authority { return r.server.Authority }

// SignIn exchanges a user's key for a token.
func (r *Request) SignIn(name, key string) (auth.Session, error) {
	if r.dialect.RefuseMisspeltUsers && r.Authority().IsMisspelling(name) {
		return auth.Session{}, auth.ErrRefused
	}
	return r.Authority().SignIn(name, key)
}

// Logger returns the server's log.
func (r *Request) Logger() *slog.Logger { return r.server.Logger }

// IsPlain reports whether the request took the default route for its method, rather than a route
// that selected it by [Route.When].
func (r *Request) IsPlain() bool { return r.route != nil && r.route.When == nil }

// IsPage reports whether the request took a route that serves a web site's pages.
func (r *Request) IsPage() bool { return r.route != nil && r.route.ServesPages }

// Token returns the token that the request carries, if any.
func (r *Request) Token() string {
	if token := r.Header("X-Auth-Token"); token != "" {
		return token
	}
	if token := r.Header("X-Storage-Token"); token != "" || !r.dialect.TokenInQuery {
		return token
	}
	return r.Param("X-Auth-Token")
}

// AtFinish has finish run once the reply is otherwise complete, even if it is a refusal.
func (r *Request) AtFinish(finish func()) { r.atFinish = append(r.atFinish, finish) }

// HTTPTime returns a time as the dialect's headers give it, in whole seconds.
func (r *Request) HTTPTime(t time.Time) time.Time {
	if r.dialect.RoundTimesUp && !t.IsZero() {
		t = t.Add(time.Second - 10*time.Microsecond) // Swift's times have no finer digits than these.
	}
	return t.Truncate(time.Second)
}

// SetModified sets the reply's Last-Modified.
func (r *Request) SetModified(t time.Time) { r.SetTime("Last-Modified", r.HTTPTime(t)) }

// Reply sets the reply's status, and returns nil for a handler to return.
func (r *Request) Reply(status int) error {
	r.SetStatus(status)
	return nil
}

// SendDocument answers 200 with a body in the given format.
func (r *Request) SendDocument(f listing.Format, body []byte) error {
	r.SetBody(f.ContentType(), body)
	return r.Reply(http.StatusOK)
}

// complete turns a handler's error into a reply, adds the headers that every reply has, and logs.
func (r *Request) complete(err error) {
	if errors.Is(err, ErrAnswered) {
		err = nil
	}
	if err != nil {
		r.refuse(err)
	}
	r.Ended = r.server.Now()
	id := stamp(r.Exchange, r.Began, r.Ended)
	for _, finish := range r.atFinish {
		finish()
	}
	for _, finish := range r.dialect.finish {
		finish(r)
	}
	r.log(id, err)
}

// IsTrue reads a header or a parameter as Swift reads a boolean.
func IsTrue(text string) bool {
	return slices.Contains([]string{"true", "1", "yes", "on", "t", "y"}, strings.ToLower(text))
}
