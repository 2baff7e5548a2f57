package target

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/identity"
	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/wire"
	"github.com/pithos-api/pithos/spec"
)

// Info holds the parts of /info that checks use. A limit that the server does not state is zero,
// unless checks need its default.
type Info struct {
	Core struct {
		MetaLimits
		FileSize      int             `json:"max_file_size"`
		ContainerName int             `json:"max_container_name_length"`
		ObjectName    int             `json:"max_object_name_length"`
		AccountPage   int             `json:"account_listing_limit"`
		ContainerPage int             `json:"container_listing_limit"`
		StrictCORS    bool            `json:"strict_cors_mode"`
		HeaderSize    int             `json:"max_header_size"`
		Policies      []StoragePolicy `json:"policies"`
	} `json:"swift"`
	Manifests struct {
		Segments    int `json:"max_manifest_segments"`
		SegmentSize int `json:"min_segment_size"`
		Size        int `json:"max_manifest_size"`
	} `json:"slo"`
	Symlinks struct {
		Chain  int  `json:"symloop_max"`
		Static bool `json:"static_links"`
	} `json:"symlink"`
	TempURLs   Signing `json:"tempurl"`
	Forms      Signing `json:"formpost"`
	BulkDelete struct {
		Names int `json:"max_deletes_per_request"`
	} `json:"bulk_delete"`
	Sync struct {
		Realms map[string]SyncRealm `json:"realms"`
	} `json:"container_sync"`
	NameCheck struct {
		Characters string `json:"forbidden_chars"`
		Length     int    `json:"maximum_length"`
		Pattern    string `json:"forbidden_regexp"`
	} `json:"name_check"`
	ETags struct {
		QuotedByDefault bool `json:"enable_by_default"`
	} `json:"etag_quoter"`

	// Claims maps each key of /info to its allowed_flags.
	Claims map[string][]string

	// Document is all of /info, in which a profile may name any path.
	Document string
}

// StoragePolicy is one of the ways in which a server can store a container.
type StoragePolicy struct {
	Name    string `json:"name"`
	Default bool   `json:"default"`

	// Aliases are the policy's names, its own among them, with commas between them.
	Aliases string `json:"aliases"`
}

// SyncRealm is a group of clusters whose containers may be synchronized, by the clusters' names.
type SyncRealm struct {
	Clusters map[string]struct {
		// Current is true of the cluster that answered.
		Current bool `json:"current"`
	} `json:"clusters"`
}

// MetaLimits bound the metadata of one resource, in keys and bytes.
type MetaLimits struct {
	Count   int `json:"max_meta_count"`
	Name    int `json:"max_meta_name_length"`
	Value   int `json:"max_meta_value_length"`
	Overall int `json:"max_meta_overall_size"`
}

// OrDefault fills in the limits that a server must allow if it states none.
func (l MetaLimits) OrDefault() MetaLimits {
	return MetaLimits{cmp.Or(l.Count, 90), cmp.Or(l.Name, 128), cmp.Or(l.Value, 256), cmp.Or(l.Overall, 4096)}
}

// Signing lists the methods and the digests that the server accepts in signatures.
type Signing struct {
	Methods []string `json:"methods"`
	Digests []string `json:"allowed_digests"`

	// Hidden are the reply headers that a temporary URL removes, unless they are among Shown.
	Hidden []string `json:"outgoing_remove_headers"`
	Shown  []string `json:"outgoing_allow_headers"`

	// Ignored are the request headers that a temporary URL removes.
	Ignored []string `json:"incoming_remove_headers"`
}

