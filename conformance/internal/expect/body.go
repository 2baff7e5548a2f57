package expect

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
	"github.com/pithos-api/pithos/spec/bounded"
)

// Reads expects a success with exactly this body.
func Reads(data string) Expectation {
	return onSuccess(func(r *target.Response) []reports.Mismatch { return sameData("body", data, r.Body) })
}

// Withholds expects a body that does not contain this data.
func Withholds(data string) Expectation {
	return func(r *target.Response) []reports.Mismatch {
		if strings.Contains(r.Body, data) {
			return mismatch("body", "nothing of "+strconv.Quote(data), "it")
		}
		return nil
	}
}

// ReadsLines expects a success whose body is these lines, in any order.
func ReadsLines(lines []string) Expectation {
	return onSuccess(func(r *target.Response) []reports.Mismatch {
		if err := bounded.Text(r.Body); err != nil {
			return mismatch("body", "lines of text", err.Error())
		}
		return sameList("sorted lines", slices.Sorted(slices.Values(lines)), slices.Sorted(strings.Lines(r.Body)))
	})
}

// sameData shows short data whole, and long data where it first differs.
func sameData(subject, expected, actual string) []reports.Mismatch {
	const shortExpected, shortActual = 48, 4 << 10
	if expected == actual || len(expected) <= shortExpected && len(actual) <= shortActual {
		return equal(subject, expected, actual)
	}
	at := 0
	for at < len(expected) && at < len(actual) && expected[at] == actual[at] {
		at++
	}
	describe := func(data string) string {
		return fmt.Sprintf("%d bytes, with %q at byte %d", len(data), data[at:min(at+8, len(data))], at)
	}
	return mismatch(subject, describe(expected), describe(actual))
}

// Span is the first and last byte of a range.
type Span struct{ First, Last int }

func (s Span) in(data string) (contentRange, bytes string) {
	return fmt.Sprintf("bytes %d-%d/%d", s.First, s.Last, len(data)), data[s.First : s.Last+1]
}

// withSize replaces the size "*", which HTTP allows in a Content-Range, with the real size.
func withSize(contentRange, data string) string {
	return strings.Replace(contentRange, "/*", "/"+strconv.Itoa(len(data)), 1)
}

// ServesRange expects one range of data as the whole body.
func ServesRange(data string, span Span) Expectation {
	contentRange, bytes := span.in(data)
	return Both(Outcome(spec.Partial), onSuccess(
		header("Content-Range", strconv.Quote(contentRange), func(actual string) bool { return withSize(actual, data) == contentRange }), Reads(bytes),
	))
}

// ServesRanges expects a multipart body that holds the bytes of the spans and no
// others. HTTP lets a server reorder parts, and join those that touch.
func ServesRanges(data string, spans ...Span) Expectation {
	return Both(Outcome(spec.Partial), Lacks("Content-Range"), withParts(func(parts []model.Part) (mismatches []reports.Mismatch) {
		var served []Span
		for i, part := range parts {
			subject := "part " + strconv.Itoa(i+1)
			first, last, _, ok := part.Span()
			if !ok || first < 0 || first > last || last >= len(data) {
				return mismatch(subject+" Content-Range", "a range of the object", strconv.Quote(part.ContentRange))
			}
			span := Span{first, last}
			contentRange, bytes := span.in(data)
			mismatches = append(mismatches, equal(subject+" Content-Range", contentRange, withSize(part.ContentRange, data))...)
			mismatches = append(mismatches, sameData(subject, bytes, part.Data)...)
			served = append(served, span)
		}
		return append(mismatches, equal("ranges", union(spans), union(served))...)
	}))
}

// PartsOfType expects each part of a multipart body to have this Content-Type.
func PartsOfType(contentType string) Expectation {
	return withParts(func(parts []model.Part) (mismatches []reports.Mismatch) {
		for i, part := range parts {
			mismatches = append(mismatches, equal(fmt.Sprintf("part %d Content-Type", i+1), contentType, part.ContentType)...)
		}
		return mismatches
	})
}

func withParts(judge func([]model.Part) []reports.Mismatch) Expectation {
	return onSuccess(func(r *target.Response) []reports.Mismatch {
		parts, err := model.ParseParts(r.Header.Get("Content-Type"), r.Body)
		if err != nil {
			return mismatch("body", "multipart/byteranges", err.Error())
		}
		return judge(parts)
	})
}

// union describes the bytes that the spans cover, joining spans that touch.
func union(spans []Span) string {
	var joined []Span
	for _, span := range slices.SortedFunc(slices.Values(spans), func(a, b Span) int { return a.First - b.First }) {
		if last := len(joined) - 1; last >= 0 && span.First <= joined[last].Last+1 {
			joined[last].Last = max(joined[last].Last, span.Last)
		} else {
			joined = append(joined, span)
		}
	}
	var text []string
	for _, span := range joined {
		text = append(text, fmt.Sprintf("%d-%d", span.First, span.Last))
	}
	return strings.Join(text, ",")
}
