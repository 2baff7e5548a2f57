package identity

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/gophercloud/gophercloud/v2/openstack/config/clouds"
)

// InEnvironment reports whether OS_* variables name a user.
func InEnvironment() bool {
	return slices.ContainsFunc(
		[]string{"OS_USERNAME", "OS_USER_ID", "OS_TOKEN", "OS_APPLICATION_CREDENTIAL_ID", "OS_APPLICATION_CREDENTIAL_NAME"},
		func(name string) bool { return os.Getenv(name) != "" },
	)
}

// FromEnvironment returns the user whom the OS_* variables name. gophercloud's own reader is not
// used, because it knows neither the domains of an ordinary openrc file nor OS_TOKEN.
func FromEnvironment() (Credentials, error) {
	get := func(name string) string { return os.Getenv("OS_" + name) }
	verify := !slices.Contains([]string{"1", "true", "yes", "on"}, strings.ToLower(get("INSECURE")))
	who, err := fromSettings(clouds.Cloud{
		AuthType: clouds.AuthType(get("AUTH_TYPE")), IdentityAPIVersion: get("IDENTITY_API_VERSION"),
		RegionName: get("REGION_NAME"), Interface: get("INTERFACE"), EndpointType: get("ENDPOINT_TYPE"),
		CACertFile: get("CACERT"), ClientCertFile: get("CERT"), ClientKeyFile: get("KEY"), Verify: &verify,
		AuthInfo: &clouds.AuthInfo{
			AuthURL: get("AUTH_URL"), Username: get("USERNAME"), UserID: get("USER_ID"), Password: get("PASSWORD"), Token: get("TOKEN"),
			ApplicationCredentialID: get("APPLICATION_CREDENTIAL_ID"), ApplicationCredentialName: get("APPLICATION_CREDENTIAL_NAME"),
			ApplicationCredentialSecret: get("APPLICATION_CREDENTIAL_SECRET"), TrustID: get("TRUST_ID"),
			ProjectID: cmp.Or(get("PROJECT_ID"), get("TENANT_ID")), ProjectName: cmp.Or(get("PROJECT_NAME"), get("TENANT_NAME")),
			UserDomainID: get("USER_DOMAIN_ID"), UserDomainName: get("USER_DOMAIN_NAME"),
			ProjectDomainID: get("PROJECT_DOMAIN_ID"), ProjectDomainName: get("PROJECT_DOMAIN_NAME"),
			DomainID: get("DOMAIN_ID"), DomainName: get("DOMAIN_NAME"), DefaultDomain: get("DEFAULT_DOMAIN"),
		},
	})
	if err != nil {
		return who, fmt.Errorf("the OS_* variables: %w", err)
	}
	who.Cloud.KeyVariable = string(who.Cloud.Secret)
	return who, nil
}
