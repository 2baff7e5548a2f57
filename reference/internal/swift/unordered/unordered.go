// Package unordered accepts radosgw's allow_unordered parameter. Listings stay in order, which costs nothing here.
package unordered

import (
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// New returns the extension.
func New() api.Extension { return api.Extension{List: checkQuery} }

func checkQuery(r *api.Request, query *store.Query) error {
	if r.Path.Container != "" && query.Delimiter != "" && api.IsTrue(r.Param("allow_unordered")) {
		return api.BadRequest("allow_unordered cannot be used with delimiter")
	}
	return nil
}
