// Package policy sets and shows a container's policy, which is its quota and whether
// it keeps versions, and shows the account's quota. The store enforces them.
package policy

import (
	"cmp"
	"strconv"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const prefix = "X-Container-Policy-"

// New returns the extension.
func New() api.Extension {
	return api.Extension{
		EditContainer: editContainer,
		DescribeAccount: func(r *api.Request, _ *store.Account) {
			r.SetNumber("X-Account-Policy-Quota", r.Store().AccountQuota())
		},
		DescribeContainer: func(r *api.Request, container *store.ContainerSummary) {
			r.SetMetadata(prefix, directivesOf(container.Policy))
		},
		ListContainer: listContainer,
	}
}

// editContainer changes nothing if the request has no directive. A directive that is
// empty, or that is left out without merge, goes back to its default.
func editContainer(r *api.Request, settings *store.ContainerSettings, merge bool) error {
	sent, err := r.Metadata(prefix)
	if err != nil || len(sent) == 0 {
		return err
	}
	if !merge {
		settings.Policy = r.Rules().NewContainers.Policy
	}
	for _, f := range sent {
		quota, err := strconv.ParseUint(cmp.Or(f.Value, "0"), 10, 63)
		switch {
		case f.Key == "Versioning" && (f.Value == "" || f.Value == "auto" || f.Value == "none"):
			settings.KeepsVersions = f.Value != "none"
		case f.Key == "Quota" && err == nil:
			settings.Quota = int64(quota)
		default:
			return api.BadRequest("%s%s is %q; the policies are Versioning, auto or none, and Quota, a number of bytes", prefix, f.Key, f.Value)
		}
	}
	return nil
}

func listContainer(r *api.Request, list *api.Listing, container *store.Container) {
	if !r.Caller.SeesOnlyShared() {
		list.Pairs("x_container_policy", directivesOf(container.Policy))
	}
}

func directivesOf(policy store.Policy) store.Metadata {
	versioning := "none"
	if policy.KeepsVersions {
		versioning = "auto"
	}
	return store.Metadata{{Key: "Quota", Value: strconv.FormatInt(policy.Quota, 10)}, {Key: "Versioning", Value: versioning}}
}
