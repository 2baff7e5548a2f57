package target

import (
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/wire"
	"github.com/pithos-api/pithos/spec"
)

// Octets is the type of uploads unless a check says otherwise, and of updates.
const Octets = "application/octet-stream"

// Option changes a request. Later options win.
type Option func(*request)

type request struct {
	wire.Request
	profile *spec.Profile
	level   Level
	query   []string // of "name=value", escaped

	// format is what the reply is to be read as.
	format model.Format

	token  string // the session's, when the request was made
	second bool   // it is being sent again, with a new token

	unspecified bool // the description does not say what it must get
	doomed      bool // nor must it get a whole reply
	quiet       bool // left out of the transcript
	undoing     bool // sent even after the run has given up on the server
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

// In asks for a format by its parameter, which text does not need.
func In(format model.Format) Option {
	if format == model.Text {
		return ReadAs(format)
	}
	return All(Query("format", string(format)), ReadAs(format))
}

// AsHashmap adds what the description needs, beside a format, to give an object's hashmap.
func AsHashmap() Option {
	return func(r *request) {
		if r.profile.Operation("getObject").Takes("hashmap") {
			RawQuery("hashmap")(r)
		}
	}
}

// ReadAs says what format the reply should be in, without asking for it.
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

// Unspecified marks a request that the description does not allow, so that any
// status short of a server error may answer it.
func Unspecified() Option { return func(r *request) { r.unspecified = true } }

// Doomed marks a request that the server may fail in any way, even half-way
// through its reply.
func Doomed() Option { return func(r *request) { r.unspecified, r.doomed = true, true } }

// Anonymous sends no token.
func Anonymous() Option { return Without("X-Auth-Token") }

// Accepting asks for a format by the Accept header.
func Accepting(format model.Format) Option {
	types := map[model.Format]string{model.Text: "text/plain", model.JSON: "application/json", model.XML: "application/xml"}
	return All(Header("Accept", types[format]), ReadAs(format))
}

func quietly() Option { return func(r *request) { r.quiet = true } }
