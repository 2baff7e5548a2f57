// Package openexpired lets a request with X-Open-Expired read an object that has recently expired, or
// bring it back by a POST.
package openexpired

import (
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// New returns the extension.
func New() api.Extension {
	return api.Extension{
		ReadObject: func(r *api.Request, opts *store.ReadOptions, isSource bool) {
			opts.OpenExpired = !isSource && isAsked(r)
		},
		AdjustWrite: func(r *api.Request, opts *store.WriteOptions) { opts.OpenExpired = isAsked(r) },
		Info: api.Info("swift", struct {
			Allowed bool `json:"allow_open_expired"`
		}{true}),
	}
}

// isAsked ignores the header on a temporary URL, whose signer did not sign it.
func isAsked(r *api.Request) bool {
	const header = "X-Open-Expired"
	return r.Sent(header) && api.IsTrue(r.Header(header)) && !r.Caller.IsSigned()
}
