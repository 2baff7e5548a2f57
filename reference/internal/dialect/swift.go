package dialect

import (
	"cmp"
	"net/http"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/byterange"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/identity/keystone"
	"github.com/pithos-api/pithos/reference/internal/identity/tempauth"
	"github.com/pithos-api/pithos/reference/internal/store"
	"github.com/pithos-api/pithos/reference/internal/swift/acls"
	"github.com/pithos-api/pithos/reference/internal/swift/archive"
	"github.com/pithos-api/pithos/reference/internal/swift/bulk"
	"github.com/pithos-api/pithos/reference/internal/swift/cors"
	"github.com/pithos-api/pithos/reference/internal/swift/dlo"
	"github.com/pithos-api/pithos/reference/internal/swift/expiry"
	"github.com/pithos-api/pithos/reference/internal/swift/formpost"
	"github.com/pithos-api/pithos/reference/internal/swift/info"
	"github.com/pithos-api/pithos/reference/internal/swift/proxyheaders"
	"github.com/pithos-api/pithos/reference/internal/swift/slo"
	"github.com/pithos-api/pithos/reference/internal/swift/storagepolicy"
	"github.com/pithos-api/pithos/reference/internal/swift/symlink"
	"github.com/pithos-api/pithos/reference/internal/swift/tempurl"
	"github.com/pithos-api/pithos/reference/internal/swift/unordered"
	"github.com/pithos-api/pithos/reference/internal/swift/unsupported"
)

// swift follows Swift's API documents and, where they are silent, Swift 2.30.
func swift() api.Dialect {
	return api.Dialect{Name: "swift", Rules: swiftRules(), Extensions: append(swiftExtensions(),
		acls.New(acls.Options{}),
		archive.New(archive.Options{History: true}),
	)}
}

// radosgw is Swift as Ceph's gateway serves it.
func radosgw() api.Dialect {
	rules := swiftRules()
	rules.NewContainers.NameScope = store.UniqueOnServer

	return api.Dialect{Name: "radosgw", Rules: rules, Extensions: append(swiftExtensions(),
		acls.New(acls.Options{StarIsAnyone: true}),
		archive.New(archive.Options{}),
		unordered.New(),
	)}
}

// swiftExtensions returns the extensions that swift and radosgw have alike.
func swiftExtensions() []api.Extension {
	return []api.Extension{
		tempauth.New(http.StatusOK),
		keystone.New(keystone.Options{}),
		info.New(info.Options{AnswerOptions: true}),
		cors.New(cors.Options{Preflight: true}),
		unsupported.New(),
		bulk.New(),
		formpost.New(),
		slo.New(),
		dlo.New(dlo.Options{Strict: true}),
		symlink.New(),
		expiry.New(),
		storagepolicy.New(),
		tempurl.New(),
		proxyheaders.New(),
	}
}

func swiftRules() api.Rules {
	return api.Rules{
		Limits:           api.Limits{ObjectSize: 5<<30 + 2, HeaderLine: 8192, MetaCount: 90, MetaName: 128, MetaValue: 256, MetaTotal: 4096},
		ObjectHeadStatus: http.StatusOK,
		PostStatus:       http.StatusNoContent,
		Statuses: []api.Status{
			{Err: tempauth.ErrNoCredentials, Code: http.StatusUnauthorized},
			{Err: api.ErrBadReference, Code: http.StatusPreconditionFailed},
			{Err: store.ErrNameEncoding, Code: http.StatusPreconditionFailed},
			{Err: exchange.ErrTransferCoding, Code: http.StatusNotImplemented},
		},
		Challenge:        func(account string) string { return `Swift realm="` + api.EscapePath(cmp.Or(account, "unknown")) + `"` },
		StoredHeaders:    []string{"Cache-Control", "Content-Language", "Expires", "X-Robots-Tag"},
		GuessContentType: true,
		QuoteJoinedETags: true,
		MetadataPost:     api.Merge,
		Conditions:       api.ConditionRules{OnWrites: api.CreateOnly, RequireBoth: true, WildcardFailsIfMissing: true, DescribeObject: true},
		Ranges: api.RangeRules{
			Limits: &byterange.Limits{Ranges: 50, Overlapping: 3, Unordered: 8}, IgnoreSpaces: true, OneRangeOfDynamicManifest: true,
		},
		Listings: api.ListingRules{Negotiated: true, IgnoreBadParameters: true, RefuseLargeLimit: true, RefuseBinaryMarkers: true, FolderNameElement: true},
		Copies:   api.CopyRules{LikeGet: true},
	}
}
