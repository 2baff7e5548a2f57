package undocumented

import (
	"net/http"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
)

func finish(r *api.Request) {
	reads := r.Method() == "GET" || r.Method() == "HEAD"
	switch {
	case !reads && r.Status() < http.StatusMultipleChoices:
		r.Unset("X-Timestamp")
		if r.Sent("X-Delete-After") {
			r.Unset("X-Delete-At") // A copy echoes only the expiry that it was given as a time.
		}
	case r.Path.Account == "":
		if contentType := r.SentBack("Content-Type"); strings.HasSuffix(r.RawPath(), "/info") {
			r.SetIfAny("Content-Type", strings.Replace(contentType, "utf-8", "UTF-8", 1))
		}
	case r.Path.Container == "":
		r.Unset("Last-Modified")
	case r.Caller.IsReseller() && r.ReplyHas("X-Container-Object-Count"):
		r.Set("X-Container-Sharding", "False")
	}
	if r.Path.Object == "" && r.HasParam("format") {
		vary := strings.TrimPrefix(strings.TrimPrefix(r.SentBack("Vary"), "Accept"), ", ")
		r.Unset("Vary")
		r.SetIfAny("Vary", vary)
	}
	if r.Status() == http.StatusNotModified {
		r.SetLengthWithoutBody(0)
	}
	r.CapitaliseReply()
}
