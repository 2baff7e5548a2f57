// Package endpoints answers "/endpoints[/v1|/v2]/<path>" with the URLs at which a thing is
// kept. That is always this server. It looks nothing up, so it does not tell what exists.
package endpoints

import (
	"encoding/json"
	"regexp"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/listing"
)

var versionSegment = regexp.MustCompile(`^v\d+(\.\d+)?$`)

// New returns the extension.
func New() api.Extension {
	return api.Extension{
		EntryPoints: []api.EntryPoint{{
			Matches: func(path string) bool { return path == "endpoints" || strings.HasPrefix(path, "endpoints/") },
			Routes:  []api.Route{{Method: "GET", Needs: api.NoToken, Handle: list}},
		}},
		Info: api.Info("list_endpoints", struct{}{}),
	}
}

type replyV2 struct {
	Endpoints []string `json:"endpoints"`
	Headers   struct{} `json:"headers"`
}

func list(r *api.Request) error {
	_, rest, _ := strings.Cut(r.RawPath(), "/endpoints/")
	version := "v1"
	if first, after, _ := strings.Cut(rest, "/"); versionSegment.MatchString(first) {
		version, rest = strings.TrimSuffix(first, ".0"), after
	}
	p, err := api.ParsePath(rest)
	if err != nil {
		return err
	}
	var body []byte
	switch urls := []string{r.URLOf(p)}; version {
	case "v1":
		body, err = json.Marshal(urls)
	case "v2":
		body, err = json.Marshal(replyV2{Endpoints: urls})
	default:
		err = api.BadRequest("the versions of this listing are v1 and v2")
	}
	if err != nil {
		return err
	}
	return r.SendDocument(listing.JSON, body)
}
