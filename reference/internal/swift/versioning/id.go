package versioning

import (
	"math"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// parseID reads "null", or a time in any of the spellings that Swift takes. It returns 0 for anything else.
func parseID(text string) store.VersionID {
	if text == "null" {
		return store.NullVersion
	}
	seconds, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || math.IsNaN(seconds) || seconds < 0 || seconds >= 1e10 {
		return 0
	}
	return max(store.VersionID(math.Round(seconds*1e5)), 1) // No version has the time 0, or the one after it.
}

// requestedID returns the version that the request names, or 0. It has been validated by checkID.
func requestedID(r *api.Request) store.VersionID {
	if !r.HasParam(idParam) {
		return 0
	}
	return parseID(r.Param(idParam))
}

func isCopy(r *api.Request) bool {
	return r.Method() == "COPY" || r.Method() == "PUT" && r.Sent(api.CopyFrom)
}
