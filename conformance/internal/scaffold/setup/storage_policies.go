package setup

import (
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// StoragePolicyHeader names a container's storage policy.
const StoragePolicyHeader = "X-Storage-Policy"

// UnderPolicy gives a new container the storage policy with this name.
func UnderPolicy(name string) Option { return Header(StoragePolicyHeader, name) }

// TwoPolicies returns the server's default storage policy and another, or skips the check.
func TwoPolicies() (standard, other StoragePolicy) {
	for _, policy := range scratch.Info().Core.Policies {
		if policy.Default {
			standard = policy
		} else if other.Name == "" {
			other = policy
		}
	}
	if standard.Name == "" || other.Name == "" {
		scratch.Skip("the server's /info does not name a default storage policy and another")
	}
	return standard, other
}

// UnderOtherPolicy gives a new container a storage policy that is not the default.
func UnderOtherPolicy() Option {
	_, other := TwoPolicies()
	return UnderPolicy(other.Name)
}
