package expect

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
)

// Versions expects a list of exactly these versions, given oldest first. Versions with equal times
// may come in any order.
func Versions(ids ...string) Expectation {
	return withVersions(func(versions []model.Version) []reports.Mismatch {
		place := func(v model.Version) int { return slices.Index(ids, strings.TrimSpace(v.ID)) }
		slices.SortStableFunc(versions, func(a, b model.Version) int { return cmp.Or(cmp.Compare(a.Time, b.Time), place(a)-place(b)) })
		var actual []string
		for _, v := range versions {
			actual = append(actual, strings.TrimSpace(v.ID))
		}
		return sameList("versions, by time", ids, actual)
	})
}

// LatestVersionAt expects the latest time in a list of versions to be that of a
// Last-Modified header, which may be rounded either way.
func LatestVersionAt(modified time.Time) Expectation {
	return withVersions(func(versions []model.Version) []reports.Mismatch {
		latest := 0.0
		for _, v := range versions {
			latest = max(latest, v.Time)
		}
		if math.Abs(latest-float64(modified.Unix())) <= 1 {
			return nil
		}
		return mismatch("time of the latest version", fmt.Sprintf("%d, within a second", modified.Unix()), fmt.Sprintf("%f", latest))
	})
}

func withVersions(judge func([]model.Version) []reports.Mismatch) Expectation {
	return onSuccess(func(r *target.Response) []reports.Mismatch {
		versions, err := model.ParseVersions(r.Format, r.Body)
		if err != nil {
			return mismatch("body", "a list of versions in "+string(r.Format), err.Error())
		}
		return judge(versions)
	})
}
