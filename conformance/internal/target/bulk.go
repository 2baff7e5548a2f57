package target

import (
	"net/http"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/model"
)

// BulkDelete sends a list of names to the account.
//
// A server without the feature takes the request for a POST or a DELETE of the account itself. So
// unless /info claims the feature, the request repeats the owner's metadata, and a DELETE is sent
// only after a trial POST has returned a report. If the trial fails, BulkDelete returns its reply.
func (s *Scratch) BulkDelete(method string, names []string, options ...Option) *Response {
	send := func(method string, names []string, options ...Option) *Response {
		list := All(Header("Content-Type", "text/plain"), Data(strings.Join(names, "\n")+"\n"))
		return s.Account().do(method, Query("bulk-delete", "1"), list, All(options...))
	}
	if _, claimed := s.session.info.Claims["bulk_delete"]; claimed {
		return send(method, names, options...)
	}
	own := fields(s.accountPlan().metadata)
	if method == http.MethodDelete {
		probe := send(http.MethodPost, []string{s.Unused().Relative()}, own, Accepting(model.JSON))
		if report, err := model.ParseReport(model.JSON, probe.Body); err != nil || report.Deleted+report.NotFound == 0 {
			return probe
		}
	}
	return send(method, names, own, All(options...))
}
