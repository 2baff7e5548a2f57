package api

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/pithos-api/pithos/reference/internal/store"
)

const containerPolicy = "X-Container-Policy-"

// editPolicy changes nothing if the request has no directive. An empty one, or
// without merge one left out, goes back to its default.
func (c *call) editPolicy(policy *store.Policy, merge bool) error {
	if !c.dialect.versions {
		return nil
	}
	sent, err := c.metadata(containerPolicy)
	if err != nil || len(sent) == 0 {
		return err
	}
	if !merge {
		*policy = c.dialect.founding.Policy
	}
	for _, f := range sent {
		quota, err := strconv.ParseUint(cmp.Or(f.Value, "0"), 10, 63)
		switch {
		case f.Key == "Versioning" && (f.Value == "" || f.Value == "auto" || f.Value == "none"):
			policy.KeepsVersions = f.Value != "none"
		case f.Key == "Quota" && err == nil:
			policy.Quota = int64(quota)
		default:
			return fmt.Errorf("%w: %s%s is %q; the policies are Versioning, auto or none, and Quota, a number of bytes",
				errBadRequest, containerPolicy, f.Key, f.Value)
		}
	}
	return nil
}

func directivesOf(policy store.Policy) store.Metadata {
	versioning := "none"
	if policy.KeepsVersions {
		versioning = "auto"
	}
	return store.Metadata{{Key: "Quota", Value: strconv.FormatInt(policy.Quota, 10)}, {Key: "Versioning", Value: versioning}}
}
