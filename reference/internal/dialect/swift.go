package dialect

import (
	"cmp"
	"net/http"
	"slices"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/byterange"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/identity/keystone"
	"github.com/pithos-api/pithos/reference/internal/identity/tempauth"
	"github.com/pithos-api/pithos/reference/internal/precondition"
	"github.com/pithos-api/pithos/reference/internal/store"
	"github.com/pithos-api/pithos/reference/internal/swift/acls"
	"github.com/pithos-api/pithos/reference/internal/swift/archive"
	"github.com/pithos-api/pithos/reference/internal/swift/bulk"
	"github.com/pithos-api/pithos/reference/internal/swift/containersync"
	"github.com/pithos-api/pithos/reference/internal/swift/copyheartbeat"
	"github.com/pithos-api/pithos/reference/internal/swift/cors"
	"github.com/pithos-api/pithos/reference/internal/swift/crossdomain"
	"github.com/pithos-api/pithos/reference/internal/swift/dlo"
	"github.com/pithos-api/pithos/reference/internal/swift/errorpages"
	"github.com/pithos-api/pithos/reference/internal/swift/etagquoter"
	"github.com/pithos-api/pithos/reference/internal/swift/expiry"
	"github.com/pithos-api/pithos/reference/internal/swift/formpost"
	"github.com/pithos-api/pithos/reference/internal/swift/info"
	"github.com/pithos-api/pithos/reference/internal/swift/namecheck"
	"github.com/pithos-api/pithos/reference/internal/swift/openexpired"
	"github.com/pithos-api/pithos/reference/internal/swift/partnumber"
	"github.com/pithos-api/pithos/reference/internal/swift/proxyheaders"
	"github.com/pithos-api/pithos/reference/internal/swift/quotas"
	"github.com/pithos-api/pithos/reference/internal/swift/slo"
	"github.com/pithos-api/pithos/reference/internal/swift/staticweb"
	"github.com/pithos-api/pithos/reference/internal/swift/storagepolicy"
	"github.com/pithos-api/pithos/reference/internal/swift/symlink"
	"github.com/pithos-api/pithos/reference/internal/swift/tempurl"
	"github.com/pithos-api/pithos/reference/internal/swift/undocumented"
	"github.com/pithos-api/pithos/reference/internal/swift/unordered"
	"github.com/pithos-api/pithos/reference/internal/swift/unsupported"
	"github.com/pithos-api/pithos/reference/internal/swift/versioning"
)

// swift answers as Swift 2.38 does, even where that departs from Swift's API documents.
func swift(nameCheck bool) api.Dialect {
	rules := documentedRules()
	rules.PhraseOf = errorpages.PhraseOf
	rules.RawMetadata, rules.RoundTimesUp, rules.ExactETags, rules.TypeOfUnpacked = true, true, true, true
	rules.LoosePaths, rules.MethodBeforeAccess = true, true
	rules.Copies.SourceTakesAll = true
	rules.MetadataPost = api.MergeButReplaceObjects
	rules.Conditions.Order = precondition.FirstThatFails
	rules.Ranges = api.RangeRules{
		Tidy: byterange.TidyAsSwift, Check: byterange.CheckAsSwift, IgnoreIfRange: true, OneRangeOfDynamicManifest: true, BareMultipart: true,
	}

	extensions := []api.Extension{
		tempauth.New(tempauth.Options{TopLevelStatus: http.StatusOK, AllOfTempAuth: true}),
		keystone.New(keystone.Options{}),
		info.New(info.Options{AnswerOptions: true}),
		crossdomain.New(),
		cors.New(cors.Options{Preflight: true}),
		bulk.New(),
		formpost.New(),
		staticweb.New(),
		acls.New(acls.Options{}),
		archive.New(archive.Options{History: true}),
		containersync.New(),
		dlo.New(dlo.Options{Strict: true, OwnTime: true}),
		expiry.New(),
		openexpired.New(),
		versioning.New(),
		slo.New(slo.Options{AsyncDelete: true, DeleteEagerly: true, PythonJSON: true, YieldFrequency: 10}),
		partnumber.New(),
		symlink.New(),
		copyheartbeat.New(),
		storagepolicy.New(),
		quotas.New(quotas.Options{DeclaredSizesOnly: true}),
		etagquoter.New(),
		tempurl.New(tempurl.Options{
			AlsoIgnored: []string{"version-id", "versions", "part-number"}, IgnoredHeaders: []string{"x-timestamp", "x-open-expired"}, NameOnlyDownloads: true,
		}),
		errorpages.New(),
		proxyheaders.New(),
		undocumented.New(),
	}
	if nameCheck {
		extensions = slices.Insert(extensions, 0, namecheck.New())
	}
	return api.Dialect{Name: "swift", Rules: rules, Extensions: extensions}
}

// radosgw follows Swift's API documents, with the differences that Ceph documents for its gateway.
func radosgw() api.Dialect {
	rules := documentedRules()
	rules.NewContainers.NameScope = store.UniqueOnServer

	return api.Dialect{Name: "radosgw", Rules: rules, Extensions: []api.Extension{
		tempauth.New(tempauth.Options{TopLevelStatus: http.StatusOK}),
		keystone.New(keystone.Options{}),
		info.New(info.Options{AnswerOptions: true}),
		crossdomain.New(),
		cors.New(cors.Options{Preflight: true}),
		unsupported.New(),
		bulk.New(),
		formpost.New(),
		staticweb.New(),
		acls.New(acls.Options{StarIsAnyone: true}),
		archive.New(archive.Options{}),
		slo.New(slo.Options{}),
		dlo.New(dlo.Options{Strict: true}),
		symlink.New(),
		expiry.New(),
		storagepolicy.New(),
		quotas.New(quotas.Options{}),
		tempurl.New(tempurl.Options{}),
		unordered.New(),
		proxyheaders.New(),
	}}
}

// documentedRules follow Swift's API documents and, where those are silent, Swift.
func documentedRules() api.Rules {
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
		Challenge:           func(account string) string { return `Swift realm="` + api.EscapePath(cmp.Or(account, "unknown")) + `"` },
		StoredHeaders:       []string{"Cache-Control", "Content-Language", "Expires", "X-Robots-Tag"},
		RefuseMisspeltUsers: true,
		GuessContentType:    true,
		QuoteJoinedETags:    true,
		MetadataPost:        api.Merge,
		Conditions:          api.ConditionRules{OnWrites: api.CreateOnly, Order: precondition.RequireBoth, WildcardFailsIfMissing: true, DescribeObject: true},
		Ranges: api.RangeRules{
			Check: byterange.Limits{Ranges: 50, Overlapping: 3, Unordered: 8}.Check, Tidy: byterange.WithoutSpaces, OneRangeOfDynamicManifest: true,
		},
		Listings: api.ListingRules{Negotiated: true, IgnoreBadParameters: true, RefuseLargeLimit: true, RefuseBinaryMarkers: true, FolderNameElement: true},
		Copies:   api.CopyRules{LikeGet: true},
	}
}
