package setup

import (
	"strconv"

	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// The keys of a container's metadata that are its quotas in Swift.
const (
	QuotaBytes = "Quota-Bytes"
	QuotaCount = "Quota-Count"
)

// LimitContainer sets one of a container's quotas, as set-up. Call it after storing what the quota
// is to count: Swift goes by a cached copy of the counters, which only such a POST is sure to drop.
func LimitContainer(c Container, quota string, n int) {
	scratch.Settle()
	scratch.Require(c.Post(With(Metadata{quota: strconv.Itoa(n)})))
	scratch.Settle()
}
