// Package copyheartbeat answers a copy with the parameter heartbeat as Swift does. Swift sends a 202
// as soon as it has found the source, and the outcome follows in a report.
package copyheartbeat

import (
	"cmp"
	"net/http"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/listing"
	"github.com/pithos-api/pithos/reference/internal/swift/internal/report"
)

// New returns the extension.
func New() api.Extension {
	return api.Extension{BeginCopy: func(r *api.Request, t api.Transfer) {
		if api.IsTrue(r.Param("heartbeat")) {
			r.AtFinish(func() { turnIntoReport(r, t) })
		}
	}}
}

// isReported reports whether a header of the copy's reply moves into the report.
func isReported(name string) bool {
	return name == "ETag" || name == "Last-Modified" || name == "X-Delete-At" || strings.HasPrefix(name, "X-Copied-From") || strings.HasPrefix(name, "X-Object-")
}

func turnIntoReport(r *api.Request, t api.Transfer) {
	outcome := report.Report{Root: "copy", Preamble: " "}
	outcome.SetStatus(r.Status())
	outcome.SetText(string(r.ReplyBody()))
	outcome.Headers.Set("Content-Length", strconv.Itoa(len(r.ReplyBody())))
	outcome.Headers.Set("Content-Type", cmp.Or(r.SentBack("Content-Type"), api.HTMLType))
	if r.Status() != http.StatusCreated {
		outcome.Failures = []report.Failure{{Name: api.NameOf(t.From), Reason: exchange.StatusLine(r.Status())}}
	}
	for _, name := range r.ReplyHeaderNames() {
		if isReported(name) {
			outcome.Headers.Set(api.NormalKey(name), r.SentBack(name))
			r.Unset(name)
		}
	}
	if listing.Negotiate(r.Header("Accept")) != listing.JSON { // This report has no form in XML.
		r.DropHeaders("Accept")
	}
	_ = outcome.Send(r, http.StatusAccepted) // It never fails.
}
