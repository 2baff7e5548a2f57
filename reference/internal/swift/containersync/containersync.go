// Package containersync sets and shows where a container is synced to. The target is always a
// container of this server, which never connects to another host. The store makes the copies.
package containersync

import (
	"cmp"
	"fmt"
	"net/url"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const (
	toHeader  = "X-Container-Sync-To"
	keyHeader = "X-Container-Sync-Key"

	// The only realm, and its only cluster.
	realm   = "LOCAL"
	cluster = "SELF"
)

type (
	info struct {
		Realms map[string]realmInfo `json:"realms"`
	}
	realmInfo struct {
		Clusters map[string]clusterInfo `json:"clusters"`
	}
	clusterInfo struct {
		Current bool `json:"current"`
	}
)

// New returns the extension.
func New() api.Extension {
	return api.Extension{
		Prepare: refuseOtherClusters, EditContainer: editContainer, DescribeContainer: describeContainer,
		Info: api.Info("container_sync", info{map[string]realmInfo{realm: {map[string]clusterInfo{cluster: {true}}}}}),
	}
}

// refuseOtherClusters refuses a request that says it is another cluster's sync, since no other has this realm's key.
func refuseOtherClusters(r *api.Request) error {
	const header = "X-Container-Sync-Auth"
	if r.Path.Container == "" || r.Header(header) == "" {
		return nil
	}
	err := fmt.Errorf("%w: no other cluster syncs to this server", access.ErrSignature)
	err = api.WithHeader(err, "WWW-Authenticate", `SwiftContainerSync realm="`+api.EscapePath(r.SpellAccount(r.Path.Account))+`"`)
	return api.SayingPlainly(err, "%s header not valid; contact cluster operator for support.", header)
}

// editContainer ignores the headers of a caller who does not manage access, as Swift does.
func editContainer(r *api.Request, settings *store.ContainerSettings, _ bool) (err error) {
	if !r.Caller.ManagesAccess() {
		return nil
	}
	if key, changed := r.Setting(keyHeader); changed {
		settings.Sync.Key = key
	}
	to, changed := r.Setting(toHeader)
	switch {
	case !changed:
	case strings.TrimRight(to, "/") == "":
		settings.Sync.To, settings.Sync.Target = "", store.Path{}
	case settings.Versioning.HasBegun():
		return api.Saying(api.BadRequest("a container with object versioning cannot be synced to another"),
			"Cannot configure container sync on a container with object versioning configured.")
	default:
		settings.Sync.To = to
		settings.Sync.Target, err = parseTarget(r, to)
	}
	return cmp.Or(err, api.CheckText(toHeader, to), api.CheckText(keyHeader, settings.Sync.Key))
}

func describeContainer(r *api.Request, container *store.ContainerSummary) {
	if r.Caller.ManagesAccess() {
		r.SetIfAny(toHeader, container.Sync.To)
		r.SetIfAny(keyHeader, container.Sync.Key)
	}
}

// parseTarget reads "//realm/cluster/account/container", or the URL of a container on this server.
func parseTarget(r *api.Request, to string) (store.Path, error) {
	invalid := api.BadRequest("%s must be //%s/%s/<account>/<container>, or the URL of a container on this server", toHeader, realm, cluster)
	names, err := belowRealm(to, invalid)
	if !strings.HasPrefix(to, "//") {
		names, err = belowServer(r, to, invalid)
	}
	if err != nil {
		return store.Path{}, err
	}
	target, err := api.ParsePath(names)
	if err != nil || target.Container == "" || target.Object != "" {
		return store.Path{}, api.Saying(invalid, "Invalid %s format '%s'", toHeader, to)
	}
	target.Account = r.Authority().Resolve(target.Account)
	return target, nil
}

func belowRealm(to string, invalid error) (names string, _ error) {
	parts := strings.Split(strings.TrimRight(strings.TrimPrefix(to, "//"), "/"), "/")
	switch {
	case len(parts) != 4:
		return "", api.Saying(invalid, "Invalid %s format '%s'", toHeader, to)
	case !strings.EqualFold(parts[0], realm):
		return "", api.Saying(invalid, "No realm key for '%s'", parts[0])
	case !strings.EqualFold(parts[1], cluster):
		return "", api.Saying(invalid, "No cluster endpoint for '%s' '%s'", parts[0], parts[1])
	}
	return parts[2] + "/" + parts[3], nil
}

func belowServer(r *api.Request, to string, invalid error) (names string, _ error) {
	u, err := url.Parse(strings.TrimRight(to, "/"))
	switch {
	case err != nil:
		return "", invalid
	case u.Scheme != "http" && u.Scheme != "https":
		return "", api.Saying(invalid, `Invalid scheme '%s' in %s, must be "//", "http", or "https".`, u.Scheme, toHeader)
	case u.Path == "":
		return "", api.Saying(invalid, "Path required in %s", toHeader)
	case u.RawQuery != "" || u.Fragment != "":
		return "", api.Saying(invalid, "Params, queries, and fragments not allowed in %s", toHeader)
	case !strings.EqualFold(u.Scheme+"://"+u.Host, r.Origin()):
		return "", api.Saying(invalid, "Invalid host '%s' in %s", u.Hostname(), toHeader)
	}
	_, names, _ = strings.Cut(u.EscapedPath(), "/v1/")
	return names, nil
}
