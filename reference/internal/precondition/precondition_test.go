package precondition_test

import (
	"errors"
	"net/http"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/precondition"
)

func TestAReadFollowsTheOrderOfRFC9110(t *testing.T) {
	modified := time.Date(2020, 1, 2, 3, 4, 5, 600, time.UTC)
	same, earlier := modified.Format(http.TimeFormat), modified.Add(-time.Second).Format(http.TimeFormat)

	for headers, want := range map[precondition.Headers]int{
		{}:                           200,
		{IfMatch: `"x", "ABC"`}:      200,
		{IfMatch: `W/"abc"`}:         412,
		{IfNoneMatch: `W/"abc"`}:     304,
		{IfNoneMatch: "*"}:           304,
		{IfModifiedSince: same}:      304,
		{IfModifiedSince: earlier}:   200,
		{IfModifiedSince: "no date"}: 200,
		{IfUnmodifiedSince: same}:    200,
		{IfUnmodifiedSince: earlier}: 412,

		{IfMatch: "abc", IfUnmodifiedSince: earlier}: 200,
		{IfNoneMatch: "x", IfModifiedSince: same}:    200,
		{IfMatch: "x", IfNoneMatch: "abc"}:           412,
	} {
		status := 200
		if notModified, err := headers.CheckRead("abc", modified, precondition.Standard); errors.Is(err, precondition.ErrFailed) {
			status = 412
		} else if notModified {
			status = 304
		}
		NewWithT(t).Expect(status).To(Equal(want), "%+v", headers)
	}
	both := precondition.Headers{IfMatch: "abc", IfUnmodifiedSince: earlier}
	NewWithT(t).Expect(both.CheckRead("abc", modified, precondition.RequireBoth)).Error().To(MatchError(precondition.ErrFailed))
}

func TestAWriteTellsAMissingObjectFromAnother(t *testing.T) {
	g := NewWithT(t)
	g.Expect(precondition.Headers{IfMatch: "*"}.CheckWrite("")).To(MatchError(precondition.ErrFailed))
	g.Expect(precondition.Headers{IfMatch: "*"}.CheckWrite("abc")).To(Succeed())
	g.Expect(precondition.Headers{IfNoneMatch: "*"}.CheckWrite("")).To(Succeed())
	g.Expect(precondition.Headers{IfNoneMatch: "*"}.CheckWrite("abc")).To(MatchError(precondition.ErrFailed))
	g.Expect(precondition.Headers{IfNoneMatch: "x"}.CheckWrite("abc")).To(Succeed())
}
