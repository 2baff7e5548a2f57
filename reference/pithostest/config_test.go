package pithostest_test

import (
	"io"
	"net/http"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/gophercloud/gophercloud/v2"
	"github.com/gophercloud/gophercloud/v2/openstack"
	"github.com/gophercloud/gophercloud/v2/openstack/config"
	"github.com/gophercloud/gophercloud/v2/openstack/config/clouds"
	"github.com/gophercloud/gophercloud/v2/openstack/objectstorage/v1/containers"
	"github.com/gophercloud/gophercloud/v2/openstack/objectstorage/v1/objects"
	"github.com/ncw/swift/v2"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/pithostest"
)

var exported = regexp.MustCompile(`(?m)^export (\w+)='(.*)'$`)

// source replaces the machine's own settings for OpenStack's clients with those of an openrc.
func source(t *testing.T, openrc string) {
	for _, variable := range os.Environ() {
		name, _, _ := strings.Cut(variable, "=")
		if strings.HasPrefix(name, "OS_") || strings.HasPrefix(name, "ST_") || strings.HasPrefix(name, "GOSWIFT_") {
			t.Setenv(name, "") // This has the value restored when the test ends.
			NewWithT(t).Expect(os.Unsetenv(name)).To(Succeed())
		}
	}
	for _, line := range exported.FindAllStringSubmatch(openrc, -1) {
		t.Setenv(line[1], line[2])
	}
}

// direct returns a transport that uses no proxy.
func direct(t *testing.T) *http.Transport {
	transport := &http.Transport{}
	t.Cleanup(transport.CloseIdleConnections)
	return transport
}

func TestGophercloudWorksFromTheSettings(t *testing.T) {
	for name, read := range map[string]func(*testing.T, *pithostest.Server) (gophercloud.AuthOptions, error){
		"openrc": func(t *testing.T, s *pithostest.Server) (gophercloud.AuthOptions, error) {
			source(t, s.OpenRC())
			return openstack.AuthOptionsFromEnv()
		},
		"clouds.yaml": func(t *testing.T, s *pithostest.Server) (gophercloud.AuthOptions, error) {
			source(t, "")
			opts, _, _, err := clouds.Parse(clouds.WithCloudsYAML(strings.NewReader(s.CloudsYAML())), clouds.WithCloudName(s.User))
			return opts, err
		},
		"application credential": func(_ *testing.T, s *pithostest.Server) (gophercloud.AuthOptions, error) {
			id, secret := s.ApplicationCredential()
			return gophercloud.AuthOptions{IdentityEndpoint: s.IdentityURL, ApplicationCredentialID: id, ApplicationCredentialSecret: secret}, nil
		},
		"discovery": func(_ *testing.T, s *pithostest.Server) (gophercloud.AuthOptions, error) {
			return gophercloud.AuthOptions{IdentityEndpoint: s.URL, Username: "tester", Password: s.Key, DomainID: "default"}, nil
		},
		"version 2.0": func(_ *testing.T, s *pithostest.Server) (gophercloud.AuthOptions, error) {
			return gophercloud.AuthOptions{IdentityEndpoint: s.URL + "/swift/v2.0", Username: "tester", Password: s.Key, TenantName: s.Account}, nil
		},
	} {
		t.Run(name, func(t *testing.T) {
			g, server := NewWithT(t), pithostest.New(t)
			opts, err := read(t, server)
			g.Expect(err).To(Succeed())
			opts.AllowReauth = true
			provider, err := config.NewProviderClient(t.Context(), opts, config.WithHTTPClient(http.Client{Transport: direct(t)}))
			g.Expect(err).To(Succeed())
			client, err := openstack.NewObjectStorageV1(provider, gophercloud.EndpointOpts{Region: "RegionOne"})
			g.Expect(err).To(Succeed())

			g.Expect(containers.Create(t.Context(), client, "c", containers.CreateOpts{TempURLKey: "k"}).Err).To(Succeed())
			server.Advance(25 * time.Hour) // The client must sign in again.
			g.Expect(objects.Create(t.Context(), client, "c", "o", objects.CreateOpts{Content: strings.NewReader("data"), ContentType: "a/b"}).Err).To(Succeed())

			link, err := objects.CreateTempURL(t.Context(), client, "c", "o", objects.CreateTempURLOpts{Method: objects.GET, TTL: 60, Timestamp: server.Now()})
			g.Expect(link, err).To(ContainSubstring("/v1/AUTH_test/c/o?"))
			response, err := provider.HTTPClient.Get(link)
			g.Expect(err).To(Succeed())
			g.Expect(io.ReadAll(response.Body)).To(BeEquivalentTo("data"))
			g.Expect(response.Body.Close()).To(Succeed())
		})
	}
}

func TestNcwSwiftWorksFromTheSettings(t *testing.T) {
	for name, set := range map[string]func(*swift.Connection, *pithostest.Server) error{
		"openrc": func(c *swift.Connection, _ *pithostest.Server) error { return c.ApplyEnvironment() },
		"application credential": func(c *swift.Connection, s *pithostest.Server) error {
			c.AuthUrl = s.IdentityURL
			c.ApplicationCredentialId, c.ApplicationCredentialSecret = s.ApplicationCredential()
			return nil
		},
		"version 2.0": func(c *swift.Connection, s *pithostest.Server) error {
			c.AuthUrl, c.UserName, c.ApiKey, c.Tenant = s.URL+"/swift/v2.0", "tester", s.Key, s.Account
			return nil
		},
	} {
		t.Run(name, func(t *testing.T) {
			g, server := NewWithT(t), pithostest.New(t)
			source(t, server.OpenRC())
			c := &swift.Connection{Transport: direct(t)}
			g.Expect(set(c, server)).To(Succeed())

			g.Expect(c.ContainerCreate(t.Context(), "c", nil)).To(Succeed())
			g.Expect(c.ObjectPutString(t.Context(), "c", "o", "data", "")).To(Succeed())

			g.Expect(c.StorageUrl).To(Equal(server.URL + "/swift/v1/AUTH_test"))
			byTempAuth := &swift.Connection{AuthUrl: server.AuthURL, UserName: server.User, ApiKey: server.Key, Transport: direct(t)}
			g.Expect(byTempAuth.ObjectGetString(t.Context(), "c", "o")).To(Equal("data"))
		})
	}
}

func TestKamakisTokenOutlastsTheOthers(t *testing.T) {
	g, server := NewWithT(t), pithostest.New(t, pithostest.Profile("pithos-0.16"))
	settings, token, _ := strings.Cut(strings.TrimSpace(server.KamakiRC()), "token = ")
	g.Expect(settings).To(HaveSuffix("url = " + server.URL + "/v2.0\n"))

	server.Advance(365 * 24 * time.Hour)

	c := &swift.Connection{StorageUrl: server.StorageURL, AuthToken: token, Transport: direct(t)}
	g.Expect(c.ContainerCreate(t.Context(), "c", nil)).To(Succeed())
}
