// Package bulk deletes many objects in one request, and stores the files of a tar archive as objects.
package bulk

import (
	"slices"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/swift/internal/report"
)

// maxNameLine holds the longest path with every byte escaped.
const maxNameLine = 4096

type deleteInfo struct {
	MaxDeletes  int `json:"max_deletes_per_request"`
	MaxFailures int `json:"max_failed_deletes"`
}

type uploadInfo struct {
	MaxContainers int `json:"max_containers_per_extraction"`
	MaxFailures   int `json:"max_failed_extractions"`
}

// New returns the extension.
func New() api.Extension {
	route := func(method, param string, handle func(*api.Request) error) api.Route {
		return api.Route{At: api.Account | api.Container | api.Object, Method: method, When: api.HasParam(param), SkipForCredentials: true, Needs: api.PerItem, Handle: handle}
	}
	return api.Extension{
		Routes: []api.Route{
			route("POST", "bulk-delete", deleteMany),
			route("DELETE", "bulk-delete", deleteMany),
			route("PUT", "extract-archive", extractArchive),
			route("POST", "extract-archive", extractArchive),
		},
		Info: slices.Concat(
			api.Info("bulk_delete", deleteInfo{maxDeletes, report.MaxFailures}),
			api.Info("bulk_upload", uploadInfo{maxNewContainers, report.MaxFailures}),
		),
	}
}
