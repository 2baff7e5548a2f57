package target

import (
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/identity"
	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/wire"
	"github.com/pithos-api/pithos/spec"
)

// Octets is the Content-Type of updates, and the default for uploads.
const Octets = "application/octet-stream"

// Option changes a request. Later options win.
type Option func(*request)

type request struct {
	wire.Request
	profile *spec.Profile
	level   Level
	query   []string // Each item is an escaped "name=value".

	// format is what the reply is to be read as.
	format model.Format

	// login is set if the request signs in.
	login *identity.Login

	token   string // token is the session's token at the time of the request.
	retried bool   // retried is true if the request is being repeated with a new token.

	unspecified bool // See [Unspecified].
	mayFail     bool // See [MayFail].
	browsing    bool // See [Browsing].
	quiet       bool // The request is left out of the transcript.
	undoing     bool // The request is sent even if the session is abandoned.
}

// All combines options.
func All(options ...Option) Option {
	return func(r *request) {
		for _, option := range options {
			option(r)
		}
	}
}

// Header sets a request header.
func Header(name, value string) Option {
	return func(r *request) { r.Header = r.Header.With(name, value) }
}

// Without leaves out a header that would be sent.
func Without(name string) Option { return func(r *request) { r.Header = r.Header.Without(name) } }

// Token sends this token instead of the session's.
func Token(token string) Option { return Header("X-Auth-Token", token) }

// Query adds a parameter.
func Query(name, value string) Option {
	return RawQuery(name + "=" + strings.ReplaceAll(url.QueryEscape(value), "+", "%20"))
}

// After starts a listing after marker, or at its start if that is empty.
func After(marker string) Option {
	if marker == "" {
		return All()
	}
	return Query("marker", marker)
}

// RawQuery adds parameters that are already escaped.
func RawQuery(query string) Option {
	return func(r *request) {
		if query != "" {
			r.query = append(r.query, query)
		}
	}
}

// In asks for a format with the format parameter. For Text it sends no parameter.
func In(format model.Format) Option {
	if format == model.Text {
		return ReadAs(format)
	}
	return All(Query("format", string(format)), ReadAs(format))
}

// AsHashmap adds the hashmap parameter, if the profile needs it as well as a format.
func AsHashmap() Option {
	return func(r *request) {
		if r.profile.Operation("getObject").Takes("hashmap") {
			RawQuery("hashmap")(r)
		}
	}
}

// ReadAs sets the format in which the reply is parsed, without asking the server for it.
func ReadAs(format model.Format) Option { return func(r *request) { r.format = format } }

// Data sends a body of a stated length, as [Octets] unless a type is set.
func Data(data string) Option {
	return func(r *request) {
		r.Body = data
		r.Header = r.Header.With("Content-Length", strconv.Itoa(len(data)))
		if !r.Header.Has("Content-Type") {
			r.Header = r.Header.With("Content-Type", Octets)
		}
	}
}

// Chunked sends the body of an earlier Data in chunks of this size.
func Chunked(size int) Option {
	return All(Without("Content-Length"), Header("Transfer-Encoding", "chunked"), func(r *request) { r.ChunkSize = size })
}

// Metadata is user metadata by key, without the header's prefix.
type Metadata map[string]string

// With sends metadata under the prefix of the request's level.
func With(meta Metadata) Option {
	return func(r *request) {
		for _, key := range slices.Sorted(maps.Keys(meta)) {
			r.Header = r.Header.With(r.level.MetaPrefix()+key, meta[key])
		}
	}
}

// Unspecified marks a request whose status the description does not specify. Any status below 500
// is accepted.
func Unspecified() Option { return func(r *request) { r.unspecified = true } }

// MayFail marks a request that the server may fail in any way, even half-way through its reply.
func MayFail() Option { return func(r *request) { r.unspecified, r.mayFail = true, true } }

// Browsing marks a request to a static web site. A success is then a page of the site, which lacks
// the headers and the body that the description gives the operation.
func Browsing() Option { return func(r *request) { r.browsing = true } }

// Anonymous sends no token.
func Anonymous() Option { return Without("X-Auth-Token") }

// Accepting asks for a format by the Accept header.
func Accepting(format model.Format) Option {
	types := map[model.Format]string{model.Text: "text/plain", model.JSON: "application/json", model.XML: "application/xml"}
	return All(Header("Accept", types[format]), ReadAs(format))
}

func quietly() Option { return func(r *request) { r.quiet = true } }
