package dialect

import (
	"net/http"

	"github.com/pithos-api/pithos/reference/internal/swift/unsupported"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/identity/astakos"
	"github.com/pithos-api/pithos/reference/internal/identity/keystone"
	"github.com/pithos-api/pithos/reference/internal/identity/tempauth"
	"github.com/pithos-api/pithos/reference/internal/pithos/formupload"
	"github.com/pithos-api/pithos/reference/internal/pithos/hashmap"
	"github.com/pithos-api/pithos/reference/internal/pithos/metaquery"
	"github.com/pithos-api/pithos/reference/internal/pithos/move"
	"github.com/pithos-api/pithos/reference/internal/pithos/policy"
	"github.com/pithos-api/pithos/reference/internal/pithos/publish"
	"github.com/pithos-api/pithos/reference/internal/pithos/recursive"
	"github.com/pithos-api/pithos/reference/internal/pithos/sharing"
	"github.com/pithos-api/pithos/reference/internal/pithos/until"
	"github.com/pithos-api/pithos/reference/internal/pithos/update"
	"github.com/pithos-api/pithos/reference/internal/pithos/versions"
	"github.com/pithos-api/pithos/reference/internal/store"
	"github.com/pithos-api/pithos/reference/internal/swift/acls"
	"github.com/pithos-api/pithos/reference/internal/swift/archive"
	"github.com/pithos-api/pithos/reference/internal/swift/bulk"
	"github.com/pithos-api/pithos/reference/internal/swift/cors"
	"github.com/pithos-api/pithos/reference/internal/swift/dlo"
	"github.com/pithos-api/pithos/reference/internal/swift/expiry"
	"github.com/pithos-api/pithos/reference/internal/swift/info"
	"github.com/pithos-api/pithos/reference/internal/swift/slo"
	"github.com/pithos-api/pithos/reference/internal/swift/symlink"
	"github.com/pithos-api/pithos/reference/internal/swift/tempurl"
)

// pithos follows the first version of GRNET's guide, with the features of Swift that do not contradict it.
func pithos() api.Dialect {
	rules := pithosRules()
	rules.ObjectHeadStatus = http.StatusNoContent
	rules.Statuses = []api.Status{{Err: store.ErrDenied, Code: http.StatusUnauthorized}}

	return api.Dialect{Name: "pithos", Rules: rules, Extensions: []api.Extension{
		tempauth.New(tempauth.Options{TopLevelStatus: http.StatusNoContent}),
		keystone.New(keystone.Options{}),
		info.New(info.Options{}),
		cors.New(cors.Options{}),
		unsupported.New(),
		bulk.New(),
		symlink.New(),
		slo.New(slo.Options{}),
		dlo.New(dlo.Options{}),
		expiry.New(),
		acls.New(acls.Options{}),
		archive.New(archive.Options{History: true}),
		hashmap.ByFormat(),
		update.Basic(),
		move.New(move.Options{}),
		metaquery.Keys(),
		tempurl.New(tempurl.Options{}),
	}}
}

// pithos016 follows the last version of GRNET's guide, which kamaki speaks.
func pithos016() api.Dialect {
	rules := pithosRules()
	rules.ObjectHeadStatus = http.StatusOK
	rules.Statuses = []api.Status{{Err: store.ErrLength, Code: http.StatusBadRequest}}
	rules.TokenInQuery = true
	rules.PercentEncodedHeaders = true
	rules.NewContainers.Policy.KeepsVersions = true
	rules.MetadataPost = api.ReplaceUnlessUpdate
	rules.Conditions.OnWrites = api.MatchETags
	rules.Listings.TimeZone = "+00:00"
	rules.Copies = api.CopyRules{FromCallersAccount: true, IgnoreContentTypeParameter: true}

	return api.Dialect{Name: "pithos-0.16", Rules: rules, Extensions: []api.Extension{
		info.New(info.Options{}),
		cors.New(cors.Options{}),
		unsupported.New(),
		bulk.New(),
		formupload.New(),
		versions.New(),
		hashmap.ByParameter(),
		symlink.New(),
		slo.New(slo.Options{}),
		dlo.New(dlo.Options{}),
		expiry.New(),
		acls.New(acls.Options{}),
		archive.New(archive.Options{History: true}),
		update.Extended(),
		move.New(move.Options{AcrossAccounts: true}),
		until.New(),
		recursive.New(),
		policy.New(),
		sharing.New(),
		publish.New(),
		metaquery.Comparisons(),
		tempauth.New(tempauth.Options{TopLevelStatus: http.StatusNoContent}),
		astakos.New(),
		keystone.New(keystone.Options{UserIDNamesAccount: true}),
		tempurl.New(tempurl.Options{}),
	}}
}

func pithosRules() api.Rules {
	return api.Rules{
		Limits: api.Limits{
			ObjectSize: 64 << 30, HeaderLine: exchange.MaxHeaderSize,
			MetaCount: 1000, MetaName: 1024, MetaValue: 32 << 10, MetaTotal: 32 << 10,
		},
		PostStatus: http.StatusAccepted,
		Challenge:  func(string) string { return `Token realm="pithos"` },
		Listings:   api.ListingRules{Conditional: true, ObjectReplacesFolder: true, JoinedETags: true},
	}
}
