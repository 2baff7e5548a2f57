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
	"time"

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

// signedRequest is the authority of a temporary URL or a form.
type signedRequest struct {
	// signer is the account or the container whose key signed it. Symlinks and
	// manifests lead no further.
	signer store.Path

	reads   bool // it is for a GET or a HEAD
	expires time.Time
}

func (r *signedRequest) permit(p store.Path, needs right) error {
	beyond := p.Account != r.signer.Account || r.signer.Container != "" && p.Container != r.signer.Container
	if beyond || needs == toRead && !r.reads {
		return errSignature
	}
	return nil
}

// verify returns the guard that sets signer: the account or the container of p,
// whichever has a key that gives the signature for one of the messages.
func (r *signedRequest) verify(p store.Path, signature string, messages []string) store.Guard {
	digest, sum := parseSignature(signature)
	signs := func(meta store.Metadata) bool {
		for _, name := range signingKeys {
			key, _ := meta.Get(name)
			if key == "" {
				continue
			}
			for _, message := range messages {
				mac := hmac.New(digest, []byte(key))
				mac.Write([]byte(message))
				if hmac.Equal(mac.Sum(nil), sum) {
					return true
				}
			}
		}
		return false
	}
	return func(v store.View) error {
		if digest == nil || p.Container == "" {
			return errSignature
		}
		if account, err := v.AccountSettings(p.Account); err != nil || signs(account.Meta) {
			r.signer = store.Path{Account: p.Account}
			return err
		}
		if container, err := v.ContainerSettings(p); err != nil || signs(container.Meta) {
			r.signer = p.Parent()
			return err
		}
		return errSignature
	}
}
