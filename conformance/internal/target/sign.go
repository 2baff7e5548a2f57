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

// GeneratedSecret is a key or a signature that a check made. No report may show it, so a script
// that repeats the check generates it again.
type GeneratedSecret struct {
	Value string

	// Input is nil for a key.
	Input *HMACInput
}

// HMACInput is what a signature is computed from.
type HMACInput struct {
	Key, Digest, Message string

	// Base64 selects unpadded URL-safe base64 instead of hex.
	Base64 bool
}

// NewKey returns a key for temporary URLs. It starts with [Prefix], so that `clean` can tell it
// from a key of the account's owner.
func (s *Scratch) NewKey() string { return s.addSecret(GeneratedSecret{Value: Prefix + rand.Text()}) }

// Sign returns an HMAC.
func (s *Scratch) Sign(signed HMACInput) string {
	mac := hmac.New(digests[signed.Digest], []byte(signed.Key))
	mac.Write([]byte(signed.Message))
	if signed.Base64 {
		return s.addSecret(GeneratedSecret{base64.RawURLEncoding.EncodeToString(mac.Sum(nil)), &signed})
	}
	return s.addSecret(GeneratedSecret{hex.EncodeToString(mac.Sum(nil)), &signed})
}

func (s *Scratch) addSecret(m GeneratedSecret) string {
	s.session.secrets.keep(m.Value)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.generated = append(s.generated, m)
	return m.Value
}

// GeneratedSecrets returns the secrets that the reply's check has made, in order.
func (r *Response) GeneratedSecrets() []GeneratedSecret {
	s := r.Resource.scratch
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.generated)
}

// Digest returns the name of a digest that the server accepts in hex, or skips the check.
func (s *Scratch) Digest(signing Signing) string {
	for _, digest := range []string{"sha256", "sha1"} {
		if slices.Contains(signing.Digests, digest) {
			return digest
		}
	}
	s.Skip(fmt.Sprintf("the server signs with %q, and this check with sha256 or sha1", signing.Digests))
	return ""
}

// SignedPath returns the path that a signature covers: unescaped, and starting at "/v1".
func (r Resource) SignedPath() string {
	storage := r.storageURL()
	escaped := strings.TrimPrefix(strings.TrimSuffix(storage.EscapedPath(), "/"), beside(storage)) + r.path
	path, _ := url.PathUnescape(escaped) // The suite escaped it, so it is valid.
	return path
}