// parseInfo reads what it can of /info and ignores errors, which the checks of /info report.
func parseInfo(reply wire.Response) (info Info) {
	info.Core.AccountPage, info.Core.ContainerPage, info.Core.StrictCORS = 10000, 10000, true
	info.Symlinks.Chain = 2
	info.TempURLs = Signing{Methods: []string{http.MethodGet, http.MethodHead, http.MethodPut}, Digests: []string{"sha1"}}
	info.Forms.Digests = []string{"sha1"}

	var claims map[string]struct {
		Flags []string `json:"allowed_flags"`
	}
	if reply.Status == http.StatusOK {
		_ = model.Decode(model.JSON, reply.Body, &info)
		_ = model.Decode(model.JSON, reply.Body, &claims)
		info.Document = reply.Body
	}
	info.Claims = map[string][]string{}
	for key, claim := range claims {
		info.Claims[key] = claim.Flags
	}
	// Only a 4xx means that /info is switched off. After any other failure the checks of /info
	// must run, to report it.
	if reply.Status != 0 && reply.Status/100 != 4 {
		info.Claims["swift"] = nil
	}
	return info
}

// discover reads /info, if the profile has it.
func (s *Session) discover() error {
	var reply wire.Response
	if s.profile.Operation("getInfo") != nil {
		var err error
		request := &wire.Request{Origin: origin(s.storage), Method: http.MethodGet, Target: beside(s.storage) + "/info", Header: baseHeader(s.storage)}
		reply, err = s.doPatiently(request)
		if err != nil {
			return fmt.Errorf("GET %s%s: %w", request.Origin, request.Target, err)
		}
	}
	s.info = parseInfo(reply)
	return nil
}

// beside returns what comes before "/v1/account" in an account's URL.
func beside(storage *url.URL) string {
	segments := strings.Split(path.Clean(storage.EscapedPath()), "/")
	for i, segment := range slices.Backward(segments) {
		if identity.IsAPIRoot(segment) {
			return strings.Join(segments[:i], "/")
		}
	}
	return ""
}

// Offers reports whether the server claims an optional feature, or the user has
// said to assume it.
func (s *Session) Offers(feature spec.Feature) bool {
	return s.info.claims(feature) || slices.Contains(s.config.Assume, feature.Name)
}

func (i Info) claims(feature spec.Feature) bool {
	flags, claimed := i.Claims[feature.Claim]
	return claimed && (feature.Flag == "" || slices.Contains(flags, feature.Flag)) &&
		(feature.Has == "" || i.valueAt(feature.Has) != "") &&
		(feature.Enabled == "" || i.valueAt(feature.Enabled) == "true")
}

// valueAt returns the JSON at a path such as "swift.policies.1", or "" if there is none.
func (i Info) valueAt(dotted string) string {
	value := json.RawMessage(i.Document)
	for step := range strings.SplitSeq(dotted, ".") {
		value = member(value, step)
	}
	return string(value)
}

// member returns an object's value for a key, or a list's for an index. It returns nil if there is none.
func member(value json.RawMessage, step string) json.RawMessage {
	var object map[string]json.RawMessage
	if json.Unmarshal(value, &object) == nil {
		return object[step]
	}
	var list []json.RawMessage
	index, err := strconv.Atoi(step)
	if err != nil || json.Unmarshal(value, &list) != nil || index < 0 || index >= len(list) {
		return nil
	}
	return list[index]
}

// Info returns the server's /info.
func (s *Scratch) Info() Info { return s.session.info }

// Stated returns a limit from /info, or skips the check if /info does not state it. A check that
// exceeds a limit cannot assume the default, because operators change it.
func (s *Scratch) Stated(limit int, name string) int {
	if limit <= 0 {
		s.Skip("the server's /info gives no " + name)
	}
	return limit
}

// PageLimit returns the length of a full page of the level's listing.
func (i Info) PageLimit(level Level) int {
	if level == AccountLevel {
		return i.Core.AccountPage
	}
	return i.Core.ContainerPage
}

// NameLimit returns the longest name that /info allows at a level, or fallback if it states none.
func (i Info) NameLimit(level Level, fallback int) int {
	if level == ContainerLevel {
		return cmp.Or(i.Core.ContainerName, fallback)
	}
	return cmp.Or(i.Core.ObjectName, fallback)
}

// Beside returns the resource at an escaped path outside the API's root, such as "/info". Requests
// to it carry no token.
func (s *Scratch) Beside(path string) Resource {
	return Resource{scratch: s, Level: BesideLevel, path: path}
}
