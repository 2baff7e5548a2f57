// Package signature verifies the HMAC signatures of temporary URLs and forms.
package signature

import (
	"crypto/hmac"
	"crypto/sha1" //nolint:gosec // Clients sign with HMAC-SHA1, which is sound.
	"crypto/sha256"
	"crypto/sha512"
	"encoding/base64"
	"encoding/hex"
	"hash"
	"maps"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
)

var digests = map[string]func() hash.Hash{"sha1": sha1.New, "sha256": sha256.New, "sha512": sha512.New}

// Digests returns the names of the digests that a signature may use.
func Digests() []string { return slices.Sorted(maps.Keys(digests)) }

// Accept makes a signature the request's only authority, if a key of the request's
// account or container gives it for one of the messages.
func Accept(r *api.Request, signature string, messages []string, forReading bool) error {
	digest, sum := parse(signature)
	if digest == nil {
		return access.ErrSignature
	}
	return r.Caller.AcceptSignature(r.Path, forReading, func(key string) bool {
		return slices.ContainsFunc(messages, func(message string) bool {
			mac := hmac.New(digest, []byte(key))
			mac.Write([]byte(message))
			return hmac.Equal(mac.Sum(nil), sum)
		})
	})
}

// Refusal gives the error for a bad signature Swift's phrase, and its challenge, which names no account.
func Refusal(r *api.Request, err error, phrase string) error {
	if !r.UsesPhrases() {
		return err
	}
	return api.WithHeader(api.Saying(err, "%s", phrase), "WWW-Authenticate", r.Rules().Challenge(""))
}

// Paths returns the two spellings that a client may have signed of a path below the
// API's root: with the root that it requested, and with /v1.
func Paths(r *api.Request, below string) []string { return []string{r.Root() + below, "/v1" + below} }

// parse reads "<digest>:<base64>", or hex whose length tells the digest. The digest is nil if text is neither.
func parse(text string) (digest func() hash.Hash, sum []byte) {
	if name, encoded, named := strings.Cut(text, ":"); named {
		// Both base64 alphabets are accepted. A plus that was not escaped arrives as a space.
		encoded = strings.NewReplacer("+", "-", " ", "-", "/", "_", "=", "").Replace(encoded)
		sum, err := base64.RawURLEncoding.DecodeString(encoded)
		if err != nil {
			return nil, nil
		}
		return digests[name], sum
	}
	if sum, err := hex.DecodeString(text); err == nil {
		for _, digest := range digests {
			if digest().Size() == len(sum) {
				return digest, sum
			}
		}
	}
	return nil, nil
}
