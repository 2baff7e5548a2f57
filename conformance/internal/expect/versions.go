package expect

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
)

// Versions expects a list of exactly these versions, given oldest first. Those of
// one time may come in any order.
func Versions(ids ...string) Expectation {
	return onSuccess(func(r *target.Response) []reports.Mismatch {
		versions, err := model.ParseVersions(r.Format, r.Body)
		if err != nil {
			return mismatch("body", "a list of versions in "+string(r.Format), err.Error())
		}
		place := func(v model.Version) int { return slices.Index(ids, strings.TrimSpace(v.ID)) }
		slices.SortStableFunc(versions, func(a, b model.Version) int { return cmp.Or(cmp.Compare(a.Time, b.Time), place(a)-place(b)) })
		var actual []string
		for _, v := range versions {
			actual = append(actual, strings.TrimSpace(v.ID))
		}
		return sameList("versions, by time", ids, actual)
	})
}
