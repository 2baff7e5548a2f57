// Package auth signs users in, and identifies the holder of a token.
package auth

import (
	"cmp"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/base64"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"hash"
	"sync"
	"time"
)

// The errors for a refused sign-in or token.
var (
	ErrRefused      = errors.New("unknown user or wrong key")
	ErrUnknownToken = errors.New("the token is not one that this server gave out: sign in again")
	ErrExpiredToken = errors.New("the token has expired: sign in again")
)

// Identity is who a request comes from.
type Identity struct {
	Name    string
	Account string

	// Owner is false for a member, who has only the rights that ACLs grant.
	Owner bool
}

// Authority gives out tokens and checks them. A token is a user's name and an
// expiry, signed with a secret of this process, so that sign-ins use no memory.
type Authority struct {
	users    map[string]User
	guests   bool
	lifetime time.Duration
	now      func() time.Time
	signers  sync.Pool // of HMACs, which cost more to make than to use
}

// Options are an authority's settings.
type Options struct {
	Users []User

	// Guests lets anyone who is not among Users sign in, to a separate guest account.
	Guests bool

	Lifetime time.Duration // of a token; by default a day
	Now      func() time.Time
}

// New returns an authority with a fresh secret.
func New(opts Options) *Authority {
	a := &Authority{
		users: map[string]User{}, guests: opts.Guests,
		lifetime: cmp.Or(opts.Lifetime, 24*time.Hour), now: opts.Now,
	}
	secret := []byte(rand.Text())
	a.signers.New = func() any { return hmac.New(sha256.New, secret) }
	for _, user := range opts.Users {
		a.users[user.Name] = user
	}
	return a
}

// Session is the result of a sign-in.
type Session struct {
	Identity
	Token    string
	Lifetime time.Duration
}

const (
	expirySize  = 8
	guestPrefix = "guest-"
)

var tokenEncoding = base64.RawURLEncoding.Strict()

// SignIn exchanges a user's key for a token.
func (a *Authority) SignIn(name, key string) (Session, error) {
	user, known := a.users[name]
	given, wanted := sha256.Sum256([]byte(key)), sha256.Sum256([]byte(user.Key))
	rightKey := subtle.ConstantTimeCompare(given[:], wanted[:]) == 1
	switch {
	case !known && a.guests:
		sum := sha256.Sum256([]byte(name + "\n" + key)) // includes the key, so that a guest with another key gets another account
		name = guestPrefix + hex.EncodeToString(sum[:12])
	case !known || !rightKey:
		return Session{}, ErrRefused
	}

	return Session{a.identity(name), a.token(name, a.now().Add(a.lifetime)), a.lifetime}, nil
}

func (a *Authority) token(name string, expiry time.Time) string {
	claim := append(binary.BigEndian.AppendUint64(nil, uint64(expiry.UnixMicro())), name...)
	return tokenEncoding.EncodeToString(append(claim, a.sign(claim)...))
}

// ExpiredToken returns a correctly signed token that has already expired.
func (a *Authority) ExpiredToken() string { return a.token("", time.Unix(0, 0)) }

// Identify returns the holder of a token.
func (a *Authority) Identify(token []byte) (Identity, error) {
	raw, err := tokenEncoding.AppendDecode(nil, token)
	if err != nil || len(raw) < expirySize+sha256.Size {
		return Identity{}, ErrUnknownToken
	}
	claim, signature := raw[:len(raw)-sha256.Size], raw[len(raw)-sha256.Size:]
	if !hmac.Equal(signature, a.sign(claim)) {
		return Identity{}, ErrUnknownToken
	}
	if expiry := int64(binary.BigEndian.Uint64(claim)); a.now().UnixMicro() >= expiry {
		return Identity{}, ErrExpiredToken
	}
	return a.identity(string(claim[expirySize:])), nil
}

// identity returns the identity for a name. A name that is not among the users is a guest's.
func (a *Authority) identity(name string) Identity {
	if user, known := a.users[name]; known {
		return user.Identity
	}
	return Identity{Name: name, Account: name, Owner: true}
}

func (a *Authority) sign(claim []byte) []byte {
	mac, _ := a.signers.Get().(hash.Hash)
	defer a.signers.Put(mac)
	mac.Reset()
	mac.Write(claim)
	return mac.Sum(nil)
}
