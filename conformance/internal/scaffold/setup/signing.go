package setup

import (
	"slices"
	"strconv"
	"time"

	. "github.com/onsi/ginkgo/v2"

	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// Signer signs temporary URLs and forms with a key.
type Signer struct{ Key string }

// NewSigner stores a new key under this name in the metadata of a container or the account.
func NewSigner(holder Resource, name string) Signer {
	if holder.Level == AccountLevel {
		scratch.RequireFree(name)
	}
	s := Signer{scratch.NewKey()}
	scratch.Require(holder.Post(With(Metadata{name: s.Key})))
	scratch.Settle()
	return s
}

// ContainerWithKey returns a new container and the signer for its key.
func ContainerWithKey() (Container, Signer) {
	container := scratch.Container()
	return container, NewSigner(container.Resource, "Temp-URL-Key")
}

// These expiry times are so far from now that clock skew cannot matter.
var (
	FutureExpiry = strconv.FormatInt(time.Now().Add(30*Day).Unix(), 10)
	PastExpiry   = "1306834200"
)

// Sign returns the signature of a temporary URL.
func (s Signer) Sign(method, expires, path string) string {
	return scratch.Sign(HMACInput{Key: s.Key, Digest: scratch.Digest(scratch.Info().TempURLs), Message: method + "\n" + expires + "\n" + path})
}

// SignedQuery sends a temporary URL's parameters instead of a token.
func SignedQuery(signature, expires string) Option {
	return All(Anonymous(), Query("temp_url_sig", signature), Query("temp_url_expires", expires))
}

// Allows returns the parameters of a valid temporary URL. It skips the check if the server does
// not support temporary URLs for the method.
func (s Signer) Allows(method string, object Object) Option {
	if !slices.Contains(scratch.Info().TempURLs.Methods, method) {
		scratch.Skip("the server's /info does not list " + method + " for temporary URLs")
	}
	return SignedQuery(s.Sign(method, FutureExpiry, object.SignedPath()), FutureExpiry)
}

// ForEachKey defines a check for each of the two keys of the account and of a container. The check
// gets a new container and the key's signer.
func ForEachKey(check func(Container, Signer)) {
	for _, level := range []Level{AccountLevel, ContainerLevel} {
		for _, name := range []string{"Temp-URL-Key", "Temp-URL-Key-2"} {
			It(string(level)+" "+name, WritesMetadataAt(level), func() {
				container := scratch.Container()
				holders := map[Level]Resource{AccountLevel: scratch.Account(), ContainerLevel: container.Resource}
				check(container, NewSigner(holders[level], name))
			})
		}
	}
}
