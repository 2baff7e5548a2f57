// Package identity is how the suite signs in: by Swift's headers, or at Keystone or a service like
// it. It builds the requests and reads the replies, and leaves sending them to its caller.
package identity

import (
	"errors"
	"fmt"
	"net/url"
	"strings"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// Credentials are what a user signs in with.
type Credentials struct {
	// User is "account:user" or "project:user". Key is a key, a password, a secret or a token.
	User, Key string
	// Cloud is set if the credentials come from OS_* variables or from clouds.yaml.
	Cloud *Cloud
}

// Grant is what a sign-in gives.
type Grant struct {
	Token   string
	Storage *url.URL
	// ACLName is how a container's ACL names the user. It is "" if that is the name under which
	// they sign in.
	ACLName string
	// Lifetime is how long the token lasts. It is 0 if the reply does not say, or if another
	// sign-in may revoke the token.
	Lifetime time.Duration
	// Catalogue is the URL of a Pithos cloud's user catalogue, or "".
	Catalogue string
}

// Protocol names a way of signing in.
type Protocol string

// The protocols.
const (
	Headers    Protocol = "headers" // X-Auth-User and X-Auth-Key, as in TempAuth and Pithos 0.2
	KeystoneV2 Protocol = "v2.0"
	KeystoneV3 Protocol = "v3"
)

// method is what differs between the protocols.
type method interface {
	// request returns the request that signs in, with a target that is relative to the login's URL.
	request(l Login) (*wire.Request, error)
	// read reads a successful reply. With an error it still returns any token that it found.
	read(l Login, reply wire.Response) (Grant, error)
	tokenHeader() string
}

var methods = map[Protocol]method{Headers: byHeaders{}, KeystoneV2: keystoneV2{}, KeystoneV3: keystoneV3{}}

// Login is a user, and where they sign in. It is plain data, so that it can go to another process.
type Login struct {
	Credentials
	Protocol Protocol
	// URL is where to sign in. For Keystone it ends in the version.
	URL string
}

// Request returns the request that signs the user in.
func (l Login) Request() (*wire.Request, error) {
	at, err := ParseURL(l.URL)
	if err != nil {
		return nil, err
	}
	r, err := methods[l.Protocol].request(l)
	if err != nil {
		return nil, err
	}
	r.Origin, r.Target = at.Scheme+"://"+at.Host, at.EscapedPath()+r.Target
	r.Header = append(wire.Header{{Name: "Host", Value: at.Host}, {Name: "User-Agent", Value: "pithos-conformance"}}, r.Header...)
	return r, nil
}

// Read returns what the reply to [Login.Request] grants. With an error it still returns any token
// that it found, so that the caller can hide it.
func (l Login) Read(reply wire.Response) (Grant, error) {
	if reply.Status/100 != 2 {
		return Grant{}, fmt.Errorf("the server answered %d%s", reply.Status, keystoneMessage(reply.Body))
	}
	return methods[l.Protocol].read(l, reply)
}

// TokenHeader returns the header of the reply that has the token. If it returns "", the token is
// in the body, at access.token.id.
func (l Login) TokenHeader() string { return methods[l.Protocol].tokenHeader() }

// WithKey returns the same user with another key.
func (l Login) WithKey(key string) Login {
	l.Key = key
	return l
}

// WithName returns a login that differs only in the name of the user or of the application credential.
func (l Login) WithName(name string) Login {
	l.User = name
	if l.Cloud != nil {
		l.Cloud = l.Cloud.renamed(name)
	}
	return l
}

// ParseURL parses the URL of a server.
func ParseURL(text string) (*url.URL, error) {
	u, err := url.Parse(text)
	switch {
	case err != nil || u.Host == "" || u.Scheme != "http" && u.Scheme != "https":
		return nil, errors.New("the URL must have the form http://host[:port][/path] or https://host[:port][/path]")
	case u.User != nil || u.RawQuery != "":
		return nil, errors.New("the URL must have no user, password or query")
	}
	return u, nil
}

// SameOrigin reports whether two URLs are valid, and have the same scheme, host and port.
func SameOrigin(a, b string) bool {
	first, firstErr := ParseURL(a)
	second, secondErr := ParseURL(b)
	return firstErr == nil && secondErr == nil && first.Scheme == second.Scheme && strings.EqualFold(first.Host, second.Host)
}
