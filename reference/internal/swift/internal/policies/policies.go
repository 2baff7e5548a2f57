// Package policies names the server's storage policies.
package policies

import (
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// Policy is one storage policy.
type Policy struct {
	Index store.StoragePolicy

	// Names has the policy's name, and then its aliases.
	Names []string
}

// Name returns the name by which replies call the policy.
func (p Policy) Name() string { return p.Names[0] }

// All is in the order of the indexes. Containers are stored with their policy's index, so it must not change.
var All = []Policy{
	{store.DefaultStoragePolicy, []string{"Policy-0"}},
	{1, []string{"Policy-1", "silver"}},
}

// Named returns the policy with a name or an alias, in any case.
func Named(name string) (_ Policy, found bool) {
	for _, policy := range All {
		if slices.ContainsFunc(policy.Names, func(own string) bool { return strings.EqualFold(own, name) }) {
			return policy, true
		}
	}
	return Policy{}, false
}

// NameOf returns the name of the policy with an index, or "" if there is none.
func NameOf(index store.StoragePolicy) string {
	if index < 0 || int(index) >= len(All) {
		return ""
	}
	return All[index].Name()
}
