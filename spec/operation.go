package spec

import (
	"net/http"
	"slices"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

// Beside is the prefix of a path that lies outside the API's root, such as "/../info".
const Beside = "/.."

// Operation is one method on one path of the description.
type Operation struct {
	ID     string
	Method string
	Path   string // such as "/{account}/{container}"

	// Feature is the optional feature that adds it to the API, if any.
	Feature string

	NeedsToken bool
	HasBody    bool
	Parameters []Parameter
	Responses  []Response // by status

	spansSlashes bool // the last path parameter takes the rest of the path
}

// Place is where in a request a parameter goes.
type Place string

// The places of parameters.
const (
	InPath   Place = "path"
	InQuery  Place = "query"
	InHeader Place = "header"
)

// Header is a request or reply header, or the name and form of any parameter.
type Header struct {
	Name string

	// Wildcard says that the "*" which ends Name stands for any key.
	Wildcard bool

	// Required says that the header must be present, unless the request has an entry of Unless: a
	// header, "?parameter" or "?parameter=value".
	Required bool
	Unless   []string

	// OwnerOnly says that the header is required only in replies to the account's owner.
	OwnerOnly bool

	// Universal says that every reply has the header. A server without it is then reported once,
	// not for each operation and status.
	Universal bool

	// Constrained says that some values are malformed.
	Constrained bool

	schema *schema
}

// Parameter is an input of an operation.
type Parameter struct {
	Header
	In      Place
	Example string

	// Feature is the optional feature that adds it to the API, if any.
	Feature string

	// Hint says that a server may ignore the parameter.
	Hint bool

	// WhenMissing is the outcome of leaving out a required header.
	WhenMissing Outcome

	Enum             []string
	Minimum, Maximum *int64

	// A server must accept a value of AcceptedLength bytes, and should refuse one that is
	// longer than MaxLength. Both are 0 if there is no limit.
	AcceptedLength, MaxLength int
}

// Response is one documented status of an operation.
type Response struct {
	Status   int
	Outcomes []Outcome
	Headers  []Header

	bodies []body
}

// body is one media type of a response.
type body struct {
	mediaType string
	schema    *schema

	// requestedAs is how a request asks for this body instead of the object's data: a value of the
	// format parameter, or "manifest".
	requestedAs string

	// onlyWith, if set, lists parameters. The request must also have one of them.
	onlyWith []string

	// anyType says that, once asked for, the body may come under the object's own Content-Type.
	anyType bool
}

// SchemaTypes returns the media types for which the response has a schema.
func (r Response) SchemaTypes() (types []string) {
	for _, b := range r.bodies {
		if b.schema != nil {
			types = append(types, b.mediaType)
		}
	}
	return types
}

// Response returns the operation's response with this status, if it is documented.
func (op *Operation) Response(status int) (Response, bool) {
	i := slices.IndexFunc(op.Responses, func(r Response) bool { return r.Status == status })
	if i < 0 {
		return Response{}, false
	}
	return op.Responses[i], true
}

// Find returns the operation for a method and a path below the API's root, or nil.
func (p *Profile) Find(method, path string) *Operation {
	for _, op := range p.Operations {
		if op.Method == method && op.matches(path) {
			return op
		}
	}
	return nil
}

// matches reports whether a path fits the operation's template. Like servers, it allows a final slash.
func (op *Operation) matches(path string) bool {
	rest := strings.TrimPrefix(path, "/")
	if op.Path == "/" {
		return rest == ""
	}
	if strings.HasPrefix(path, Beside+"/") != strings.HasPrefix(op.Path, Beside+"/") {
		return false
	}
	templates := strings.Split(op.Path[1:], "/")
	for i, template := range templates {
		if op.spansSlashes && i == len(templates)-1 {
			return rest != ""
		}
		var segment string
		segment, rest, _ = strings.Cut(rest, "/")
		if segment == "" || segment != template && !strings.HasPrefix(template, "{") {
			return false
		}
	}
	return rest == ""
}

// Matches reports whether name is this header, or fits its wildcard.
func (h Header) Matches(name string) bool {
	if prefix := strings.TrimSuffix(h.Name, "*"); h.Wildcard {
		return len(name) > len(prefix) && strings.EqualFold(name[:len(prefix)], prefix)
	}
	return strings.EqualFold(name, h.Name)
}

// field is one header of a message. A list of them is quicker to search than a map, and a message
// is searched once for each header that the description gives it.
type field struct {
	name   string
	values []string
}

func fieldsOf(header http.Header) []field {
	fields := make([]field, 0, len(header))
	for name, values := range header {
		fields = append(fields, field{name, values})
	}
	return fields
}

func (h Header) valuesIn(fields []field) (values []string) {
	for _, f := range fields {
		if (h.Wildcard || len(f.name) == len(h.Name)) && h.Matches(f.name) {
			values = append(values, f.values...)
		}
	}
	return values
}

func (h Header) requiredFor(x Exchange) bool {
	return h.Required && !slices.ContainsFunc(h.Unless, x.sends) && (!h.OwnerOnly || !x.Visitor)
}

// Takes reports whether the operation has a parameter of this name.
func (op *Operation) Takes(name string) bool {
	return op != nil && slices.ContainsFunc(op.Parameters, func(p Parameter) bool { return p.Name == name })
}

// constrains reports whether a schema rejects some strings.
func constrains(s *openapi3.Schema) bool {
	return s.Pattern != "" || s.Type.Is(openapi3.TypeInteger)
}
