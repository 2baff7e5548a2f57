package expect

import (
	"fmt"
	"net/url"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
)

// withJSON reads the body as a T.
func withJSON[T any](meaning string, judge func(T) []reports.Mismatch) Expectation {
	return onSuccess(func(r *target.Response) []reports.Mismatch {
		var value T
		if err := model.Decode(model.JSON, r.Body, &value); err != nil {
			return mismatch("body", meaning, err.Error())
		}
		return judge(value)
	})
}

// StoredManifest expects a manifest of these segments, in the form in which a server stores it.
func StoredManifest(segments ...model.Segment) Expectation {
	type stored struct {
		Name, Hash, Range string
		Bytes             int
	}
	return withJSON("a manifest", func(list []stored) []reports.Mismatch {
		var actual []model.Segment
		for _, s := range list {
			actual = append(actual, model.Segment{Path: s.Name, ETag: s.Hash, Size: s.Bytes, Range: s.Range})
		}
		return sameSegments(segments, actual)
	})
}

// RawManifest expects these segments in the form that a PUT takes.
func RawManifest(segments ...model.Segment) Expectation {
	return withJSON("a manifest", func(actual []model.Segment) []reports.Mismatch { return sameSegments(segments, actual) })
}

func sameSegments(expected, actual []model.Segment) []reports.Mismatch {
	describe := func(segments []model.Segment) (lines []string) {
		for _, s := range segments {
			lines = append(lines, strings.TrimSpace(fmt.Sprintln(strings.TrimPrefix(s.Path, "/"), model.BareETag(s.ETag), s.Size, s.Range, s.Data)))
		}
		return lines
	}
	return sameList("segments", describe(expected), describe(actual))
}

// Capabilities expects the body of /info.
func Capabilities() Expectation {
	type info struct{ Swift *struct{} }
	return withJSON("a JSON object", func(i info) []reports.Mismatch {
		if i.Swift == nil {
			return mismatch("swift", "an object", absent)
		}
		return nil
	})
}

// EndpointsOf expects some URLs, which all end in this path.
func EndpointsOf(path string) Expectation {
	return withJSON("a list of URLs", func(urls []string) []reports.Mismatch { return endIn(path, urls) })
}

// EndpointsV2Of is EndpointsOf for the second version of the listing.
func EndpointsV2Of(path string) Expectation {
	type listing struct{ Endpoints []string }
	return withJSON("an object with a list of URLs", func(l listing) []reports.Mismatch { return endIn(path, l.Endpoints) })
}

func endIn(path string, urls []string) []reports.Mismatch {
	for _, text := range urls {
		if u, err := url.Parse(text); err != nil || !strings.HasSuffix(u.Path, path) {
			return mismatch("endpoint", "a URL that ends in "+strconv.Quote(path), strconv.Quote(text))
		}
	}
	return equal("any endpoints", true, len(urls) > 0)
}
