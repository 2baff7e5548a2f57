package target

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha1" //nolint:gosec // Servers still sign with it.
	"crypto/sha256"
	"crypto/sha512"
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"hash"
	"net/url"
	"slices"
	"strings"
)

var digests = map[string]func() hash.Hash{"sha1": sha1.New, "sha256": sha256.New, "sha512": sha512.New}

// Minted is a key or a signature that a check made. No report may show it, so a
// script that repeats the check makes its own in the same way.
type Minted struct {
	Value string

	// Signed is nil for a key.
	Signed *Signed
}

// Signed is what goes into an HMAC.
type Signed struct {
	Key, Digest, Message string

	// Base64 writes it URL-safe and unpadded, not in hex.
	Base64 bool
}

// NewKey returns a secret for temporary URLs. It starts with [Prefix], by which
// `clean` tells it from an account's own.
func (s *Scratch) NewKey() string { return s.mint(Minted{Value: Prefix + rand.Text()}) }

// Sign returns an HMAC.
func (s *Scratch) Sign(signed Signed) string {
	mac := hmac.New(digests[signed.Digest], []byte(signed.Key))
	mac.Write([]byte(signed.Message))
	if signed.Base64 {
		return s.mint(Minted{base64.RawURLEncoding.EncodeToString(mac.Sum(nil)), &signed})
	}
	return s.mint(Minted{hex.EncodeToString(mac.Sum(nil)), &signed})
}

func (s *Scratch) mint(m Minted) string {
	s.session.secrets.keep(m.Value)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.minted = append(s.minted, m)
	return m.Value
}

// Minted returns the secrets of the check that got this reply, in order.
func (r *Response) Minted() []Minted {
	s := r.Resource.scratch
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.minted)
}

// Digest returns one that the server takes in hex, or skips the check.
func (s *Scratch) Digest(signing Signing) string {
	for _, digest := range []string{"sha256", "sha1"} {
		if slices.Contains(signing.Digests, digest) {
			return digest
		}
	}
	s.Skip(fmt.Sprintf("the server signs with %q, and this check with sha256 or sha1", signing.Digests))
	return ""
}

// SignedPath returns the resource's path as a signature has it: from "/v1" on,
// and not escaped.
func (r Resource) SignedPath() string {
	storage := r.storageURL()
	escaped := strings.TrimPrefix(strings.TrimSuffix(storage.EscapedPath(), "/"), beside(storage)) + r.path
	path, _ := url.PathUnescape(escaped) // it was escaped here
	return path
}
