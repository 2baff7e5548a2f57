// Package undocumented has what Swift's proxy does without its API documents saying so, or against
// them, and that belongs to no feature.
package undocumented

import (
	"errors"
	"net/http"

	"github.com/pithos-api/pithos/reference/internal/api"
)

// version is the release of Swift that the dialect follows.
const version = "2.38.1"

// The limits of Swift's HTTP server.
const (
	maxRequestLine = 8192
	maxHeaders     = 200
)

var errLongLine = errors.New("the request line is too long")

type info struct {
	Version        string `json:"version"`
	MaxRequestLine int    `json:"max_request_line"`
	ExtraHeaders   int    `json:"extra_header_count"`
}

// New returns the extension. It must come after those whose headers it removes.
func New() api.Extension {
	return api.Extension{
		RefusePath: refusePath, Prepare: prepare, Check: check, Finish: finish,
		Statuses: []api.Status{
			{Err: errLongLine, Code: http.StatusRequestURITooLong},
			{Err: errBadURL, Code: http.StatusPreconditionFailed},
			{Err: errEmptyName, Code: http.StatusNotFound},
			{Err: errOtherAPI, Code: http.StatusBadRequest},
		},
		Info: api.Info("swift", info{Version: version, MaxRequestLine: maxRequestLine}),
	}
}
