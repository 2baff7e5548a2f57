package conformance_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"os/exec"
	"strings"
	"sync/atomic"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/reports"
)

// awkwardPassword must be escaped in JSON, in YAML and in a shell.
const awkwardPassword = `pa"ss\w'$ord<&>`

// cloud is a reference server behind a proxy. Its catalogue leads back to the proxy.
type cloud struct {
	url string
	// intercept, if set, may answer a request in place of the server.
	intercept atomic.Pointer[func(http.ResponseWriter, *http.Request) bool]
}

func newCloud(t *testing.T, profile string) *cloud {
	t.Helper()
	users := write(t, "lab:ann "+awkwardPassword+" literal\nshop:bob second-password\n")
	upstream, err := url.Parse(serve(t, reference.Config{Profile: profile, UsersFile: users}))
	NewWithT(t).Expect(err).To(Succeed())
	c, proxy := &cloud{}, httputil.NewSingleHostReverseProxy(upstream)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if intercept := c.intercept.Load(); intercept == nil || !(*intercept)(w, r) {
			proxy.ServeHTTP(w, r)
		}
	}))
	t.Cleanup(server.Close)
	c.url = server.URL
	return c
}

func (c *cloud) openrc(version string) []string {
	return []string{
		"OS_AUTH_URL=" + c.url + version, "OS_USERNAME=ann", "OS_PASSWORD=" + awkwardPassword, "OS_PROJECT_NAME=lab",
		"OS_USER_DOMAIN_NAME=Default", "OS_PROJECT_DOMAIN_NAME=Default",
	}
}

func (c *cloud) cloudsFile(t *testing.T) []string {
	t.Helper()
	const entry = "  %s: {auth: {auth_url: '%s/v3', project_name: %[1]s, username: %[3]s, password: %[4]q}}\n"
	content := "clouds:\n" + fmt.Sprintf(entry, "lab", c.url, "ann", awkwardPassword) + fmt.Sprintf(entry, "shop", c.url, "bob", "second-password")
	return []string{"OS_CLIENT_CONFIG_FILE=" + write(t, content)}
}

// accessChecks use both users, and every kind of sign-in that a check makes.
const accessChecks = "signin.token,signin.stranger,signin.key,reply.date/for-a-sign-in,acl.read,acl.grantee,copy.account,symlink.account,tempurl.keys"

func TestARunSignsInAsOpenStacksToolsDo(t *testing.T) {
	t.Parallel()
	second := []string{"--user2", "shop:bob", "--key2", "second-password"}
	for name, setUp := range map[string]func(*testing.T, *cloud) (env, args []string){
		"v3": func(_ *testing.T, c *cloud) (_, _ []string) {
			return c.openrc("/v3"), append(second, "--url", c.url+"/v3")
		},
		"v2.0": func(_ *testing.T, c *cloud) (_, _ []string) {
			return c.openrc("/v2.0"), append(second, "--url", c.url+"/v2.0/")
		},
		"no version": func(_ *testing.T, c *cloud) (_, _ []string) { return c.openrc(""), append(second, "--url", c.url) },
		"clouds.yaml": func(t *testing.T, c *cloud) (_, _ []string) {
			t.Helper()
			return c.cloudsFile(t), []string{"--os-cloud", "lab", "--os-cloud2", "shop"}
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			env, args := setUp(t, newCloud(t, "swift"))

			run := startIn(t, binary, env, append([]string{"run", "--profile", "swift", "--strict", "--only", accessChecks}, args...)...).exits(0)

			run.Expect(run.ids(reports.Skip)).To(BeEmpty())
			run.Expect(run.report().URL).To(HaveSuffix("/v1/AUTH_lab"))
		})
	}
}

func TestTheEnvironmentsUserWinsWhereTheDefaultUserCouldSignIn(t *testing.T) {
	t.Parallel()
	origin := serve(t, reference.Config{})
	openrc := []string{"OS_AUTH_URL=" + origin, "OS_USERNAME=tester2", "OS_PASSWORD=testing2", "OS_PROJECT_NAME=test2"}

	run := startIn(t, binary, openrc, "run", "--url", origin, "--only", "object.range.suffix").exits(0)

	run.Expect(run.report().URL).To(HaveSuffix("/AUTH_test2"))
}

func TestATokenFindsItsAccountInTheCatalogue(t *testing.T) {
	t.Parallel()
	origin := serve(t, reference.Config{Profile: pithos016})
	token := signIn(t, origin).token

	// Only version 2.0 is Pithos's own, and has the user catalogue.
	for version, only := range map[string]string{"": "signin.token", "/v2.0": "signin.token,signin.key,signin.catalogue,sharing.member"} {
		run := start(t, "run", "--profile", pithos016, "--url", origin+version, "--token", token, "--user2", "test2:tester2", "--key2", "testing2",
			"--strict", "--only", only).exits(0)

		run.Expect(run.ids(reports.Skip)).To(BeEmpty())
	}
}

func TestAWrongUserCatalogueIsCaught(t *testing.T) {
	t.Parallel()
	c := newCloud(t, pithos016)
	c.intercept.Store(new(func(w http.ResponseWriter, r *http.Request) bool {
		asked := strings.HasSuffix(r.URL.Path, "/user_catalogs")
		if asked {
			_, _ = w.Write([]byte(`{"uuid_catalog": {"shop": "bob"}, "displayname_catalog": {"bob": "lab"}}`))
		}
		return asked
	}))

	run := startIn(t, binary, c.openrc("/v2.0"), "run", "--profile", pithos016, "--url", c.url+"/v2.0",
		"--user2", "shop:bob", "--key2", "second-password", "--strict", "--only", "signin.catalogue")

	run.Expect(run.exits(1).output()).To(ContainSubstring(`expected "shop", got "lab"`))
}

