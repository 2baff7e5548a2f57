// Package dialect composes the server's four dialects from the core's rules and the
// extensions. It is the only package of the server that names a profile.
//
// The order of a dialect's extensions matters in three ways. Of two that claim a request,
// the earlier one answers. Of two that set one header, the later one wins. Fields of a
// listing appear in the order of their extensions.
package dialect

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/clientconfig"
	"github.com/pithos-api/pithos/reference/internal/identity/configfiles"
	"github.com/pithos-api/pithos/reference/internal/swift/endpoints"
)

// Options choose among the dialects' optional parts.
type Options struct {
	// Profile names the dialect that answers at /v1/.
	Profile string

	// ListEndpoints adds Swift's listing of endpoints, which needs no token.
	ListEndpoints bool

	// NameCheck adds Swift's filter of awkward names to the swift dialect.
	NameCheck bool
}

// New returns the dialects of one server.
func New(opts Options) (api.Dialects, error) {
	dialects := api.Dialects{All: []api.Dialect{pithos(), pithos016(), swift(opts.NameCheck), radosgw()}, Default: opts.Profile, EntryPoints: forSwiftClients(opts.Profile)}
	var names []string
	for i := range dialects.All {
		d := &dialects.All[i]
		names = append(names, d.Name)
		d.Extensions = append(d.Extensions, configfiles.New(ClientPaths(opts.Profile)))
		if opts.ListEndpoints {
			d.Extensions = append(d.Extensions, endpoints.New())
		}
	}
	if !slices.Contains(names, opts.Profile) {
		return api.Dialects{}, fmt.Errorf("unknown profile %q: choose from %s", opts.Profile, strings.Join(names, ", "))
	}
	return dialects, nil
}

// forSwiftClients returns the dialect to which a server of the given profile sends Swift's clients.
func forSwiftClients(profile string) string {
	if profile == "radosgw" {
		return profile
	}
	return "swift"
}

// ClientPaths returns where a server of the given profile has each client sign in, to reach the dialect that it speaks.
func ClientPaths(profile string) clientconfig.Paths {
	prefix := func(dialect string) string {
		if dialect == profile {
			return ""
		}
		return "/" + dialect
	}
	return clientconfig.Paths{Keystone: prefix(forSwiftClients(profile)) + "/v3", Astakos: prefix("pithos-0.16") + "/v2.0"}
}
