package store

import "slices"

// StoragePolicy is the index of one of Swift's storage policies. All policies are stored alike, but
// an account counts what it holds in each.
type StoragePolicy int64

const (
	// DefaultStoragePolicy is the policy of a container that was made without naming one.
	DefaultStoragePolicy StoragePolicy = 0

	// AllStoragePolicies stands for a whole account.
	AllStoragePolicies StoragePolicy = -1
)

type policyUsage struct {
	policy StoragePolicy
	usage
}

// addToPolicy keeps no counters for the default policy, which holds whatever the others do not. So an
// account's record needs none unless the account uses another policy.
func (a *Account) addToPolicy(policy StoragePolicy, by usage) {
	if policy == DefaultStoragePolicy {
		return
	}
	i := slices.IndexFunc(a.otherPolicies, func(u policyUsage) bool { return u.policy == policy })
	if i < 0 {
		i, a.otherPolicies = len(a.otherPolicies), append(a.otherPolicies, policyUsage{policy: policy})
	}
	a.otherPolicies[i].usage = a.otherPolicies[i].plus(by)
}

// Usage returns what the account holds in one storage policy, or in [AllStoragePolicies].
func (a Account) Usage(policy StoragePolicy) (containers, objects, bytes int64) {
	var sum usage
	if policy == DefaultStoragePolicy || policy == AllStoragePolicies {
		sum = usage{a.Containers, a.Objects, a.Bytes}
	}
	for _, other := range a.otherPolicies {
		switch policy {
		case other.policy:
			sum = other.usage
		case DefaultStoragePolicy:
			sum = sum.plus(usage{-other.containers, -other.objects, -other.bytes})
		default:
		}
	}
	return sum.containers, sum.objects, sum.bytes
}
