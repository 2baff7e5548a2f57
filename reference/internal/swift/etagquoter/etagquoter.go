// Package etagquoter puts the ETags of objects in quotes, as HTTP requires and Swift by default does
// not, in an account or a container that asks for that.
package etagquoter

import (
	"cmp"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const (
	accountHeader   = "X-Account-Rfc-Compliant-Etags"
	containerHeader = "X-Container-Rfc-Compliant-Etags"
)

// New returns the extension.
func New() api.Extension {
	return api.Extension{
		EditAccount: func(r *api.Request, settings *store.AccountSettings) error {
			r.ReadSwitch(accountHeader, &settings.QuotedETags)
			return nil
		},
		EditContainer: func(r *api.Request, settings *store.ContainerSettings, _ bool) error {
			r.ReadSwitch(containerHeader, &settings.QuotedETags)
			return nil
		},
		DescribeAccount:   func(r *api.Request, a *store.Account) { r.SetSwitch(accountHeader, a.QuotedETags) },
		DescribeContainer: func(r *api.Request, c *store.ContainerSummary) { r.SetSwitch(containerHeader, c.QuotedETags) },
		Finish:            quote,
		Info: api.Info("etag_quoter", struct {
			ByDefault bool `json:"enable_by_default"`
		}{false}),
	}
}

// quote leaves the ETag bare if the settings cannot be read, since the reply is already decided.
func quote(r *api.Request) {
	if r.Path.Container == "" || !r.ReplyHas("ETag") {
		return
	}
	settings, err := r.Settings()
	if err != nil || cmp.Or(settings.Container.QuotedETags, settings.Account.QuotedETags) != store.On {
		return
	}
	if etag := r.SentBack("ETag"); !strings.HasPrefix(etag, `"`) {
		r.Set("ETag", `"`+etag+`"`)
	}
}
