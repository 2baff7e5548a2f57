// Package report gathers and sends the outcome of a request on many objects. The outcome
// goes in the body, because Swift sends the status before it has done the work.
package report

import (
	"bytes"
	"fmt"
	"net/http"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/listing"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// MaxFailures is how many items may fail before a request gives up.
const MaxFailures = 1000

// Report is the outcome of a request on many objects.
type Report struct {
	// Root is the report's element in XML.
	Root     string
	Failures []Failure

	// Each of these is left out if it is zero.
	Deletes            *Deletes
	Created            *int
	ETag, LastModified string

	// Headers are the headers of the reply that the report stands in for.
	Headers store.Metadata

	// Preamble is sent before the report.
	Preamble string

	// status and text are set by Conclude, and left out otherwise.
	status int
	text   string

	serverFailed bool
}

// Deletes counts the things that were deleted, and those that were already missing.
type Deletes struct{ Deleted, Missing int }

// Failure is an item that failed.
type Failure struct{ Name, Reason string }

// AddFailure records that an item failed. It returns an error if the remaining items are not worth trying.
func (report *Report) AddFailure(r *api.Request, name string, cause error) error {
	status, _ := r.Explain(cause)
	if status >= http.StatusInternalServerError {
		report.serverFailed = true
		r.Logger().Error("one item of a request failed", "name", name, "error", cause)
	}
	report.Failures = append(report.Failures, Failure{name, exchange.StatusLine(status)})
	if len(report.Failures) >= MaxFailures {
		return api.BadRequest("gave up after %d failures", MaxFailures)
	}
	return nil
}

// ForDeletes returns an empty report on deletes.
func ForDeletes() *Report { return &Report{Root: "delete", Deletes: &Deletes{}} }

// Delete deletes an object or a container if the caller may, and records the outcome
// under name. It returns an error if the remaining items are not worth trying.
func (report *Report) Delete(r *api.Request, name string, p store.Path) error {
	return report.Count(r, name, deleteOne(r, p))
}

// Count is Delete for a delete that has been tried, given its outcome.
func (report *Report) Count(r *api.Request, name string, err error) error {
	switch {
	case err == nil:
		report.Deletes.Deleted++
	case api.IsMissing(err):
		report.Deletes.Missing++
	default:
		return report.AddFailure(r, name, err)
	}
	return nil
}

func deleteOne(r *api.Request, p store.Path) error {
	if p.Container == "" {
		return fmt.Errorf("%w: the container name is empty", store.ErrBadName)
	}
	if err := p.Validate(); err != nil {
		return err
	}
	guarded := r.Caller.StoreFor(p, access.Delete)
	if p.Object == "" {
		return guarded.DeleteContainer(r.Ctx, p)
	}
	return guarded.Delete(r.Ctx, p, r.Caller.RestoreScope())
}

// CheckAccept returns an error if the client accepts no form of a report, in a dialect that does
// nothing then.
func CheckAccept(r *api.Request) error {
	if accept := r.Header("Accept"); r.UsesPhrases() && accept != "" && listing.Negotiate(accept) == "" {
		return fmt.Errorf("%w: a report is text/plain, application/json, application/xml or text/xml", api.ErrNotAcceptable)
	}
	return nil
}

// SetStatus gives the report the status of the reply that it stands in for.
func (report *Report) SetStatus(status int) { report.status = status }

// SetText replaces the report's Response Body.
func (report *Report) SetText(text string) { report.text = text }

// Conclude gives the report its status, which is success if nothing failed. err is
// what ended the work early, if anything did.
func (report *Report) Conclude(r *api.Request, success int, err error) {
	switch {
	case err != nil:
		report.status, report.text = r.Explain(err)
		if report.status >= http.StatusInternalServerError {
			r.Logger().Error("a request on many objects failed", "error", err)
		}
		if r.UsesPhrases() {
			r.SetExplanation(report.text)
			report.text = r.PhraseOf(err).Text
		}
	case report.serverFailed:
		report.status = http.StatusBadGateway
	case len(report.Failures) > 0:
		report.status = http.StatusBadRequest
	default:
		report.status = success
	}
}

// Send answers the request with the report, in the best format that the client accepts.
func (report *Report) Send(r *api.Request, status int) error {
	format := listing.BestAccepted(r.Header("Accept"), listing.Format.IsListable)
	out := bytes.NewBufferString(report.Preamble)
	switch format {
	case listing.JSON:
		report.writeJSON(out)
	case listing.XML, listing.TextXML:
		report.writeXML(out)
	default:
		format = listing.Plain
		report.writeText(out)
	}
	r.Set("X-Content-Type-Options", "nosniff")
	r.SetBody(string(format), out.Bytes())
	if report.status == http.StatusNotAcceptable && CheckAccept(r) != nil {
		r.Set("Content-Type", api.HTMLType) // Such a report names nothing of the request's.
	}
	if r.UsesPhrases() { // Swift has sent its headers before it knows the report.
		r.SendInChunks()
	}
	return r.Reply(status)
}
