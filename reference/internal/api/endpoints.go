package api

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
)

var endpointsVersion = regexp.MustCompile(`^v\d+(\.\d+)?$`)

// listEndpoints answers "/endpoints[/v1|/v2]/<path>" with where the thing is
// kept, which is here. It looks nothing up, so it tells nothing of what exists.
func (c *call) listEndpoints() error {
	_, rest, _ := strings.Cut(c.rawPath(), "/endpoints/")
	version := "v1"
	if first, after, _ := strings.Cut(rest, "/"); endpointsVersion.MatchString(first) {
		version, rest = strings.TrimSuffix(first, ".0"), after
	}
	p, err := parsePath(rest)
	if err != nil {
		return err
	}
	endpoints := []string{c.urlOf(p)}
	switch version {
	case "v1":
		return c.sendJSON(json.Marshal(endpoints))
	case "v2":
		return c.sendJSON(json.Marshal(struct {
			Endpoints []string `json:"endpoints"`
			Headers   struct{} `json:"headers"`
		}{Endpoints: endpoints}))
	}
	return fmt.Errorf("%w: the versions of this listing are v1 and v2", errBadRequest)
}
