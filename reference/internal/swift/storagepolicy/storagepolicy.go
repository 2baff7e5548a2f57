// Package storagepolicy gives every container the server's one storage policy. Swift's
// clients ask for a container's policy, so as to give its segment container the same.
package storagepolicy

import (
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const (
	header = "X-Storage-Policy"
	name   = "Policy-0"
)

type policyInfo struct {
	Name    string `json:"name"`
	Aliases string `json:"aliases"`
	Default bool   `json:"default"`
}

// New returns the extension.
func New() api.Extension {
	return api.Extension{
		Check:             check,
		DescribeContainer: func(r *api.Request, _ *store.ContainerSummary) { r.Set(header, name) },
		Info: api.Info("swift", struct {
			Policies []policyInfo `json:"policies"`
		}{[]policyInfo{{Name: name, Aliases: name, Default: true}}}),
	}
}

func check(r *api.Request) error {
	if r.Path.Container == "" || r.Path.Object != "" || r.Method() != "PUT" || !r.IsPlain() {
		return nil
	}
	if sent := r.Header(header); sent != "" && !strings.EqualFold(sent, name) {
		return api.BadRequest("the storage policy is %s, not '%s'", name, sent)
	}
	return nil
}
