package target

import (
	"net/http"
	"net/url"
	"path"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/identity"
	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// WrongURLError says that the given URL is not where to sign in, and which URL may be.
type WrongURLError struct {
	Why string
	// Better is the URL to try, or "".
	Better string
}

func (e *WrongURLError) Error() string { return e.Why }

func isRedirect(reply wire.Response) bool {
	return reply.Status/100 == 3 && reply.Status != http.StatusMultipleChoices && reply.Header.Has("Location")
}

// diagnose says what a URL is, from the reply to a GET of it. It returns nil if it cannot tell.
func diagnose(given *url.URL, reply wire.Response) error {
	bare := origin(given)
	if _, challenge, found := strings.Cut(reply.Header.Get("WWW-Authenticate"), "Keystone uri="); found {
		at, _, _ := strings.Cut(strings.Trim(challenge, `"'`), `"`)
		return &WrongURLError{"that server has its users sign in at the identity service " + at, at}
	}
	switch {
	case isRedirect(reply):
		moved, err := given.Parse(reply.Header.Get("Location"))
		if err != nil {
			return nil //nolint:nilerr // A malformed Location tells nothing.
		}
		moved.RawQuery, moved.User = "", nil
		if _, at, ok := identity.KeystoneAt(moved); ok {
			return &WrongURLError{"that URL redirects to " + at + ", and the suite follows no redirect", at}
		}
		return &WrongURLError{"that URL redirects to " + moved.String() + ", and the suite follows no redirect", moved.String()}
	case identity.IsAPIRoot(path.Dir(path.Clean(given.Path))):
		return &WrongURLError{"that looks like an account's URL: give a token with it, or else the URL to sign in at", bare}
	case path.Base(given.Path) == "info" && reply.Status == http.StatusOK:
		return &WrongURLError{"that is where Swift lists its features, not where users sign in", bare}
	case strings.Contains(reply.Body, "<ListAllMyBucketsResult") || strings.Contains(reply.Body, "<Code>AccessDenied</Code>"):
		return &WrongURLError{"that URL speaks S3. radosgw signs Swift's users in at /auth/1.0, or at the cloud's identity service", bare + "/auth/1.0"}
	case reply.Status == http.StatusOK && strings.HasPrefix(reply.Header.Get("Content-Type"), "text/html"):
		return &WrongURLError{Why: "that URL gives a web page. If it is a cloud's dashboard, use the OS_AUTH_URL of the openrc file that it offers"}
	}
	return nil
}
