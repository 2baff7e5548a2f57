package expect

import (
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
)

const policyCounter = "X-Account-Storage-Policy-"

// PolicyCountsAtLeast expects an account's counter for a policy, such as "Bytes-Used", to be n or more.
func PolicyCountsAtLeast(policy, counter string, n int) Expectation {
	return header(policyCounter+policy+"-"+counter, "at least "+strconv.Itoa(n), func(value string) bool {
		actual, err := strconv.Atoi(value)
		return err == nil && actual >= n
	})
}

// PoliciesAddUp expects an account's counter, such as "Bytes-Used", to be the sum of those of its policies.
func PoliciesAddUp(counter string) Expectation {
	return func(r *target.Response) []reports.Mismatch {
		sum := 0
		for _, f := range r.Header {
			name := strings.ToLower(f.Name)
			if strings.HasPrefix(name, strings.ToLower(policyCounter)) && strings.HasSuffix(name, "-"+strings.ToLower(counter)) {
				n, _ := strconv.Atoi(f.Value) // The description reports a malformed counter.
				sum += n
			}
		}
		return equal("the sum of the policies' "+counter, r.Header.Get("X-Account-"+counter), strconv.Itoa(sum))
	}
}
