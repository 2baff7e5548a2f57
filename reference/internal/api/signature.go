package api

import (
	"crypto/hmac"
	"crypto/sha1" //nolint:gosec // Clients sign with HMAC-SHA1, which is sound.
	"crypto/sha256"
	"crypto/sha512"
	"encoding/base64"
	"encoding/hex"
	"hash"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// signingKeys are the metadata, of an account or a container, that sign
// temporary URLs and forms. There are two so that one can be changed at a time.
var signingKeys = []string{"Temp-Url-Key", "Temp-Url-Key-2"}

var digests = map[string]func() hash.Hash{"sha1": sha1.New, "sha256": sha256.New, "sha512": sha512.New}

// parseSignature reads hex, whose length tells the digest, or "<digest>:<base64>".
func parseSignature(text string) (digest func() hash.Hash, sum []byte) {
	if name, encoded, named := strings.Cut(text, ":"); named {
		// Either alphabet; a plus that was not escaped arrives as a space.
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

// signedPaths returns the spellings of a path below the root that a client may
// have signed: as it was requested, and from /v1 on.
func (c *call) signedPaths(below string) []string {
	return []string{c.publicRoot() + below, "/v1" + below}
}

// signer returns the account or the container, of the request's path, whose key
// gives that signature for one of the messages.
func (c *call) signer(signature string, messages []string) (store.Path, error) {
	digest, sum := parseSignature(signature)
	if digest == nil || c.path.Container == "" {
		return store.Path{}, errSignature
	}
	signs := func(meta store.Metadata) bool {
		for _, name := range signingKeys {
			key, _ := meta.Get(name)
			for _, message := range messages {
				mac := hmac.New(digest, []byte(key))
				mac.Write([]byte(message))
				if key != "" && hmac.Equal(mac.Sum(nil), sum) {
					return true
				}
			}
		}
		return false
	}
	if account, err := c.Store.Account(c.ctx, c.path); err != nil || signs(account.Meta) {
		return store.Path{Account: c.path.Account}, err
	}
	if container, err := c.settingsOf(c.path); err != nil || signs(container.Meta) {
		return c.path.Parent(), err
	}
	return store.Path{}, errSignature
}
