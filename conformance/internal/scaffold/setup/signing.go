package setup

import (
	"slices"
	"strconv"
	"time"

	. "github.com/onsi/ginkgo/v2"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// Signer signs temporary URLs and forms with a key.
type Signer struct{ Key string }

// DescribeSigned is Describe for a top-level group of checks that set keys.
func DescribeSigned(text string, feature Feature, body func()) bool {
	return Describe(text, Offset(1), Needs(feature), func() { Context("", SetsKey(), body) })
}

// KeyHolder returns where a check keeps the keys that sign for a container: in that container, or
// in the account under a profile that has only the account's keys. The check must be marked with
// [SetsKey].
func KeyHolder(container Container) Resource {
	if Profile().AccountKeysOnly {
		return scratch.Account()
	}
	return container.Resource
}

// RequireContainerKeys skips a check that is about the keys of a container, if the profile has none.
func RequireContainerKeys() {
	if Profile().AccountKeysOnly {
		scratch.Skip("in this profile only the account has keys, and this check is about a container's")
	}
}

// StoreKey stores a key under this name in the metadata of a container or the account. An empty key
// removes it.
func StoreKey(holder Resource, name, key string) Signer {
	if holder.Level == AccountLevel {
		scratch.RequireFree(name)
	}
	scratch.Require(holder.Post(With(Metadata{name: key})))
	scratch.Settle()
	return Signer{key}
}

// NewSigner stores a new key under this name in the metadata of a container or the account.
func NewSigner(holder Resource, name string) Signer { return StoreKey(holder, name, scratch.NewKey()) }

// ContainerWithKey returns a new container, and the signer for a new key of its [KeyHolder].
func ContainerWithKey() (Container, Signer) {
	container := scratch.Container()
	return container, NewSigner(KeyHolder(container), "Temp-URL-Key")
}

// OtherContainersKey returns the signer for the key of a new container, which signs for no other.
func OtherContainersKey() Signer {
	RequireContainerKeys()
	return NewSigner(scratch.Container().Resource, "Temp-URL-Key")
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
				if level == ContainerLevel {
					RequireContainerKeys()
				}
				container := scratch.Container()
				holders := map[Level]Resource{AccountLevel: scratch.Account(), ContainerLevel: container.Resource}
				check(container, NewSigner(holders[level], name))
			})
		}
	}
}
