package expect

import (
	"fmt"
	"maps"
	"mime"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

const absent = "absent"

// header expects a header for which holds is true.
func header(name, expected string, holds func(value string) bool) Expectation {
	return func(r *target.Response) []reports.Mismatch {
		switch value, ok := r.Header.Lookup(name); {
		case !ok:
			return mismatch(name, expected, absent)
		case !holds(value):
			return mismatch(name, expected, strconv.Quote(value))
		}
		return nil
	}
}

// Carries expects a header with exactly this value.
func Carries(name, value string) Expectation {
	return func(r *target.Response) []reports.Mismatch {
		return header(name, strconv.Quote(value), func(actual string) bool { return r.Plain(actual) == r.Plain(value) })(r)
	}
}

// CarriesLike expects a header that matches a regular expression.
func CarriesLike(name, pattern, meaning string) Expectation {
	return header(name, meaning, regexp.MustCompile(pattern).MatchString)
}

// CarriesOther expects a header with any value but this.
func CarriesOther(name, value string) Expectation {
	return header(name, "other than "+strconv.Quote(value), func(actual string) bool { return actual != value })
}

// CarriesPath expects a header, or a URL in one, that ends in this escaped path
// however it is spelled.
func CarriesPath(name, path string) Expectation {
	plain, _ := url.PathUnescape(path)
	return header(name, "to end in "+strconv.Quote(path), func(actual string) bool {
		actual, _ = url.PathUnescape(actual)
		return strings.HasSuffix(actual, plain)
	})
}

// CarriesAmong expects a list, separated by commas, with these items in any case.
func CarriesAmong(name string, items ...string) Expectation {
	return header(name, "to include "+strings.Join(items, ", "), func(actual string) bool {
		listed := strings.Split(strings.ToLower(strings.ReplaceAll(actual, " ", "")), ",")
		return !slices.ContainsFunc(items, func(item string) bool { return !slices.Contains(listed, strings.ToLower(item)) })
	})
}

// CarriesTime expects a header of seconds since 1970, between two times.
func CarriesTime(name string, earliest, latest time.Time) Expectation {
	return header(name, fmt.Sprintf("from %d to %d", earliest.Unix(), latest.Unix()), func(actual string) bool {
		seconds, err := strconv.ParseFloat(actual, 64)
		return err == nil && int64(seconds) >= earliest.Unix() && int64(seconds) <= latest.Unix()
	})
}

// Offers expects a Content-Disposition of this kind, and with this file name if any.
func Offers(kind, filename string) Expectation {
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

// LacksFamily expects no header whose name starts with any of these.
func LacksFamily(prefixes ...string) Expectation {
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

// Count expects a header with this number.
func Count(name string, n int) Expectation { return Carries(name, strconv.Itoa(n)) }

// Holds expects a container's counters.
func Holds(objects, bytes int) Expectation {
	return onSuccess(Count("X-Container-Object-Count", objects), Count("X-Container-Bytes-Used", bytes))
}

// ETag expects this ETag, quoted or bare and in either case, or the Merkle hash
// if the description lets that stand in.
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

func lastModified(expected string, holds func(time.Time) bool) Expectation {
	return onSuccess(header("Last-Modified", expected, func(value string) bool {
		t, err := http.ParseTime(value)
		return err == nil && holds(t)
	}))
}

// ModifiedAfter expects a Last-Modified later than t.
func ModifiedAfter(t time.Time) Expectation {
	return lastModified("after "+t.Format(http.TimeFormat), t.Before)
}

// ModifiedAt expects a Last-Modified of t.
func ModifiedAt(t time.Time) Expectation { return lastModified(t.Format(http.TimeFormat), t.Equal) }

// ClockSlack allows for slow checks and for the clocks of a cluster, but not for
// a time in the wrong zone.
const ClockSlack = 10 * time.Minute

// ModifiedLately expects a Last-Modified close to the server's own Date.
func ModifiedLately() Expectation {
	return func(r *target.Response) []reports.Mismatch {
		now, err := http.ParseTime(r.Header.Get("Date"))
		return lastModified("close to the reply's Date", func(t time.Time) bool { return err != nil || now.Sub(t).Abs() < ClockSlack })(r)
	}
}

// HasMetadata expects exactly this metadata. Keys are compared without case, as
// header names are.
func HasMetadata(meta target.Metadata) Expectation {
	return onSuccess(func(r *target.Response) []reports.Mismatch {
		expected, actual := target.Metadata{}, r.Metadata()
		for key, value := range meta {
			expected[strings.ToLower(key)] = r.Plain(value)
		}
		for key, value := range actual {
			actual[key] = r.Plain(value)
		}
		return equal("metadata", describeMetadata(expected), describeMetadata(actual))
	})
}

func describeMetadata(meta target.Metadata) string {
	var items []string
	for _, key := range slices.Sorted(maps.Keys(meta)) {
		items = append(items, key+": "+meta[key])
	}
	return strings.Join(items, "; ")
}

// listedKey finds the keys in any way of writing a list, a Python literal included.
var listedKey = regexp.MustCompile(`u?'([^']*)'|"([^"]*)"|([^\s,\[\]]+)`)

// ObjectKeys expects X-Container-Object-Meta to name exactly these keys, in any order.
func ObjectKeys(keys ...string) Expectation {
	return onSuccess(func(r *target.Response) []reports.Mismatch {
		const name = "X-Container-Object-Meta"
		var actual []string
		for _, match := range listedKey.FindAllStringSubmatch(strings.Join(r.Header.Standard().Values(name), ","), -1) {
			actual = append(actual, match[1]+match[2]+match[3])
		}
		slices.Sort(actual)
		return equal(name, strings.Join(slices.Sorted(slices.Values(keys)), ","), strings.Join(actual, ","))
	})
}

// HeadersOf expects the documented headers of a HEAD reply with the same values,
// but for those named.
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
				return sortedList(value) == sortedList(f.Value)
			}))
		}
	}
	return onSuccess(expectations...)
}

// sortedList hides the order of a list, which no source fixes.
func sortedList(value string) string {
	return strings.Join(slices.Sorted(strings.FieldsFuncSeq(value, func(r rune) bool { return strings.ContainsRune("[], ", r) })), ",")
}
