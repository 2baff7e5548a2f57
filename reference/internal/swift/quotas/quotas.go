// Package quotas sets and shows Swift's quotas, and has writes keep to them. A container's are in its
// metadata. An account's can be set only by a reseller's administrator.
package quotas

import (
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// Options choose how strictly quotas hold.
type Options struct {
	// DeclaredSizesOnly counts an upload as empty if it does not declare its length, as Swift does.
	DeclaredSizesOnly bool
}

// New returns the extension.
func New(opts Options) api.Extension {
	return api.Extension{
		EditContainer: checkContainerQuotas, EditAccount: editAccount, DescribeAccount: describeAccount, AdjustWrite: opts.adjustWrite,
		Info: slices.Concat(api.Info("container_quotas", struct{}{}), api.Info("account_quotas", struct{}{})),
	}
}

func (o Options) adjustWrite(r *api.Request, write *store.WriteOptions) {
	isForm := r.Method() == "POST" && r.FormBoundary() != ""
	write.Quotas = store.SwiftQuotas{
		OfContainer: true, OfAccount: !r.Caller.IsReseller(),
		SizeUnknown: o.DeclaredSizesOnly && (r.IsChunked() && r.IsPlain() || isForm),
	}
}

func checkContainerQuotas(r *api.Request, _ *store.ContainerSettings, _ bool) error {
	for _, key := range []string{store.QuotaBytesKey, store.QuotaCountKey} {
		if header := api.ContainerMeta + key; !isDigits(r.Header(header)) {
			unit := strings.ToLower(strings.TrimPrefix(key, "Quota-"))
			return api.Saying(api.BadRequest("%s must be a whole number of 0 or more", header), "Invalid %s quota.", unit)
		}
	}
	return nil
}

func isDigits(text string) bool { return strings.Trim(text, "0123456789") == "" }
