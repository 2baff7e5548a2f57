package spec

import (
	"bytes"
	"errors"
	"fmt"
	"mime"
	"mime/multipart"
	"net/http"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/pithos-api/pithos/spec/bounded"
)

// judgeBody returns what was expected and found, and the body's format, which goes into
// [Departure.ID]. expected is empty if the body is valid.
func (r Response) judgeBody(x Exchange) (format, expected, actual string) {
	if x.forbidsBody() {
		if len(x.Body) > 0 && !x.hasEmptyChunkedBody() {
			return "none", "no body", fmt.Sprintf("%d bytes after the header", len(x.Body))
		}
		return "", "", ""
	}
	if len(r.bodies) == 0 {
		return "", "", ""
	}

	mediaType, params, _ := mime.ParseMediaType(x.Header.Get("Content-Type"))
	major, _, _ := strings.Cut(mediaType, "/")
	candidates := r.bodiesFor(x)
	if requested := candidates[0]; requested.anyType && !slices.ContainsFunc(candidates, func(b body) bool { return b.mediaType == mediaType }) {
		mediaType, params = requested.mediaType, nil
	}
	for _, wanted := range []string{mediaType, major + "/*", "*/*"} {
		if i := slices.IndexFunc(candidates, func(b body) bool { return b.mediaType == wanted }); i >= 0 {
			if err := candidates[i].judge(x.Body, params); err != nil {
				// The format goes into a result's id, so it must not contain text that the server
				// chose.
				_, format, _ = strings.Cut(strings.Replace(wanted, "*", major, 1), "/")
				return format, "valid " + mediaType, err.Error()
			}
			return "", "", ""
		}
	}
	var allowed []string
	for _, b := range candidates {
		allowed = append(allowed, b.mediaType)
	}
	return "type", "Content-Type " + strings.Join(allowed, " or "), fmt.Sprintf("%q", x.Header.Get("Content-Type"))
}

func (x Exchange) forbidsBody() bool {
	return x.Method == http.MethodHead || x.Status == http.StatusNoContent || x.Status == http.StatusNotModified
}

// hasEmptyChunkedBody reports whether a reply that may have no body is followed by just the last
// chunk of a chunked body.
func (x Exchange) hasEmptyChunkedBody() bool { return x.forbidsBody() && string(x.Body) == "0\r\n\r\n" }

const manifestFormat = "manifest"

// bodiesFor returns the bodies that may answer the request. It uses the request to tell a hashmap
// or a manifest from an object whose data happens to be JSON or XML.
func (r Response) bodiesFor(x Exchange) []body {
	format := x.Query.Get("format")
	if format == "" && x.Query.Get("multipart-manifest") == "get" && x.Header.Get("X-Static-Large-Object") != "" {
		format = manifestFormat
	}
	for _, b := range r.bodies {
		if format == "" && b.requestedAs != manifestFormat && b.mediaType == x.RequestHeader.Get("Accept") {
			format = b.requestedAs
		}
	}
	var requested, defaults []body
	for _, b := range r.bodies {
		switch b.requestedAs {
		case "":
			defaults = append(defaults, b)
		case format:
			if len(b.onlyWith) == 0 || slices.ContainsFunc(b.onlyWith, x.sends) {
				requested = append(requested, b)
			}
		}
	}
	if len(requested) > 0 {
		return requested
	}
	if len(defaults) > 0 {
		return defaults
	}
	return r.bodies
}

func (b body) judge(content []byte, params map[string]string) error {
	if b.schema == nil {
		return nil
	}
	value, err := b.decode(content, params)
	if err != nil {
		return err
	}
	return b.schema.validate(value)
}

// decode returns the body as maps, slices and scalars, which a JSON schema can validate.
func (b body) decode(content []byte, params map[string]string) (any, error) {
	if strings.HasPrefix(b.mediaType, "multipart/") {
		return decodeParts(content, params["boundary"])
	}
	if !utf8.Valid(content) {
		return nil, errors.New("it is not UTF-8")
	}
	text := string(content[:min(len(content), bounded.MaxBytes+1)]) // One byte over the limit is enough to be refused.
	switch {
	case strings.HasSuffix(b.mediaType, "/json"):
		if err := bounded.JSON(text); err != nil {
			return nil, err
		}
		return jsonschema.UnmarshalJSON(bytes.NewReader(content))
	case strings.HasSuffix(b.mediaType, "/xml"):
		if err := bounded.XML(text); err != nil {
			return nil, err
		}
		return decodeXML(content, b.schema.Schema)
	}
	return text, bounded.Text(text)
}

// decodeParts returns the headers of each part.
func decodeParts(content []byte, boundary string) (any, error) {
	parts := []any{}
	err := bounded.EachPart(bytes.NewReader(content), boundary, func(part *multipart.Part) error {
		headers := map[string]any{}
		for name := range part.Header {
			headers[name] = part.Header.Get(name)
		}
		parts = append(parts, headers)
		return nil
	})
	return parts, err
}
