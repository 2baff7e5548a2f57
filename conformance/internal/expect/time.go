package expect

import (
	"fmt"
	"net/http"
	"strconv"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
)

func date(name, expected string, holds func(time.Time) bool) Expectation {
	return onSuccess(header(name, expected, func(value string) bool {
		t, err := http.ParseTime(value)
		return err == nil && holds(t)
	}))
}

// ModifiedAfter expects a Last-Modified later than t.
func ModifiedAfter(t time.Time) Expectation {
	return date("Last-Modified", "after "+t.Format(http.TimeFormat), t.Before)
}

// ModifiedAt expects a Last-Modified of t.
func ModifiedAt(t time.Time) Expectation {
	return date("Last-Modified", t.Format(http.TimeFormat), t.Equal)
}

// ClockSlack is long enough for a slow check and for clock skew in a cluster, and short enough to
// catch a time in the wrong zone.
const ClockSlack = 10 * time.Minute

// ModifiedLately expects a Last-Modified close to the server's own Date.
func ModifiedLately() Expectation {
	return func(r *target.Response) []reports.Mismatch {
		now, err := http.ParseTime(r.Header.Get("Date"))
		return date("Last-Modified", "close to the reply's Date", func(t time.Time) bool { return err != nil || now.Sub(t).Abs() < ClockSlack })(r)
	}
}

// CarriesTime expects a header of seconds since 1970, between two times.
func CarriesTime(name string, earliest, latest time.Time) Expectation {
	return header(name, fmt.Sprintf("from %d to %d", earliest.Unix(), latest.Unix()), func(actual string) bool {
		seconds, err := strconv.ParseFloat(actual, 64)
		return err == nil && int64(seconds) >= earliest.Unix() && int64(seconds) <= latest.Unix()
	})
}

// CarriesDate expects a header with an HTTP date, between two times.
func CarriesDate(name string, earliest, latest time.Time) Expectation {
	return date(name, "from "+earliest.UTC().Format(http.TimeFormat)+" to "+latest.UTC().Format(http.TimeFormat), func(t time.Time) bool {
		return !t.Before(earliest) && !t.After(latest)
	})
}

// Dated expects a Date header with an HTTP date.
func Dated() Expectation {
	return header("Date", "an HTTP date", func(value string) bool {
		_, err := http.ParseTime(value)
		return err == nil
	})
}
