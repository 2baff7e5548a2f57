package quirks

import (
	"net/http"
	"strconv"
)

// shortenPage lowers a listing's limit, so that the page has at least one entry and lacks at least
// one. An empty page therefore still means the end.
func shortenPage(r *request, next func()) {
	if r.Method() == http.MethodGet && r.isListing() {
		query := r.Params()
		query.Set("format", "json") // In plain text, a name with a line break would count twice.
		whole := r.observer.asCaller(r, r.RawPath()+"?"+query.Encode(), maxListingSize)
		entries, _ := parseEntries(whole.Body) // A refusal has none.
		count := int64(len(entries))
		if r.has(SmallLimits, r.dialect) {
			count = min(count, smallPage)
		}
		if count > 1 && !r.exceedsSmallPage() {
			r.ReplaceParam("limit", strconv.FormatInt(1+r.dice.below(count-1), 10))
		}
	}
	next()
}

// exceedsSmallPage reports whether the API will refuse the request's limit, though the observer's does not.
func (r *request) exceedsSmallPage() bool {
	return r.has(SmallLimits, r.dialect) && isOverSmallPage(r.Param("limit"))
}
