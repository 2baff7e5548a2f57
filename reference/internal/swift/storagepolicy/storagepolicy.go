// Package storagepolicy lets a client choose a new container's storage policy, and shows what an
// account holds in each. All policies are stored alike.
package storagepolicy

import (
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
	"github.com/pithos-api/pithos/reference/internal/swift/internal/policies"
)

const header = "X-Storage-Policy"

type policyInfo struct {
	Name    string `json:"name"`
	Aliases string `json:"aliases"`
	Default bool   `json:"default,omitempty"`
}

// New returns the extension.
func New() api.Extension {
	var offered []policyInfo
	for _, policy := range policies.All {
		offered = append(offered, policyInfo{policy.Name(), strings.Join(policy.Names, ", "), policy.Index == store.DefaultStoragePolicy})
	}
	return api.Extension{
		EditContainer:     editContainer,
		DescribeContainer: func(r *api.Request, c *store.ContainerSummary) { r.Set(header, policies.NameOf(c.StoragePolicy)) },
		DescribeAccount:   describeAccount,
		ListContainer: func(_ *api.Request, list *api.Listing, c *store.Container) {
			list.Text("storage_policy", policies.NameOf(c.StoragePolicy))
		},
		Info: api.Info("swift", struct {
			Policies []policyInfo `json:"policies"`
		}{offered}),
	}
}

// editContainer leaves it to the store to refuse another policy for a container that exists.
func editContainer(r *api.Request, settings *store.ContainerSettings, _ bool) error {
	name := r.Header(header)
	if name == "" || r.Method() != "PUT" {
		return nil
	}
	policy, found := policies.Named(name)
	if !found {
		return api.SayingPlainly(api.BadRequest("there is no storage policy '%s'; /info lists those that there are", name), "Invalid %s '%s'", header, name)
	}
	settings.StoragePolicy = policy.Index
	return nil
}

func describeAccount(r *api.Request, account *store.Account) {
	for _, policy := range policies.All {
		containers, objects, bytes := account.Usage(policy.Index)
		if containers == 0 {
			continue
		}
		prefix := "X-Account-Storage-Policy-" + policy.Name()
		r.SetNumber(prefix+"-Container-Count", containers)
		r.SetNumber(prefix+"-Object-Count", objects)
		r.SetNumber(prefix+"-Bytes-Used", bytes)
	}
}
