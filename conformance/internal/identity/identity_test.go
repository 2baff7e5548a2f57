package identity

import (
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// withEnvironment replaces the OS_* variables with these, given as "NAME=value" without the prefix.
func withEnvironment(t *testing.T, variables string) {
	t.Helper()
	for _, variable := range os.Environ() {
		if name, _, _ := strings.Cut(variable, "="); strings.HasPrefix(name, "OS_") {
			t.Setenv(name, "")
		}
	}
	for variable := range strings.FieldsSeq(variables) {
		name, value, _ := strings.Cut(variable, "=")
		t.Setenv("OS_"+name, value)
	}
}

func TestAnOpenrcBecomesARequest(t *testing.T) {
	const (
		user     = "USERNAME=u PASSWORD=p "
		password = `"identity": {"methods": ["password"], "password": {"user": {"name": "u", "password": "p", "domain": `
	)
	for _, c := range []struct {
		protocol        Protocol
		variables, auth string
	}{
		{KeystoneV3, user + "PROJECT_NAME=t", password + `{"id": "default"}}}}, "scope": {"project": {"name": "t", "domain": {"id": "default"}}}`},
		{
			KeystoneV3, user + "PROJECT_NAME=t USER_DOMAIN_NAME=ud PROJECT_DOMAIN_ID=pd",
			password + `{"name": "ud"}}}}, "scope": {"project": {"name": "t", "domain": {"id": "pd"}}}`,
		},
		{ // The dashboard's openrc has both the id and the name of the project.
			KeystoneV3, user + "PROJECT_ID=1 PROJECT_NAME=t USER_DOMAIN_NAME=ud PROJECT_DOMAIN_ID=pd",
			password + `{"name": "ud"}}}}, "scope": {"project": {"id": "1"}}`,
		},
		{
			KeystoneV3, "AUTH_TYPE=v3applicationcredential APPLICATION_CREDENTIAL_ID=a APPLICATION_CREDENTIAL_SECRET=s PROJECT_NAME=t PASSWORD=old",
			`"identity": {"methods": ["application_credential"], "application_credential": {"id": "a", "secret": "s"}}`,
		},
		{
			KeystoneV3, "USER_ID=7 APPLICATION_CREDENTIAL_NAME=n APPLICATION_CREDENTIAL_SECRET=s",
			`"identity": {"methods": ["application_credential"], "application_credential": {"name": "n", "secret": "s", "user": {"id": "7"}}}`,
		},
		{KeystoneV3, "TOKEN=k PROJECT_ID=1", `"identity": {"methods": ["token"], "token": {"id": "k"}}, "scope": {"project": {"id": "1"}}`},
		{KeystoneV2, user + "TENANT_NAME=t", `"passwordCredentials": {"username": "u", "password": "p"}, "tenantName": "t"`},
		{KeystoneV2, "TOKEN=k USERNAME=u", `"token": {"id": "k"}`},
	} {
		g := NewWithT(t)
		withEnvironment(t, c.variables)

		who, err := FromEnvironment()

		g.Expect(err).To(Succeed(), c.variables)
		request, err := Login{Credentials: who, Protocol: c.protocol, URL: "http://host/v"}.Request()
		g.Expect(err).To(Succeed(), c.variables)
		g.Expect(request.Body).To(MatchJSON(`{"auth": {`+c.auth+`}}`), c.variables)
	}
}

func TestAnIncompleteOpenrcNamesWhatItLacks(t *testing.T) {
	for variables, message := range map[string]string{
		"USERNAME=u":                        "OS_PASSWORD",
		"PASSWORD=p":                        "OS_USERNAME",
		"APPLICATION_CREDENTIAL_ID=a":       "OS_APPLICATION_CREDENTIAL_SECRET",
		"APPLICATION_CREDENTIAL_SECRET=s":   "OS_APPLICATION_CREDENTIAL_ID",
		"AUTH_TYPE=token":                   "OS_TOKEN",
		"AUTH_TYPE=v3oidcpassword TOKEN=ab": `"v3oidcpassword" is not supported`,
	} {
		withEnvironment(t, variables)

		NewWithT(t).Expect(FromEnvironment()).Error().To(MatchError(ContainSubstring(message)), variables)
	}
}

// withFiles writes the files into a new folder, and points OS_CLIENT_CONFIG_FILE at its clouds.yaml.
func withFiles(t *testing.T, files map[string]string) {
	t.Helper()
	withEnvironment(t, "")
	dir := t.TempDir()
	for name, content := range files {
		NewWithT(t).Expect(os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600)).To(Succeed())
	}
	t.Setenv("OS_CLIENT_CONFIG_FILE", filepath.Join(dir, "clouds.yaml"))
}

func TestACloudIsMergedFromItsThreeFiles(t *testing.T) {
	g := NewWithT(t)
	withFiles(t, map[string]string{
		"clouds-public.yaml": "public-clouds: {vendor: {auth: {auth_url: 'http://host/v3', project_name: any}, interface: internal}}",
		"clouds.yaml":        "clouds: {mine: {profile: vendor, auth: {username: u, project_name: t}, regions: [north, south], verify: no}}",
		"secure.yaml":        "clouds: {mine: {auth: {password: 0123}}}",
	})

	who, err := FromCloudsFile("mine")

	g.Expect(err).To(Succeed())
	g.Expect([]string{who.User, who.Key, who.Cloud.Auth.AuthURL, who.Cloud.Interface, who.Cloud.Region}).To(
		Equal([]string{"t:u", "0123", "http://host/v3", "internal", "north"}))
	g.Expect(who.Cloud.Insecure).To(BeTrue())
}

