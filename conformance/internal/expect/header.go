package expect

import (
	"fmt"
	"mime"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

const absent = "absent"

// header expects a header whose value satisfies holds. The value is decoded first if the profile
// has encoded headers.
func header(name, expected string, holds func(value string) bool) Expectation {
	return func(r *target.Response) []reports.Mismatch {
		switch value, ok := r.Header.Lookup(name); {
		case !ok:
			return mismatch(name, expected, absent)
		case !holds(r.Decoded(value)):
			return mismatch(name, expected, strconv.Quote(value))
		}
		return nil
	}
}

// Carries expects a header with exactly this value.
func Carries(name, value string) Expectation {
	return func(r *target.Response) []reports.Mismatch {
		return header(name, strconv.Quote(value), func(actual string) bool { return actual == r.Decoded(value) })(r)
	}
}

// CarriesLike expects a header that matches a regular expression.
func CarriesLike(name, pattern, meaning string) Expectation {
	return header(name, meaning, regexp.MustCompile(pattern).MatchString)
}

// CarriesOther expects the header to be present with a different value.
func CarriesOther(name, value string) Expectation {
	return func(r *target.Response) []reports.Mismatch {
		return header(name, "other than "+strconv.Quote(value), func(actual string) bool { return actual != r.Decoded(value) })(r)
	}
}

// InASCII expects a header, if it is sent, to be spelled in ASCII.
func InASCII(name string) Expectation {
	return func(r *target.Response) []reports.Mismatch {
		if value := r.Header.Get(name); strings.ContainsFunc(value, func(c rune) bool { return c > unicode.MaxASCII }) {
			return mismatch(name, "in ASCII", strconv.Quote(value))
		}
		return nil
	}
}

// CarriesPath expects a header that ends in this escaped path. It compares the two unescaped.
func CarriesPath(name, path string) Expectation {
	plain, _ := url.PathUnescape(path)
	return header(name, "to end in "+strconv.Quote(path), func(actual string) bool {
		actual, _ = url.PathUnescape(actual)
		return strings.HasSuffix(actual, plain)
	})
}

// CarriesAmong expects a comma-separated header to include these items, ignoring case.
func CarriesAmong(name string, items ...string) Expectation {
	return header(name, "to include "+strings.Join(items, ", "), func(actual string) bool {
		listed := strings.Split(strings.ToLower(strings.ReplaceAll(actual, " ", "")), ",")
		return !slices.ContainsFunc(items, func(item string) bool { return !slices.Contains(listed, strings.ToLower(item)) })
	})
}

// HasDisposition expects a Content-Disposition of this kind. It checks the file name unless that
// is "".
func HasDisposition(kind, filename string) Expectation {
	return header("Content-Disposition", fmt.Sprintf("%s, with the file name %q", kind, filename), func(actual string) bool {
		actualKind, params, err := mime.ParseMediaType(actual)
		return err == nil && actualKind == kind && (filename == "" || params["filename"] == filename)
	})
}

// LacksParameter expects a header, if it is sent, not to have this parameter.
func LacksParameter(name, parameter string) Expectation {
	return func(r *target.Response) []reports.Mismatch {
		value := r.Header.Get(name)
		_, params, _ := mime.ParseMediaType(value)
		if _, found := params[parameter]; found {
			return mismatch(name, "no parameter "+parameter, strconv.Quote(value))
		}
		return nil
	}
}

// Lacks expects none of these headers.
func Lacks(names ...string) Expectation {
	return func(r *target.Response) (mismatches []reports.Mismatch) {
		for _, name := range names {
			if value, ok := r.Header.Lookup(name); ok {
				mismatches = append(mismatches, mismatch(name, absent, strconv.Quote(value))...)
			}
		}
		return mismatches
	}
}

// LacksPrefix expects no header whose name starts with one of the prefixes.
func LacksPrefix(prefixes ...string) Expectation {
	return func(r *target.Response) []reports.Mismatch {
		var names []string
		for _, f := range r.Header {
			if slices.ContainsFunc(prefixes, func(p string) bool { return strings.HasPrefix(strings.ToLower(f.Name), strings.ToLower(p)) }) {
				names = append(names, f.Name)
			}
		}
		return Lacks(names...)(r)
	}
}

// CarriesNumber expects a header with this number.
func CarriesNumber(name string, n int) Expectation { return Carries(name, strconv.Itoa(n)) }

// HasCounters expects a container's counters.
func HasCounters(objects, bytes int) Expectation {
	return onSuccess(CarriesNumber("X-Container-Object-Count", objects), CarriesNumber("X-Container-Bytes-Used", bytes))
}

// ETag expects this ETag, ignoring quotes and case. It also accepts the object's Merkle hash if
// the profile allows that.
func ETag(etag string) Expectation {
	return func(r *target.Response) []reports.Mismatch {
		return header("ETag", strconv.Quote(etag), func(actual string) bool {
			return model.BareETag(actual) == model.BareETag(etag) || r.HasMerkleETag()
		})(r)
	}
}

// NewETag expects an ETag other than this one.
func NewETag(old string) Expectation {
	return header("ETag", "other than "+strconv.Quote(old), func(actual string) bool { return model.BareETag(actual) != model.BareETag(old) })
}

// MediaType expects a Content-Type that is one of these, with any parameters.
func MediaType(types ...string) Expectation {
	return header("Content-Type", strings.Join(types, " or "), func(actual string) bool {
		mediaType, _, _ := strings.Cut(strings.ToLower(actual), ";")
		return slices.Contains(types, strings.TrimSpace(mediaType))
	})
}

// ContentType expects this Content-Type. It ignores the spellings that HTTP treats as equal: the
// case of the type, of the parameters' names and of a charset, and quotes and spaces.
func ContentType(expected string) Expectation {
	return header("Content-Type", strconv.Quote(expected), func(actual string) bool { return normalType(actual) == normalType(expected) })
}

// normalType returns one spelling for equal content types, or the text itself if it is malformed.
func normalType(text string) string {
	mediaType, params, err := mime.ParseMediaType(text)
	if err != nil {
		return text
	}
	if charset, ok := params["charset"]; ok {
		params["charset"] = strings.ToLower(charset)
	}
	return mime.FormatMediaType(mediaType, params)
}

// HeadersOf expects the same documented headers and values as a HEAD reply has, except for the
// named headers.
func HeadersOf(head *target.Response, except ...string) Expectation {
	var documented []spec.Header
	for _, response := range head.Operation.Responses {
		documented = append(documented, response.Headers...)
	}
	var expectations []Expectation
	for _, f := range head.Header {
		isDocumented := slices.ContainsFunc(documented, func(h spec.Header) bool { return h.Matches(f.Name) && !h.Universal })
		switch name := http.CanonicalHeaderKey(f.Name); {
		case !isDocumented || slices.Contains(except, name):
		case name == "Etag":
			expectations = append(expectations, ETag(f.Value))
		default:
			expectations = append(expectations, header(name, fmt.Sprintf("%q, as in HEAD", f.Value), func(value string) bool {
				return sortedList(value) == sortedList(head.Decoded(f.Value))
			}))
		}
	}
	return onSuccess(expectations...)
}

// sortedList sorts the items of a header, because no source specifies their order.
func sortedList(value string) string {
	return strings.Join(slices.Sorted(strings.FieldsFuncSeq(value, func(r rune) bool { return strings.ContainsRune("[], ", r) })), ",")
}
