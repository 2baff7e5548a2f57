package identity

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/gophercloud/gophercloud/v2"
	"github.com/gophercloud/gophercloud/v2/openstack/config/clouds"
)

// SecretKind says what the key of a cloud's user is.
type SecretKind string

// The kinds of secret. Each is named by the variable in which an openrc file has it.
const (
	Password          SecretKind = "OS_PASSWORD"
	ApplicationSecret SecretKind = "OS_APPLICATION_CREDENTIAL_SECRET"
	Token             SecretKind = "OS_TOKEN"
)

// Cloud is what OpenStack's tools know about a user, apart from the secret itself.
type Cloud struct {
	// Auth has the identity service's URL, and the names of the user and the project.
	Auth   clouds.AuthInfo
	Secret SecretKind
	// KeyVariable is the environment variable that has the secret, or "" if it is in a file.
	KeyVariable string

	Version, Region, Interface string

	// CACert, ClientCert and ClientKey are the paths of PEM files.
	CACert, ClientCert, ClientKey string
	Insecure                      bool
}

// WithToken returns credentials that show an identity service a token that the user already has.
func WithToken(token, variable string) Credentials {
	return Credentials{User: "the token's user", Key: token, Cloud: &Cloud{Secret: Token, KeyVariable: variable}}
}

// fromSettings returns the credentials in one cloud's settings.
func fromSettings(settings clouds.Cloud) (Credentials, error) {
	auth := *cmp.Or(settings.AuthInfo, &clouds.AuthInfo{})
	kind, err := secretKind(settings.AuthType, auth)
	if err != nil {
		return Credentials{}, err
	}
	who := Credentials{User: cmp.Or(auth.Username, auth.UserID, "the token's user"), Key: auth.Token}
	switch project := cmp.Or(auth.ProjectName, auth.ProjectID); {
	case kind == ApplicationSecret:
		who.User, who.Key = cmp.Or(auth.ApplicationCredentialID, auth.ApplicationCredentialName), auth.ApplicationCredentialSecret
	case kind == Password && project != "":
		who.User, who.Key = project+":"+who.User, auth.Password
	case kind == Password:
		who.Key = auth.Password
	}
	if err := checkComplete(kind, auth, who.Key); err != nil {
		return Credentials{}, err
	}

	auth.Password, auth.Token, auth.ApplicationCredentialSecret = "", "", ""
	who.Cloud = &Cloud{
		Auth: auth, Secret: kind, Version: settings.IdentityAPIVersion, Region: settings.RegionName,
		Interface: cmp.Or(settings.Interface, settings.EndpointType),
		CACert:    settings.CACertFile, ClientCert: settings.ClientCertFile, ClientKey: settings.ClientKeyFile,
		Insecure: settings.Verify != nil && !*settings.Verify,
	}
	if who.Cloud.Region == "" && len(settings.Regions) > 0 {
		who.Cloud.Region = settings.Regions[0].Name
	}
	if strings.HasPrefix(string(settings.AuthType), "v2") {
		who.Cloud.Version = "2.0"
	}
	return who, nil
}

// secretKind goes by auth_type. Without one it goes by the secret that is present.
func secretKind(authType clouds.AuthType, auth clouds.AuthInfo) (SecretKind, error) {
	switch authType {
	case clouds.AuthPassword, clouds.AuthV2Password, clouds.AuthV3Password:
		return Password, nil
	case clouds.AuthToken, clouds.AuthV2Token, clouds.AuthV3Token:
		return Token, nil
	case clouds.AuthV3ApplicationCredential:
		return ApplicationSecret, nil
	}
	switch {
	case authType != "":
		return "", fmt.Errorf("the auth_type %q is not supported: use password, token or v3applicationcredential", authType)
	case auth.ApplicationCredentialID+auth.ApplicationCredentialName+auth.ApplicationCredentialSecret != "":
		return ApplicationSecret, nil
	case auth.Token != "" && auth.Password == "":
		return Token, nil
	}
	return Password, nil
}

