// Package harness runs Ginkgo specs as conformance checks: it names them, gives
// each a scratch space, and turns what happens into results.
package harness

import (
	"regexp"
	"slices"
	"strings"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"

	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

// Feature is something that a check needs, and that --only and --skip can name.
type Feature string

// The features.
const (
	Hashmaps   Feature = "hashmaps"
	Updates    Feature = "updates"
	Moves      Feature = "moves"
	MetaQuery  Feature = "meta-queries"
	Sharing    Feature = "sharing"
	Publishing Feature = "publishing"
	SignIn     Feature = "sign-in"
	SecondUser Feature = target.SecondUserFeature
	AdminUser  Feature = target.AdminUserFeature

	// A server's /info says whether it has these features.
	Discovery          Feature = "info"
	Endpoints          Feature = "endpoints"
	StaticLargeObjects Feature = "static-large-objects"
	Symlinks           Feature = "symlinks"
	TemporaryURLs      Feature = "temporary-urls"
	FormPost           Feature = "form-post"
	BulkDelete         Feature = "bulk-delete"
	ExtractArchive     Feature = "extract-archive"
	Versioning         Feature = "versioning"
	History            Feature = "history"
	ObjectVersioning   Feature = "object-versioning"
	PartNumbers        Feature = "part-numbers"
	AsyncDeletion      Feature = "async-deletion"
	OpenExpired        Feature = "open-expired"
	QuotedETags        Feature = "quoted-etags"
	ContainerQuotas    Feature = "container-quotas"
	AccountQuotas      Feature = "account-quotas"
	StaticWeb          Feature = "static-web"
	StoragePolicies    Feature = "storage-policies"
	ContainerSync      Feature = target.ContainerSyncFeature
	NameCheck          Feature = "name-check"
	CrossDomain        Feature = "crossdomain"

	// Waiting checks sleep for several seconds.
	Waiting Feature = "waiting"

	// Bulk checks make over 10,000 objects or containers.
	Bulk Feature = "bulk"

	// AccountMetadata checks write the account's metadata.
	AccountMetadata Feature = "account-metadata"

	// Random checks compare sequences of requests with a model. Some draw them from --seed.
	Random Feature = "random"

	// Exploring checks go on for as long as --explore says.
	Exploring Feature = "exploring"

	aging Feature = "aging"
)

const (
	requirementLabel  = "requirement:"
	featureLabel      = "feature:"
	givenLabel        = "given:"
	unlessLabel       = "unless:"
	awaitsSecondLabel = "awaits-second"
	onlyMetadataLabel = "only-metadata"
	setsKeyLabel      = "sets-key"
)

// Requirement names the requirement that the specs beneath it check. A check's id is the
// requirement's id, a slash, and the texts of the nodes below this label.
func Requirement(id string) ginkgo.Labels { return ginkgo.Label(requirementLabel + id) }

// Given limits the specs beneath it to profiles that also have this requirement. If a custom
// profile relaxes the requirement, it relaxes these specs too.
func Given(id string) ginkgo.Labels { return ginkgo.Label(givenLabel + id) }

// Unless excludes the specs beneath it from profiles that have this requirement.
func Unless(id string) ginkgo.Labels { return ginkgo.Label(unlessLabel + id) }

// Needs names the features that the specs beneath it use.
func Needs(features ...Feature) (labels ginkgo.Labels) {
	labels = ginkgo.Labels{}
	for _, feature := range features {
		labels = append(labels, featureLabel+string(feature))
	}
	return labels
}

// Aging marks specs that call [target.Scratch.Aged]. They run late, so that their objects age
// while other checks run.
func Aging() []any { return []any{Needs(aging), ginkgo.SpecPriority(-1)} }

// Sleeping wraps the body of a spec that calls [Sleep]. It starts early, so that other checks run meanwhile.
func Sleeping(body func()) []any { return []any{Needs(Waiting), body} }

// AtEndOfSecond wraps the body of a Serial spec that calls [target.Scratch.AwaitNextSecond]. It
// starts when that wait will be short.
func AtEndOfSecond(body func()) []any {
	return []any{ginkgo.Label(awaitsSecondLabel), ginkgo.Serial, body}
}

// OnlyMetadata marks Serial specs that conflict only with other specs that write the account's
// metadata.
func OnlyMetadata() ginkgo.Labels { return ginkgo.Label(onlyMetadataLabel) }

// WritesAccountMetadata marks specs that write the account's metadata. They must not overlap each
// other.
func WritesAccountMetadata() []any {
	return []any{ginkgo.Serial, Needs(AccountMetadata), OnlyMetadata()}
}

// SetsKey marks specs that set a key for temporary URLs or forms. It stands for
// [WritesAccountMetadata] under a profile that has only the account's keys. It cannot mark a
// top-level container, which is built before the profile is known.
func SetsKey() ginkgo.Labels { return ginkgo.Label(setsKeyLabel) }

// profile is global because Ginkgo's tree of specs is.
var profile *spec.Profile

// Profile returns the profile under test, for specs that are generated from it.
func Profile() *spec.Profile { return profile }

// Specifies reports whether the profile has a requirement, or had it until a custom profile dropped
// it. Some checks apply only where a requirement is absent. They ask Specifies, so that dropping a
// requirement does not turn them on.
func Specifies(id string) bool {
	_, has := profile.Requirement(id)
	return has || profile.Changed(spec.Dropped, id)
}

// Check is one spec.
type Check struct {
	ID          string
	Title       string
	Requirement spec.Requirement
	Features    []Feature

	// Serial is true if nothing else may use the account while the check runs.
	Serial bool

	// OnlyMetadata limits Serial to the account's metadata.
	OnlyMetadata bool

	awaitsSecond bool
	place        place
}

// Has reports whether the check needs a feature.
func (c Check) Has(feature Feature) bool { return slices.Contains(c.Features, feature) }

var notInID = regexp.MustCompile(`[^a-z0-9]+`)

// describe returns the check that a spec stands for, and whether the profile has its requirements
// and features.
func describe(report types.SpecReport) (_ Check, applies bool) {
	check := Check{Title: report.FullText(), Serial: report.IsSerial}
	texts := append(slices.Clone(report.ContainerHierarchyTexts), report.LeafNodeText)
	lacking, relaxed := false, false
	for depth, labels := range append(slices.Clone(report.ContainerHierarchyLabels), report.LeafNodeLabels) {
		for _, label := range labels {
			if feature, ok := strings.CutPrefix(label, featureLabel); ok && !check.Has(Feature(feature)) {
				check.Features = append(check.Features, Feature(feature))
				lacking = lacking || profile.Lacks(feature)
			}
			if id, ok := strings.CutPrefix(label, givenLabel); ok {
				_, given := profile.Requirement(id)
				lacking = lacking || !given
				relaxed = relaxed || profile.Changed(spec.Relaxed, id)
			}
			check.OnlyMetadata = check.OnlyMetadata || label == onlyMetadataLabel
			check.awaitsSecond = check.awaitsSecond || label == awaitsSecondLabel
			if id, ok := strings.CutPrefix(label, unlessLabel); ok {
				lacking = lacking || Specifies(id)
			}
			if id, ok := strings.CutPrefix(label, requirementLabel); ok {
				variant := strings.Join(texts[min(depth+1, len(texts)-1):], " ")
				check.ID = id + "/" + strings.Trim(notInID.ReplaceAllString(strings.ToLower(strings.ReplaceAll(variant, "'", "")), "-"), "-")
				check.Requirement, applies = profile.Requirement(id)
			}
		}
	}
	if relaxed || slices.ContainsFunc(check.Features, func(f Feature) bool { return profile.Changed(spec.Relaxed, string(f)) }) {
		check.Requirement.Level = spec.Should
	}
	return check, applies && !lacking
}

// Result returns a result that has only the check's identity and this status.
func (c Check) Result(status reports.Status) reports.Result {
	r := c.Requirement
	return reports.Result{ID: c.ID, Requirement: r.ID, Level: r.Level, Status: status, Title: c.Title, Text: r.Text, Source: r.Source}
}
