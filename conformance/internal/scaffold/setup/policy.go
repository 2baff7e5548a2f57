package setup

import (
	"strconv"

	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// The headers of a container's policy.
const (
	VersioningPolicy = "X-Container-Policy-Versioning"
	QuotaPolicy      = "X-Container-Policy-Quota"
)

// QuotaOf sets a container's quota.
func QuotaOf(n int) Option { return Header(QuotaPolicy, strconv.Itoa(n)) }