// checkComplete names the first setting that is missing, both as clouds.yaml and as openrc spell it.
func checkComplete(kind SecretKind, auth clouds.AuthInfo, key string) error {
	missing := func(variable string) error {
		return fmt.Errorf("%s (%s) is not set", strings.ToLower(strings.TrimPrefix(variable, "OS_")), variable)
	}
	byCredentialID := kind == ApplicationSecret && auth.ApplicationCredentialID != ""
	switch {
	case kind == ApplicationSecret && !byCredentialID && auth.ApplicationCredentialName == "":
		return missing("OS_APPLICATION_CREDENTIAL_ID")
	case kind != Token && !byCredentialID && auth.Username == "" && auth.UserID == "":
		return missing("OS_USERNAME")
	case key == "":
		return missing(string(kind))
	case strings.ContainsFunc(key, unicode.IsControl):
		return errors.New("the password, secret or token contains a line break or another control character")
	}
	return nil
}

// cloud returns the login's cloud. A user who was given as "project:user" is in the default domain.
func (l Login) cloud() *Cloud {
	if l.Cloud != nil {
		return l.Cloud
	}
	return (&Cloud{}).forUser(l.User)
}

// Beside returns a user, given as "project:user", of the same domains, region and interface as other.
func (c Credentials) Beside(other Credentials) Credentials {
	if c.Cloud == nil && other.Cloud != nil {
		c.Cloud = other.Cloud.forUser(c.User)
	}
	return c
}

func (c *Cloud) forUser(name string) *Cloud {
	other := *c
	other.Secret, other.KeyVariable = Password, ""
	auth := &other.Auth
	auth.UserID, auth.ProjectID, auth.TrustID, auth.ApplicationCredentialID, auth.ApplicationCredentialName = "", "", "", "", ""
	auth.ProjectName, auth.Username = "", name
	if project, user, found := strings.Cut(name, ":"); found {
		auth.ProjectName, auth.Username = project, user
	}
	return &other
}

func (c *Cloud) renamed(name string) *Cloud {
	other := *c
	other.Auth.Username, other.Auth.UserID = name, ""
	if other.Auth.ApplicationCredentialID != "" {
		other.Auth.ApplicationCredentialID = name
	}
	return &other
}

// authOptions returns the settings as gophercloud takes them. It refuses both an id and a name for
// one thing, though the openrc files of OpenStack's dashboard have both, so the id is preferred.
func (c *Cloud) authOptions(key string) gophercloud.AuthOptions {
	auth := c.Auth
	options := gophercloud.AuthOptions{Scope: &gophercloud.AuthScope{}}
	switch scope := options.Scope; {
	case auth.TrustID != "":
		scope.TrustID = auth.TrustID
	case auth.ProjectID != "":
		scope.ProjectID = auth.ProjectID
	case auth.ProjectName != "":
		scope.ProjectName = auth.ProjectName
		scope.DomainID, scope.DomainName = c.domain(auth.ProjectDomainID, auth.ProjectDomainName)
	}
	if c.Secret == Token {
		options.TokenID = key
		return options
	}

	options.UserID = auth.UserID
	if auth.UserID == "" {
		options.Username = auth.Username
		options.DomainID, options.DomainName = c.domain(auth.UserDomainID, auth.UserDomainName)
	}
	if c.Secret == Password {
		options.Password = key
		return options
	}
	options.ApplicationCredentialID, options.ApplicationCredentialName = auth.ApplicationCredentialID, auth.ApplicationCredentialName
	options.ApplicationCredentialSecret = key
	return options
}

// domain returns either an id or a name: the given one, or else the cloud's, or else Keystone's default.
func (c *Cloud) domain(id, name string) (_, _ string) {
	if id == "" && name == "" {
		id, name = c.Auth.DomainID, c.Auth.DomainName
	}
	if id == "" && name != "" {
		return "", name
	}
	return cmp.Or(id, c.Auth.DefaultDomain, "default"), ""
}
