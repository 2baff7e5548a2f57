package conformance_test

import (
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/faults"
	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/reports"
)

var listedMD5 = regexp.MustCompile(`("hash":"|<hash>)[0-9a-f]{32}\b`)

// withoutMD5 answers as GRNET's server does when it is set to compute no MD5.
func withoutMD5(c *faults.Call) {
	if c.Op == "getObject" {
		head := c.Send(http.MethodHead, c.Container, c.Object, "").Header
		md5, merkle := strings.Trim(head.Get("ETag"), `"`), head.Get("X-Object-Hash")
		for i, f := range c.Header {
			if strings.HasSuffix(f.Name, "-Match") && md5 != "" {
				c.Header[i].Value = strings.NewReplacer(merkle, md5, md5, merkle).Replace(f.Value)
			}
		}
	}
	c.Forward()
	if c.Op == "listObjects" {
		c.Reply.Body = listedMD5.ReplaceAllString(c.Reply.Body, "$1")
	}
	if c.Object != "" && c.Reply.Header.Has("ETag") {
		merkle, given := c.Reply.Header.Lookup("X-Object-Hash")
		if !given {
			merkle = c.Send(http.MethodHead, c.Container, c.Object, "").Header.Get("X-Object-Hash")
		}
		c.Reply.Header = c.Reply.Header.With("ETag", merkle)
	}
}

func TestMerkleETagsPass(t *testing.T) {
	t.Parallel()
	profile := loadProfile(t, pithos016)
	proxy := plant(t, profile, faults.Fault{On: "*", Do: withoutMD5})

	run := start(t, append(through(proxy, profile), "--strict", "--only", "object.put/,object.if-match,object.if-none-match,object.conditions,container.list.fields,hashmap.put/,versions.read,dlo.totals,cross.headers,cross.listing")...).exits(0)

	run.Expect(run.ids(reports.Skip)).To(BeEmpty())
}

// TestGRNETsDeliberateDifferencesPass plants what GRNET's last server does on purpose, or what a literal
// reading of the guide allows.
func TestGRNETsDeliberateDifferencesPass(t *testing.T) {
	t.Parallel()
	objectsType := func(c *faults.Call) {
		c.Forward()
		if c.Reply.Status == http.StatusOK {
			c.Reply.Header = c.Reply.Header.With("Content-Type", c.Send(http.MethodHead, c.Container, c.Object, "").Header.Get("Content-Type"))
		}
	}
	for _, way := range []struct {
		faults.Fault
		profile, only, warning string
	}{
		{faults.Fault{Name: "a hashmap has the object's type", On: "getObject", Do: objectsType}, "pithos", "hashmap.format", ""},
		{faults.Fault{Name: "a list of versions has the object's type", On: "getObject", Do: objectsType}, pithos016, "hashmap.format,versions.list", ""},
		{faults.Fault{Name: "a key is judged when it is used as a token", On: "signIn", Do: func(c *faults.Call) {
			user, key := c.Header.Get("X-Auth-User"), c.Header.Get("X-Auth-Key")
			c.Header = c.Header.With("X-Auth-User", "test:tester").With("X-Auth-Key", "testing")
			c.Forward()
			if user != "test:tester" || key != "testing" {
				c.Reply.Header = c.Reply.Header.With("X-Auth-Token", key)
			}
			if user != "test:tester" {
				c.Reply.Header = c.Reply.Header.With("X-Storage-Url", c.Reply.Header.Get("X-Storage-Url")+"-other")
			}
		}}, pithos016, "signin.stranger,signin.key", ""},
		{faults.Fault{Name: "text/xml is unknown", On: "*", Do: func(c *faults.Call) {
			if c.Header.Get("Accept") == "text/xml" {
				c.Header = c.Header.With("Accept", "*/*")
			}
			c.Forward()
		}}, pithos016, "account.list.format,container.list.format,container.list.text-xml,hashmap.format", "container.list.text-xml/"},
		{faults.Fault{Name: "a subdir follows the object of its name", On: "listObjects", Do: func(c *faults.Call) {
			c.Forward()
			c.Reply.Body = strings.Replace(c.Reply.Body, `{"subdir":"e/"}`, `{"subdir":"d/"},{"subdir":"e/"}`, 1)
		}}, pithos016, "container.list.delimiter.object,container.list.delimiter.once", "container.list.delimiter.once/"},
	} {
		t.Run(way.Name, func(t *testing.T) {
			t.Parallel()
			profile := loadProfile(t, way.profile)

			run := start(t, append(through(plant(t, profile, way.Fault), profile), "--only", way.only)...).exits(0)

			run.Expect(run.ids(reports.Skip)).To(BeEmpty())
			if way.warning == "" {
				run.Expect(run.ids(reports.Warn)).To(BeEmpty())
			} else {
				run.Expect(run.ids(reports.Warn)).To(ConsistOf(HavePrefix(way.warning)))
			}
		})
	}
}

func TestATokenInTheQueryIsNotReported(t *testing.T) {
	t.Parallel()
	profile, tokens := loadProfile(t, pithos016), make(chan string, 1)
	proxy := plant(t, profile, faults.Fault{On: "getObject", Do: func(c *faults.Call) {
		tokens <- c.Query.Get("X-Auth-Token")
		c.Answer(http.StatusUnauthorized)
	}})

	run := start(t, append(through(proxy, profile), "--only", "auth.token.parameter/object")...).exits(1)

	token := <-tokens
	run.Expect(run.report().Results[0].Curl).To(ContainSubstring(`X-Auth-Token='"$token"'`))
	run.Expect(run.output()).NotTo(ContainSubstring(token))
	files, _ := filepath.Glob(filepath.Join(run.reportDir, "*.*"))
	for _, file := range files {
		run.Expect(os.ReadFile(file)).NotTo(ContainSubstring(token), file)
	}
}

func TestAPublicURLMayHaveItsKeyInTheQuery(t *testing.T) {
	t.Parallel()
	origin, args := serveProfile(t, pithos016, reference.Config{})
	upstream, err := url.Parse(origin)
	NewWithT(t).Expect(err).To(Succeed())
	server := httptest.NewServer(&httputil.ReverseProxy{
		Transport: &http.Transport{DisableCompression: true},
		Rewrite: func(r *httputil.ProxyRequest) {
			r.Out.URL.Scheme, r.Out.URL.Host = upstream.Scheme, upstream.Host
			if r.In.URL.Path == "/fetch" {
				r.Out.URL.Path = "/public/" + r.In.URL.Query().Get("key")
			}
		},
		ModifyResponse: func(r *http.Response) error {
			if public := r.Header.Get("X-Object-Public"); public != "" {
				r.Header.Set("X-Object-Public", "/fetch?key="+path.Base(public))
			}
			return nil
		},
	})
	t.Cleanup(server.Close)

	run := start(t, append(args, "--url", server.URL, "--strict", "--only", "public.read,public.end,public.unguessable")...).exits(0)

	run.Expect(run.ids(reports.Skip)).To(BeEmpty())
}
