// Package namecheck refuses the paths that Swift's name_check filter refuses by default.
package namecheck

import (
	"regexp"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
)

const (
	forbiddenCharacters = "'\"`<>"
	maxLength           = 255 // of the whole path, from /v1 on

	subject = "Object/Container/Account name"
)

// dotSegment matches a segment that is "." or "..". Clients read it from /info.
var dotSegment = regexp.MustCompile(`/\./|/\.\./|/\.$|/\.\.$`)

type info struct {
	Characters string `json:"forbidden_chars"`
	MaxLength  int    `json:"maximum_length"`
	Pattern    string `json:"forbidden_regexp"`
}

// New returns the extension.
func New() api.Extension {
	return api.Extension{Prepare: check, Info: api.Info("name_check", info{forbiddenCharacters, maxLength, dotSegment.String()})}
}

func check(r *api.Request) error {
	if r.Path.Account == "" {
		return nil
	}
	switch path := "/v1" + r.PathBelowRoot(); {
	case strings.ContainsAny(path, forbiddenCharacters):
		return api.Saying(api.BadRequest("a name cannot have any of %s", forbiddenCharacters),
			"%s contains forbidden chars from %s", subject, forbiddenCharacters)
	case len(path) > maxLength:
		return api.Saying(api.BadRequest("the path has %d bytes, and the limit is %d", len(path), maxLength),
			"%s longer than the allowed maximum %d", subject, maxLength)
	case dotSegment.MatchString(path):
		return api.Saying(api.BadRequest(`a path cannot have a segment that is "." or ".."`),
			"%s contains a forbidden substring from regular expression %s", subject, dotSegment)
	}
	return nil
}
