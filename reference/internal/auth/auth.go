// Package auth signs users in, and identifies the holder of a token.
package auth

import (
	"cmp"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/hex"
	"errors"
	"iter"
	"slices"
	"sync"
	"time"
)

// The errors for a refused sign-in or token.
var (
	ErrRefused      = errors.New("unknown user or wrong key")
	ErrUnknownToken = errors.New("the token is not one that this server gave out: sign in again")
	ErrExpiredToken = errors.New("the token has expired: sign in again")
	ErrRevokedToken = errors.New("the token has been revoked: sign in again")
	ErrUnscoped     = errors.New("the token is not scoped to a project: exchange it for one that is")
)

// Authority gives out tokens and checks them. A token is its [Claims], signed with a
// secret, so that sign-ins use no memory.
type Authority struct {
	Accounts

	users    map[string]User
	inOrder  []User
	revoked  Revocations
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

	// StoredAccounts are the accounts in the store whose names start with [AccountPrefix].
	StoredAccounts []string

	// Secret and Revocations are for servers that share their tokens. By default both end with the process.
	Secret      []byte
	Revocations Revocations

	Lifetime time.Duration // of a token; by default a day
	Now      func() time.Time
}

// New returns an authority.
func New(opts Options) *Authority {
	a := &Authority{
		Accounts: newAccounts(opts.Users, opts.StoredAccounts),
		users:    map[string]User{}, inOrder: opts.Users, guests: opts.Guests,
		lifetime: cmp.Or(opts.Lifetime, 24*time.Hour), now: opts.Now, revoked: opts.Revocations,
	}
	secret := opts.Secret
	if secret == nil {
		secret, a.revoked = []byte(rand.Text()), new(revocations)
	}
	a.signers.New = func() any { return hmac.New(sha256.New, secret) }
	for _, user := range opts.Users {
		a.users[user.Name] = user
	}
	return a
}

// Session is the result of a sign-in.
type Session struct {
	Claims
	Token    string
	Lifetime time.Duration
}

const guestPrefix = "guest-"

// SignIn exchanges a user's key for a token.
func (a *Authority) SignIn(name, key string) (Session, error) {
	user, known := a.users[name]
	rightKey := SameSecret(key, user.Key)
	switch {
	case !known && a.guests:
		sum := sha256.Sum256([]byte(name + "\n" + key)) // includes the key, so that a guest with another key gets another account
		name = guestPrefix + hex.EncodeToString(sum[:12])
	case !known || !rightKey:
		return Session{}, ErrRefused
	}
	return a.Issue(Claims{Identity: a.identity(name), Methods: ByPassword}), nil
}

// SameSecret compares two secrets in a time that tells nothing about either.
func SameSecret(a, b string) bool {
	sumA, sumB := sha256.Sum256([]byte(a)), sha256.Sum256([]byte(b))
	return subtle.ConstantTimeCompare(sumA[:], sumB[:]) == 1
}

// Users yields the users in the order in which they were given. Guests are not among them.
func (a *Authority) Users() iter.Seq[User] { return slices.Values(a.inOrder) }

// identity returns the identity for a name. A name that is not among the users is a guest's.
func (a *Authority) identity(name string) Identity {
	if user, known := a.users[name]; known {
		return user.Identity
	}
	return Identity{Name: name, Account: name, Owner: true}
}
