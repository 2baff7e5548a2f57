package api

import (
	"github.com/pithos-api/pithos/reference/internal/byterange"
	"github.com/pithos-api/pithos/reference/internal/precondition"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// Rules choose among the answers that the plain operations can give.
type Rules struct {
	Limits Limits

	// ObjectHeadStatus answers a HEAD of an object, and PostStatus a POST of an account or a container.
	ObjectHeadStatus, PostStatus int

	// Statuses take precedence over those of the extensions and the core.
	Statuses []Status

	// Challenge returns the WWW-Authenticate header of a 401. account may be empty.
	Challenge func(account string) string

	// TokenInQuery accepts X-Auth-Token as a query parameter, as a browser's form must send it.
	TokenInQuery bool

	// PercentEncodedHeaders has users' text in headers percent-encoded, in both directions.
	PercentEncodedHeaders bool

	// RawMetadata accepts metadata keys that are not ASCII, and an object's values that are not UTF-8.
	RawMetadata bool

	// RefuseMisspeltUsers does not admit as a guest a name that is almost a known user's.
	RefuseMisspeltUsers bool

	// RoundTimesUp gives the next whole second as Last-Modified, and compares conditions with that.
	RoundTimesUp bool

	// PhraseOf, if set, has errors worded as Swift words them. It is asked about the errors that do
	// not carry a [Phrase] themselves.
	PhraseOf func(error) Phrase

	// LoosePaths takes %2F for a slash anywhere in a path, and a percent sign that starts no escape for itself.
	LoosePaths bool

	// MethodBeforeAccess answers 405 even to a caller who has no right at the path.
	MethodBeforeAccess bool

	// ExactETags refuses an upload whose ETag is in capitals, and a manifest's segment whose ETag is in capitals or quotes.
	ExactETags bool

	// StoredHeaders are kept with an object, beyond its type, encoding and disposition.
	StoredHeaders []string

	// GuessContentType accepts an upload without Content-Type, and goes by the object's name.
	GuessContentType bool

	// TypeOfUnpacked guesses the type of "a.tar.gz" from "a.tar".
	TypeOfUnpacked bool

	// QuoteJoinedETags quotes a large object's ETag, as a sign that it is not the MD5 of its data.
	QuoteJoinedETags bool

	NewContainers store.ContainerDefaults
	MetadataPost  MetadataPost
	Conditions    ConditionRules
	Ranges        RangeRules
	Listings      ListingRules
	Copies        CopyRules
}

// Limits are the largest sizes that a dialect accepts, in bytes or, for MetaCount, in keys.
type Limits struct {
	ObjectSize int64
	HeaderLine int

	MetaCount, MetaName, MetaValue, MetaTotal int
}

// MetadataPost says what a POST does with the metadata that it does not mention.
type MetadataPost int

const (
	// Replace removes it.
	Replace MetadataPost = iota

	// ReplaceUnlessUpdate keeps it if the query has "update". An empty value removes a key.
	ReplaceUnlessUpdate

	// Merge keeps the metadata of an account or a container, where an empty value or an X-Remove-
	// header removes a key. An object loses its metadata, and keeps only its stored headers.
	Merge

	// MergeButReplaceObjects is Merge, but an object keeps only its type. It loses its expiry too.
	MergeButReplaceObjects
)

func (m MetadataPost) merges() bool { return m == Merge || m == MergeButReplaceObjects }

// ConditionRules say how conditional headers are judged.
type ConditionRules struct {
	OnWrites WriteConditions

	// Order is the order in which the conditions of a read are judged.
	Order precondition.Order

	// WildcardFailsIfMissing answers "If-Match: *" on a missing object with 412 rather than 404.
	WildcardFailsIfMissing bool

	// DescribeObject sends all of an object's headers with a 304, and its ETag and
	// Last-Modified with a 412 or a 416.
	DescribeObject bool
}

// WriteConditions says which conditional headers a write honours.
type WriteConditions int

const (
	// IgnoreConditions honours none.
	IgnoreConditions WriteConditions = iota

	// CreateOnly honours "If-None-Match: *" on a PUT or a COPY, and refuses any other If-None-Match.
	CreateOnly

	// MatchETags honours If-Match and If-None-Match, for the object in the URL.
	MatchETags
)

// RangeRules say how a Range header is read.
type RangeRules struct {
	// Check, if set, refuses more ranges than one request may have.
	Check func([]byterange.Range) error

	// IgnoreIfRange serves a range whatever If-Range says.
	IgnoreIfRange bool

	// Tidy, if set, rewrites the header before it is parsed.
	Tidy func(header string) string

	// BareMultipart writes a reply of several ranges as Swift does: with a boundary in hex, no space
	// before it in Content-Type, and no line break at the end.
	BareMultipart bool

	// OneRangeOfDynamicManifest sends a dynamic large object whole if several ranges are asked for.
	OneRangeOfDynamicManifest bool
}

// ListingRules say how accounts and containers are listed.
type ListingRules struct {
	// Conditional honours conditional headers. A container's Last-Modified then changes with its objects.
	Conditional bool

	// Negotiated answers 406 if Accept allows no format, and sends Content-Type even
	// with a HEAD or an empty listing.
	Negotiated bool

	// IgnoreBadParameters ignores a limit or a format that cannot be read, rather than answer 400.
	IgnoreBadParameters bool

	// RefuseLargeLimit answers 412 to a limit above [MaxPage], rather than lower it.
	RefuseLargeLimit bool

	// RefuseBinaryMarkers answers 400 to a marker or an end_marker that is not UTF-8.
	RefuseBinaryMarkers bool

	// ObjectReplacesFolder lists an object instead of a folder if both have exactly the same name.
	ObjectReplacesFolder bool

	// FolderNameElement gives a folder in an XML listing of objects a name element.
	FolderNameElement bool

	// JoinedETags lists a static large object with the ETag of its segments, and not of its manifest.
	JoinedETags bool

	// TimeZone is appended to listed times, which are in UTC.
	TimeZone string
}

// CopyRules say how the source and the destination of a copy or a move are read.
type CopyRules struct {
	// LikeGet has a copy take what a GET with the same headers would give: it joins
	// a large object's segments, and honours Range and the conditions on the source.
	LikeGet bool

	// SourceTakesAll gives If-None-Match to the source too, and ignores the ETag of the request
	// if the copy is of a whole, ordinary object. It also ignores the body of a COPY.
	SourceTakesAll bool

	// FromCallersAccount looks for a source or a destination in the caller's own account, unless a
	// header names another account. X-Source-Account can name the account of any source.
	FromCallersAccount bool

	// IgnoreContentTypeParameter honours the parameter ignore_content_type.
	IgnoreContentTypeParameter bool
}
