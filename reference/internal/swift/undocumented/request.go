package undocumented

import (
	"fmt"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// prepare reads the request as Swift does, by rewriting it for the code that follows.
func prepare(r *api.Request) error {
	switch {
	case r.LineLength() >= maxRequestLine:
		return fmt.Errorf("%w: the limit is %d bytes", errLongLine, maxRequestLine)
	case r.HeaderCount() > maxHeaders:
		return fmt.Errorf("%w: the limit is %d headers", exchange.ErrHeadersTooLarge, maxHeaders)
	case r.IsAtTop() && r.Method() != "GET": // A GET signs in, as in Pithos.
		return api.Saying(errBadURL, "Bad URL")
	case r.Path.Account == "" && (r.HasParam("swiftinfo_sig") || r.HasParam("swiftinfo_expires")):
		return fmt.Errorf("%w: /info has no part for administrators", store.ErrDenied)
	}
	if !r.HasParam("temp_url_sig") {
		r.KeepLastParams()
	}
	if r.Path.Object == "" {
		return checkListing(r)
	}
	if r.Sent("If-Match") && r.Header("If-Match") == "" { // An empty list matches no ETag.
		r.ReplaceHeader("If-Match", ",")
	}
	switch r.Method() {
	case "PUT":
		r.DropHeaders("Content-Range")
		if r.Header(api.CopyFrom) == "" {
			r.DropHeaders(api.CopyFrom)
		}
	case "POST":
		r.DropHeaders("X-Detect-Content-Type")
	}
	return nil
}
