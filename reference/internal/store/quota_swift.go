package store

import (
	"cmp"
	"fmt"
	"strconv"
)

// The metadata keys of a container that hold Swift's quotas.
const (
	QuotaBytesKey = "Quota-Bytes"
	QuotaCountKey = "Quota-Count"
)

// ErrPolicyQuota is the [ErrQuota] of an account's quota for one storage policy.
var ErrPolicyQuota = fmt.Errorf("%w", ErrQuota)

// AccountQuota is one of Swift's limits on an account: on its bytes or on the number of its objects,
// in one storage policy or in all.
type AccountQuota struct {
	Policy    StoragePolicy
	OfObjects bool
	Limit     int64
}

// SwiftQuotas says which of Swift's quotas a write must keep to.
type SwiftQuotas struct {
	OfContainer, OfAccount bool

	// SizeUnknown counts the write as empty, as Swift counts one whose length was not declared.
	SizeUnknown bool
}

// checkSwiftQuotas counts as Swift does: every write is one more object, and the object that it
// replaces is not deducted.
func (r records) checkSwiftQuotas(container Container, p Path, size int64, which SwiftQuotas) error {
	if which.SizeUnknown {
		size = 0
	}
	if which.OfContainer {
		err := cmp.Or(fitsMetadata(container.Meta, QuotaBytesKey, container.Bytes+size), fitsMetadata(container.Meta, QuotaCountKey, container.Objects+1))
		if err != nil {
			return err
		}
	}
	if !which.OfAccount {
		return nil
	}
	account, err := r.account(p)
	for _, quota := range account.Quotas {
		_, objects, bytes := account.Usage(quota.Policy)
		needed := bytes + size
		if quota.OfObjects {
			needed = objects + 1
		}
		switch {
		case needed <= quota.Limit:
		case quota.Policy == AllStoragePolicies:
			return fmt.Errorf("%w: the account has no room for this", ErrQuota)
		case quota.Policy == container.StoragePolicy:
			err = fmt.Errorf("%w: the account has no room for this in the container's storage policy", ErrPolicyQuota)
		}
	}
	return err
}

// fitsMetadata ignores a quota that is not a number, which another dialect may have stored.
func fitsMetadata(meta Metadata, key string, needed int64) error {
	text, isSet := meta.Get(key)
	if !isSet {
		return nil
	}
	if quota, err := strconv.ParseUint(text, 10, 63); err == nil && needed > int64(quota) {
		return fmt.Errorf("%w: the container has no room for this under its %s", ErrQuota, key)
	}
	return nil
}
