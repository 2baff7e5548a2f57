// Package unsupported refuses a request for a feature of Swift that this server
// lacks, where going on without the feature could lose data.
package unsupported

import (
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
)

// New returns the extension.
func New() api.Extension { return api.Extension{Check: check} }

func check(r *api.Request) error {
	writes := r.Method() == "PUT" || r.Method() == "POST"
	switch {
	case r.Path.Object != "":
		// "null" names the only version of an object in a container without versioning.
		// On a copy, the parameter is about the source.
		if id := r.Param("version-id"); id != "" && (id != "null" || writes && !r.Sent(api.CopyFrom)) {
			return api.BadRequest("version-id needs a container with X-Versions-Enabled, which this server does not have")
		}
	case r.Path.Container == "" || !writes:
	case slices.ContainsFunc(strings.Split(r.Header("X-Versions-Enabled"), ","), api.IsTrue):
		return api.BadRequest("this server does not have X-Versions-Enabled; use X-Versions-Location")
	case r.Header("X-Container-Sync-To") != "":
		return api.BadRequest("this server does not have container sync")
	}
	return nil
}
