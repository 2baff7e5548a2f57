// Package proxyheaders adds the reply headers that Swift's proxy sends and that belong to no feature.
package proxyheaders

import (
	"net/http"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// New returns the extension.
func New() api.Extension { return api.Extension{DescribeWrite: describeCopy, Finish: finish} }

// describeCopy tells the client what a copy has taken over from its source.
func describeCopy(r *api.Request, object *store.Object) {
	if !r.ReplyHas("X-Copied-From") {
		return
	}
	r.SetMetadata(api.ObjectMeta, object.Meta)
	if object.Expires != 0 {
		r.SetNumber("X-Delete-At", object.Expires)
	}
}

func finish(r *api.Request) {
	if r.IsHTTP11() && strings.EqualFold(r.Header("Connection"), "keep-alive") {
		r.Set("Connection", "keep-alive")
	}
	if r.Status() >= http.StatusMultipleChoices {
		return
	}
	if !r.ReplyHas("Content-Type") {
		r.Set("Content-Type", api.HTMLType)
	}
	if r.Path.Account != "" && !r.IsPage() && !r.ReplyHas("X-Timestamp") {
		r.Set("X-Timestamp", store.Timestamp(r.Ended))
	}
	if r.Status() == http.StatusNoContent {
		r.SetLengthWithoutBody(0)
	}
}
