package identity

import (
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

var (
	// versioned matches a path that names a version of Keystone's API, or that version's tokens.
	versioned = regexp.MustCompile(`^(.*/(v3|v2\.0))(/auth/tokens|/tokens)?/*$`)
	apiRoot   = regexp.MustCompile(`^v1(\.0)?$`)
)

// IsAPIRoot reports whether a path ends in the version of the storage API.
func IsAPIRoot(p string) bool { return apiRoot.MatchString(path.Base(p)) }

// KeystoneAt recognises an identity service by its URL alone, and returns the URL of its version.
func KeystoneAt(given *url.URL) (_ Protocol, at string, ok bool) {
	match := versioned.FindStringSubmatch(given.EscapedPath())
	if match == nil || IsAPIRoot(path.Dir(match[1])) { // An account may be named v3.
		return "", "", false
	}
	return Protocol(match[2]), given.Scheme + "://" + given.Host + match[1], true
}

// KeystoneIn recognises an identity service by its list of versions, which is the reply to a GET of
// given. It takes the wanted version if that is listed, and otherwise the newest. It ignores the
// links in the list, so that a password goes only to the host that the user named.
func KeystoneIn(given *url.URL, reply wire.Response, wanted string) (_ Protocol, at string, ok bool) {
	type version struct {
		ID string `json:"id"`
	}
	var document struct {
		Versions struct {
			Values []version `json:"values"`
		} `json:"versions"`
	}
	if decode(reply.Body, &document) != nil {
		return "", "", false
	}
	preferred := []Protocol{KeystoneV3, KeystoneV2}
	if strings.HasPrefix(wanted, "2") {
		slices.Reverse(preferred)
	}
	for _, protocol := range preferred {
		if slices.ContainsFunc(document.Versions.Values, func(v version) bool { return strings.HasPrefix(v.ID, string(protocol)) }) {
			return protocol, given.JoinPath(string(protocol)).String(), true
		}
	}
	return "", "", false
}
