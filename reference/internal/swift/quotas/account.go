package quotas

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
	"github.com/pithos-api/pithos/reference/internal/swift/internal/policies"
)

// olderName is the metadata by which Swift set the quota of bytes before that had a header of its own.
const olderName = "Account-Meta-Quota-Bytes"

// kind is one of the quotas that an account can have, and its header without "X-".
type kind struct {
	name      string
	policy    store.StoragePolicy
	ofObjects bool
}

func (k kind) is(q store.AccountQuota) bool {
	return q.Policy == k.policy && q.OfObjects == k.ofObjects
}

// kinds starts with the quota of the whole account's bytes.
var kinds = func() []kind {
	all := []kind{{"Account-Quota-Bytes", store.AllStoragePolicies, false}, {"Account-Quota-Count", store.AllStoragePolicies, true}}
	for _, p := range policies.All {
		all = append(all, kind{"Account-Quota-Bytes-Policy-" + p.Name(), p.Index, false}, kind{"Account-Quota-Count-Policy-" + p.Name(), p.Index, true})
	}
	return all
}()

// sent returns the limit that the request gives to a quota, which is "" if it removes the quota.
func sent(r *api.Request, name string) (limit string, changed bool) {
	if r.Header("X-Remove-"+name) != "" {
		return "", true
	}
	return r.Header("X-" + name), r.Sent("X-" + name)
}

func editAccount(r *api.Request, settings *store.AccountSettings) error {
	for _, k := range kinds {
		text, changed := sent(r, k.name)
		if k == kinds[0] {
			olderText, olderChanged := sent(r, olderName)
			text, changed = cmp.Or(text, olderText), changed || olderChanged
		}
		switch {
		case !changed:
			continue
		case !r.Caller.IsReseller():
			return fmt.Errorf("%w: only a reseller's administrator can set an account's quota", store.ErrDenied)
		case !isDigits(text):
			return api.BadRequest("X-%s must be a whole number of 0 or more", k.name)
		}
		settings.Quotas = slices.DeleteFunc(settings.Quotas, k.is)
		if text != "" {
			limit, _ := strconv.ParseInt(text, 10, 64) // A number that is too large becomes the largest.
			settings.Quotas = append(settings.Quotas, store.AccountQuota{Policy: k.policy, OfObjects: k.ofObjects, Limit: limit})
		}
	}
	return nil
}

func describeAccount(r *api.Request, account *store.Account) {
	for _, k := range kinds {
		if i := slices.IndexFunc(account.Quotas, k.is); i >= 0 {
			r.SetNumber("X-"+k.name, account.Quotas[i].Limit)
		}
	}
}
