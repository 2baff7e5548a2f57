package expect

import (
	"encoding/xml"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
)

// ReportsStatus expects a report whose own status is this one.
func ReportsStatus(status int) Expectation {
	return inReport(func(r model.Report) []reports.Mismatch { return equal("status in the report", status, r.Status) })
}

// ReportsObject expects the report on a manifest's upload to give this ETag, and a date.
func ReportsObject(etag string) Expectation {
	return inReport(func(r model.Report) []reports.Mismatch {
		found := equal("ETag in the report", etag, model.BareETag(r.ETag))
		if _, err := http.ParseTime(r.LastModified); err != nil {
			found = append(found, mismatch("date in the report", "an HTTP date", strconv.Quote(r.LastModified))...)
		}
		return found
	})
}

// ReportsFailures expects exactly these failures, in any order. A reported name must be
// percent-encoded and end in the expected name, and its status must start with the expected one.
func ReportsFailures(expected ...model.Failure) Expectation {
	isEscaped := regexp.MustCompile(`^[!-~]*$`).MatchString
	return inReport(func(r model.Report) []reports.Mismatch {
		isMissing := func(want model.Failure) bool {
			return !slices.ContainsFunc(r.Failures, func(f model.Failure) bool {
				name, _ := url.PathUnescape(f.Name)
				return isEscaped(f.Name) && strings.HasSuffix(name, want.Name) && strings.HasPrefix(f.Status, want.Status)
			})
		}
		if len(r.Failures) != len(expected) || slices.ContainsFunc(expected, isMissing) {
			return mismatch("errors", fmt.Sprintf("%q, with the names percent-encoded", expected), fmt.Sprintf("%q", r.Failures))
		}
		return nil
	})
}

// RootElement expects an XML body whose root element has this name.
func RootElement(name string) Expectation {
	return func(r *target.Response) []reports.Mismatch {
		var root struct{ XMLName xml.Name }
		if err := model.Decode(model.XML, r.Body, &root); err != nil {
			return mismatch("body", "XML", err.Error())
		}
		return equal("root element", name, root.XMLName.Local)
	}
}

// inReport reads the body as a report, whatever the reply's status is.
func inReport(judge func(model.Report) []reports.Mismatch) Expectation {
	return func(r *target.Response) []reports.Mismatch {
		report, err := model.ParseReport(r.Format, r.Body)
		if err != nil && !errors.Is(err, model.ErrNoCount) {
			return mismatch("body", "a report in "+string(r.Format), err.Error())
		}
		return judge(report)
	}
}