func TestACloudTakesOnlyItsOwnPasswordFromTheEnvironment(t *testing.T) {
	g := NewWithT(t)
	withFiles(t, map[string]string{"clouds.yaml": "clouds: {mine: {auth: {auth_url: 'http://host/v3', username: u}}}"})
	t.Setenv("OS_PASSWORD", "p")

	g.Expect(FromCloudsFile("mine")).To(HaveField("Key", "p"))

	t.Setenv("OS_AUTH_URL", "http://other/v3")
	g.Expect(FromCloudsFile("mine")).Error().To(MatchError(ContainSubstring("password (OS_PASSWORD) is not set")))
}

func TestABadCloudsFileIsExplainedWithoutItsSecrets(t *testing.T) {
	for content, message := range map[string]string{
		"":                                   `no cloud "mine" (it has: none)`,
		"clouds: {a: {}, b: {}}":             "(it has: a, b)",
		"clouds: {mine: }":                   "username (OS_USERNAME) is not set",
		"clouds: {mine: {auth: hunter2}}":    "line 1",
		"clouds: {mine: {auth: *hunter2}}":   "unknown anchor",
		"clouds: {mine: {auth: {token: a}}}": "auth_url",
	} {
		withFiles(t, map[string]string{"clouds.yaml": content})

		NewWithT(t).Expect(FromCloudsFile("mine")).Error().To(MatchError(And(
			ContainSubstring(message), ContainSubstring("clouds.yaml"), Not(ContainSubstring("hunter2")))), content)
	}
}

func TestTheCatalogueIsReadByRegionAndInterface(t *testing.T) {
	reply := wire.Response{
		Status: 201, Header: wire.Header{{Name: "X-Subject-Token", Value: "k"}, {Name: "Date", Value: "Tue, 31 May 2011 09:00:00 GMT"}},
		Body: `{"token": {"expires_at": "2011-05-31T10:00:00.000000Z", "user": {"id": "7"}, "project": {"id": "1"}, "catalog": [
			{"type": "compute", "endpoints": [{"region_id": "north", "interface": "public", "url": "http://compute"}]},
			{"type": "object-store", "endpoints": [
				{"region_id": "north", "interface": "internal", "url": "http://inner/v1/AUTH_1"},
				{"region_id": "north", "interface": "public", "url": "http://north/v1/AUTH_1"},
				{"region_id": "south", "interface": "public", "url": "http://south/v1/AUTH_1"}]}]}}`,
	}
	read := func(cloud Cloud) (Grant, error) {
		return Login{Credentials: Credentials{Cloud: &cloud}, Protocol: KeystoneV3}.Read(reply)
	}
	g := NewWithT(t)

	for host, cloud := range map[string]Cloud{"north": {}, "south": {Region: "south"}, "inner": {Interface: "internalURL"}} {
		storage := &url.URL{Scheme: "http", Host: host, Path: "/v1/AUTH_1"}
		g.Expect(read(cloud)).To(Equal(Grant{Token: "k", Storage: storage, ACLName: "1:7", Lifetime: time.Hour}))
	}
	_, err := read(Cloud{Region: "east"})
	g.Expect(err).To(MatchError(HaveSuffix(`in the region "east"; it has internal in "north", public in "north", public in "south"`)))
}

func TestAPithosAccountIsNamedByTheUsersID(t *testing.T) {
	g := NewWithT(t)

	grant, err := Login{Protocol: KeystoneV2}.Read(wire.Response{Status: 200, Body: `{"access": {
		"token": {"id": "k", "expires": "2014-08-06T10:00:00.000001+00:00", "tenant": {"id": "7"}}, "user": {"id": "7"}, "serviceCatalog": [
		{"type": "account", "endpoints": [{"publicURL": "https://host/account/v1.0"}]},
		{"type": "object-store", "endpoints": [{"publicURL": "https://host/object-store/v1"}]}]}}`})

	g.Expect(err).To(Succeed())
	g.Expect(grant.Storage.String()).To(Equal("https://host/object-store/v1/7"))
	g.Expect(grant.Catalogue).To(Equal("https://host/account/v1.0/user_catalogs"))
}

func TestKeystoneIsRecognisedByItsURL(t *testing.T) {
	for given, expected := range map[string]string{
		"http://host:5000/v3/":             "http://host:5000/v3",
		"http://host/identity/v2.0/tokens": "http://host/identity/v2.0",
		"http://host/v3/auth/tokens":       "http://host/v3",
		"http://host/auth/v1.0":            "",
		"http://host/v1/v3":                "",
	} {
		u, _ := url.Parse(given)

		_, at, _ := KeystoneAt(u)

		NewWithT(t).Expect(at).To(Equal(expected), given)
	}
}
