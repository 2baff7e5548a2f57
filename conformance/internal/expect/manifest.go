package expect

import (
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
)

// ETagOfBody expects a success whose ETag is the MD5 of its body.
func ETagOfBody() Expectation {
	return onSuccess(func(r *target.Response) []reports.Mismatch { return ETag(model.MD5(r.Body))(r) })
}

// DescribesSegment expects a stored manifest of one segment, with this type and a date. nested
// says whether the segment must be marked as a static large object.
func DescribesSegment(contentType string, nested bool) Expectation {
	type stored struct {
		Type     string `json:"content_type"`
		Modified string `json:"last_modified"`
		Nested   bool   `json:"sub_slo"`
	}
	return withJSON("a manifest", func(list []stored) []reports.Mismatch {
		if len(list) != 1 {
			return equal("number of segments", 1, len(list))
		}
		mediaType, _, _ := strings.Cut(list[0].Type, ";")
		found := append(equal("content_type", contentType, mediaType), equal("sub_slo", nested, list[0].Nested)...)
		if _, _, ok := model.ParseISODate(list[0].Modified); !ok {
			found = append(found, mismatch("last_modified", "a date in ISO 8601", strconv.Quote(list[0].Modified))...)
		}
		return found
	})
}
