package auth

import (
	"crypto/hmac"
	"crypto/sha256"
	"regexp"
	"strings"
)

// The credentials in this file are derived from a user's key. So nothing stores them, they outlive
// a restart, and changing the key ends them.

func (u User) derive(purpose string) string {
	mac := hmac.New(sha256.New, []byte(u.Key))
	mac.Write([]byte(purpose + "\n" + u.Name))
	return tokenEncoding.EncodeToString(mac.Sum(nil))
}

// ApplicationCredentialName is the name of every user's application credential.
const ApplicationCredentialName = "pithos"

// ApplicationCredentialID returns the ID of the user's application credential.
func (i Identity) ApplicationCredentialID() string { return StableID("application credential", i.Name) }

// ApplicationCredentialSecret returns the secret of the user's application credential.
func (u User) ApplicationCredentialSecret() string {
	return "secret." + u.derive("application credential") // A secret that began with a hyphen would pass for a flag.
}

// lastingPrefix has a dot, which no other token has.
const lastingPrefix = "lasting."

// LastingToken returns a token that does not expire, for a client that cannot sign in again.
func (u User) LastingToken() string {
	return lastingPrefix + tokenEncoding.EncodeToString([]byte(u.Name)) + "." + u.derive("lasting token")
}

func (a *Authority) inspectLasting(token string) (Claims, error) {
	encodedName, _, _ := strings.Cut(strings.TrimPrefix(token, lastingPrefix), ".")
	name, err := tokenEncoding.DecodeString(encodedName)
	user, known := a.users[string(name)]
	if !SameSecret(token, user.LastingToken()) || err != nil || !known {
		return Claims{}, ErrUnknownToken
	}
	now := a.now()
	return Claims{Identity: user.Identity, Issued: now, Expires: now.Add(a.lifetime), Methods: ByToken, Lasting: true}, nil
}

// tokenInText matches a lasting token, and any token in the path at which version 2.0 of the
// Identity API validates one. The server lacks that call, but a client may try it.
var tokenInText = regexp.MustCompile(`lasting\.[\w-]+\.[\w-]{43}|^((?:/[^/]+)?/+v2\.0/+tokens/+).+`)

// HideTokens returns text, such as a path or a header, without the tokens that can be recognised in it.
func HideTokens(text string) string {
	if !strings.Contains(text, lastingPrefix) && !strings.Contains(text, "tokens/") {
		return text // These tests are much faster than the regular expression.
	}
	return tokenInText.ReplaceAllString(text, "${1}(hidden)")
}
