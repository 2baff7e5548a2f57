// Package errorpages words refusals as Swift does, since its clients and tests match the texts. This
// server's own explanation moves to a header.
package errorpages

import (
	"errors"
	"net/http"
	"regexp"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/precondition"
	"github.com/pithos-api/pithos/reference/internal/store"
	"github.com/pithos-api/pithos/reference/internal/swift/internal/standard"
)

// New returns the extension.
func New() api.Extension { return api.Extension{WriteRefusal: writeRefusal, Finish: addPage} }

func writeRefusal(r *api.Request, status int, explanation string, cause error) {
	r.SetExplanation(explanation)
	phrase := r.PhraseOf(cause)
	switch {
	case errors.Is(cause, precondition.ErrNoObject):
		r.SetBody(api.HTMLType, nil)
	case phrase.Text == "":
		r.SetBody(api.HTMLType, standard.Page(status))
	case phrase.Plain:
		r.SetBody("text/plain", []byte(phrase.Text))
	default:
		r.SetBody(api.HTMLType, []byte(asText(phrase.Text)))
	}
	if refused, ok := errors.AsType[api.ObjectError](cause); ok {
		describe(r, status, refused.Object)
	}
	if r.Method() == "HEAD" && (phrase.Text == "" || status == http.StatusRequestedRangeNotSatisfiable) {
		r.SetBody(r.SentBack("Content-Type"), nil)
		r.SetLengthWithoutBody(0)
	}
}

// describe adds an object's headers to the refusal of its conditions or its range. Only the 416 of a
// dynamic large object goes without them.
func describe(r *api.Request, status int, object *store.Resolved) {
	switch {
	case status == http.StatusPreconditionFailed:
		r.DescribeObject(object)
		r.Unset("Accept-Ranges")
		r.SetBody(api.HTMLType, nil)
	case object.Joined && !object.IsStatic():
		r.Unset("ETag")
		r.Unset("Last-Modified")
	default:
		r.DescribeObject(object)
	}
}

// tagStart matches what would open a tag, and also the two placeholders that Swift's own phrases have.
var tagStart = regexp.MustCompile(`<container name>|<object name>|<[a-zA-Z!/?]`)

// asText keeps a phrase, which may quote the request, from being markup in a reply of the type text/html.
func asText(phrase string) string {
	return tagStart.ReplaceAllStringFunc(phrase, func(match string) string {
		if len(match) > 2 {
			return match
		}
		return "&lt;" + match[1:]
	})
}

// addPage gives a body to the replies other than refusals for which Swift has a standard page.
func addPage(r *api.Request) {
	switch status := r.Status(); {
	case status != http.StatusAccepted && status != http.StatusMovedPermanently || r.ReplyLength() > 0:
	case r.Method() == "HEAD":
		r.Set("Content-Type", api.HTMLType)
		r.SetLengthWithoutBody(0)
	default:
		r.SetBody(api.HTMLType, standard.Page(status))
	}
}