func TestAKeystoneTokenIsRenewed(t *testing.T) {
	t.Parallel()
	c := newCloud(t, "swift")
	var expired atomic.Pointer[string]
	c.intercept.Store(new(func(w http.ResponseWriter, r *http.Request) bool {
		token := r.Header.Get("X-Auth-Token")
		if r.Header.Get("Range") != "" {
			expired.CompareAndSwap(nil, &token)
		}
		dead := expired.Load() != nil && *expired.Load() == token
		if dead {
			w.WriteHeader(http.StatusUnauthorized)
		}
		return dead
	}))

	run := startIn(t, binary, c.openrc("/v3"), "run", "--profile", "swift", "--url", c.url+"/v3", "--only", "object.range.suffix").exits(0)

	run.Expect(run.report().Renewals).To(Equal(1))
}

func TestAScriptSignsInAtKeystoneAndShowsNoPassword(t *testing.T) {
	t.Parallel()
	needTools(t, "curl", "python3")
	for _, version := range []string{"/v3", "/v2.0"} {
		c := newCloud(t, "swift")
		c.intercept.Store(new(func(w http.ResponseWriter, r *http.Request) bool {
			broken := strings.Contains(r.UserAgent(), "signin.token") && r.Method == http.MethodHead
			if broken {
				w.WriteHeader(http.StatusConflict)
			}
			return broken
		}))
		run := startIn(t, binary, c.openrc(version), "run", "--profile", "swift", "--url", c.url+version, "--only", "signin.token").exits(1)
		results := run.report().Results
		failure := results[len(results)-1]
		c.intercept.Store(nil)

		script := exec.Command("sh", "-ec", failure.Curl)
		script.Env = append(c.openrc(version), "PATH="+os.Getenv("PATH"))
		out, err := script.CombinedOutput()

		// The container is made, the user signs in, and the container is found.
		run.Expect(string(out), err).To(MatchRegexp(`(?s)HTTP/1.1 201.*HTTP/1.1 20[01].*object-store.*HTTP/1.1 204`))
		shown := run.output() + fmt.Sprint(failure)
		run.Expect(shown).To(And(ContainSubstring(`"password":"[hidden]"`), Not(ContainSubstring("$ord")), Not(ContainSubstring("AUTH_tk"))))
	}
}

func TestAPasswordGoesOnlyToItsOwnCloud(t *testing.T) {
	t.Parallel()
	own, other := newCloud(t, "swift"), newCloud(t, "swift")
	var requests atomic.Int64
	other.intercept.Store(new(func(http.ResponseWriter, *http.Request) bool { return requests.Add(1) < 0 }))

	byVariables := startIn(t, binary, own.openrc("/v3"), "run", "--url", other.url+"/v3").exits(2)
	byFile := startIn(t, binary, own.cloudsFile(t), "run", "--os-cloud", "lab", "--url", other.url+"/v3").exits(2)
	byNothing := startIn(t, binary, append(other.openrc("/v3"), "OS_CLOUD=lab"), "run").exits(2)

	byVariables.Expect(byVariables.output()).To(ContainSubstring("the OS_* variables are for another"))
	byFile.Expect(byFile.output()).To(ContainSubstring("its password is not sent"))
	byNothing.Expect(byNothing.output()).To(ContainSubstring("give --url, or --os-cloud"))
	byNothing.Expect(requests.Load()).To(BeZero())
}

func TestAURLOfTheWrongKindIsNamed(t *testing.T) {
	t.Parallel()
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/moved/v3/auth/tokens":
			http.Redirect(w, r, "https://example.com/v3/auth/tokens", http.StatusPermanentRedirect)
		case "/moved/auth":
			http.Redirect(w, r, "/auth/v1.0", http.StatusMovedPermanently)
		case "/v1/AUTH_1":
			w.Header().Set("WWW-Authenticate", `Keystone uri="https://example.com/identity"`)
			w.WriteHeader(http.StatusUnauthorized)
		case "/dashboard":
			_, _ = w.Write([]byte("<html></html>"))
		case "/identity":
			w.WriteHeader(http.StatusMultipleChoices)
			_, _ = w.Write([]byte(`{"versions": {"values": [{"id": "v3.14"}]}}`))
		default:
			w.WriteHeader(http.StatusUnauthorized)
		}
	}))
	defer server.Close()

	for path, message := range map[string]string{
		"/moved/v3":   `(?s)follows no redirect.*Try: \S+ run --url=https://example.com/v3 --profile=swift`,
		"/moved/auth": `(?s)follows no redirect.*Try: \S+ run --url=` + server.URL + "/auth/v1.0",
		"/v1/AUTH_1":  `(?s)sign in at the identity service.*--url=https://example.com/identity`,
		"/v1/account": `(?s)an account's URL.*--url=` + server.URL + " ",
		"/dashboard":  "gives a web page",
		"/identity":   `(?s)at \S+/identity/v3: the server answered 401.*set the OS_\* variables`,
	} {
		run := start(t, "run", "--profile", "swift", "--url", server.URL+path).exits(2)

		run.Expect(run.output()).To(MatchRegexp(message))
	}

	sourced := startIn(t, binary, (&cloud{url: server.URL}).openrc("/moved/v3"), "run", "--url", server.URL+"/moved/v3").exits(2)
	sourced.Expect(sourced.output()).To(ContainSubstring("Try: OS_AUTH_URL=https://example.com/v3 "))
}
