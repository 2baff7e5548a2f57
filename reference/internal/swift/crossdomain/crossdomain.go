// Package crossdomain serves /crossdomain.xml, the file by which browsers' plug-ins ask whether
// pages of other origins may use a server.
package crossdomain

import (
	"net/http"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/listing"
)

// policy allows every origin, as Swift's does by default. A request still needs its token.
const policy = `<?xml version="1.0"?>
<!DOCTYPE cross-domain-policy SYSTEM "http://www.adobe.com/xml/dtds/cross-domain-policy.dtd">
<cross-domain-policy><allow-access-from domain="*" secure="false"/></cross-domain-policy>
`

// New returns the extension.
func New() api.Extension {
	get := func(r *api.Request) error {
		r.SetBody(string(listing.XML), []byte(policy))
		return r.Reply(http.StatusOK)
	}
	return api.Extension{
		EntryPoints: []api.EntryPoint{{
			Matches: func(path string) bool { return path == "crossdomain.xml" },
			Routes:  []api.Route{{Method: "GET", Needs: api.NoToken, Handle: get}},
		}},
		Info: api.Info("crossdomain", struct{}{}),
	}
}
