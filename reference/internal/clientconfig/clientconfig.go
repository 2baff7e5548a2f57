// Package clientconfig writes the files that tell a client how to sign in: an openrc, a
// clouds.yaml, and kamaki's configuration.
package clientconfig

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/auth"
)

// Paths are where a server has the identity services that clients should use.
type Paths struct{ Keystone, Astakos string }

// Server is what the files say about a server.
type Server struct {
	// URL has no last slash.
	URL string
	Paths

	// ApplicationCredentials puts each user's application credential in place of their name and key.
	ApplicationCredentials bool
}

// setting is a member of "auth" in a clouds.yaml. In an openrc it is in capitals, after OS_.
type setting struct{ name, value string }

func (s Server) authOf(user auth.User) (authType string, _ []setting) {
	url := setting{"auth_url", s.URL + s.Keystone}
	if s.ApplicationCredentials {
		return "v3applicationcredential", []setting{
			url, {"application_credential_id", user.ApplicationCredentialID()}, {"application_credential_secret", user.ApplicationCredentialSecret()},
		}
	}
	return "password", []setting{
		url, {"username", user.UserName()}, {"password", user.Key}, {"project_name", user.Account},
		{"user_domain_name", auth.DomainName}, {"project_domain_name", auth.DomainName},
	}
}

// competing are the variables that would change how or where a client signs in, if they were
// left over from another cloud. Each line is a line of an openrc.
var competing = []string{
	"OS_CLOUD OS_TOKEN OS_AUTH_TOKEN OS_STORAGE_URL OS_ENDPOINT OS_AUTH_VERSION ST_AUTH ST_USER ST_KEY ST_AUTH_VERSION",
	"OS_USERNAME OS_USER_ID OS_USERID OS_PASSWORD OS_PROJECT_NAME OS_PROJECT_ID OS_TENANT_NAME OS_TENANT_ID",
	"OS_DOMAIN_NAME OS_DOMAIN_ID OS_USER_DOMAIN_NAME OS_USER_DOMAIN_ID OS_PROJECT_DOMAIN_NAME OS_PROJECT_DOMAIN_ID",
	"OS_APPLICATION_CREDENTIAL_ID OS_APPLICATION_CREDENTIAL_NAME OS_APPLICATION_CREDENTIAL_SECRET OS_SYSTEM_SCOPE OS_TRUST_ID",
}

// OpenRC returns a script for a POSIX shell to source.
func (s Server) OpenRC(user auth.User) string {
	authType, settings := s.authOf(user)
	if !s.ApplicationCredentials {
		settings = append(settings, setting{"domain_name", auth.DomainName}) // gophercloud reads no other domain.
	}
	var out strings.Builder
	for _, names := range competing {
		fmt.Fprintln(&out, "unset", names)
	}
	for _, v := range slices.Concat([]setting{{"auth_type", authType}, {"identity_api_version", "3"}, {"region_name", auth.Region}}, settings) {
		fmt.Fprintf(&out, "export OS_%s='%s'\n", strings.ToUpper(v.name), strings.ReplaceAll(v.value, `'`, `'\''`))
	}
	return out.String()
}

// CloudsYAML returns a clouds.yaml with a cloud for each user, under the user's name.
func (s Server) CloudsYAML(users ...auth.User) string {
	var out strings.Builder
	out.WriteString("clouds:\n")
	// YAML's double quotes take all the escapes that Go writes for valid UTF-8.
	for _, user := range users {
		authType, settings := s.authOf(user)
		fmt.Fprintf(&out, "  %s:\n    auth_type: %s\n    identity_api_version: \"3\"\n    region_name: %s\n    auth:\n", strconv.Quote(user.Name), authType, auth.Region)
		for _, v := range settings {
			fmt.Fprintf(&out, "      %s: %s\n", v.name, strconv.Quote(v.value))
		}
	}
	return out.String()
}

// KamakiRC returns kamaki's configuration. kamaki cannot sign in, so it gets the user's lasting token.
func (s Server) KamakiRC(user auth.User) string {
	return fmt.Sprintf("[global]\ndefault_cloud = pithos\n\n[cloud \"pithos\"]\nurl = %s\ntoken = %s\n", s.URL+s.Astakos, user.LastingToken())
}
