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
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/faults"
	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/reports"
)

var listedMD5 = regexp.MustCompile(`("hash":"|<hash>)[0-9a-f]{32}\b`)

// withoutMD5 answers as GRNET's server does when it is set to compute no MD5.
func withoutMD5(c *faults.Call) {
	c.Forward()
	if c.Op == "listObjects" {
		c.Reply.Body = listedMD5.ReplaceAllString(c.Reply.Body, "$1")
	}
	if c.Object != "" && c.Reply.Header.Has("ETag") {
		merkle, given := c.Reply.Header.Lookup("X-Object-Hash")
		if !given {
			merkle = c.Ask(http.MethodHead, c.Container, c.Object, "").Header.Get("X-Object-Hash")
		}
		c.Reply.Header = c.Reply.Header.With("ETag", merkle)
	}
}

func TestMerkleETagsAreNoFault(t *testing.T) {
	t.Parallel()
	profile := loadProfile(t, lastRevision)
	proxy := plant(t, profile, faults.Fault{On: "*", Do: withoutMD5})

	run := start(t, append(through(proxy, profile), "--strict", "--only", "object.put/,object.if-match,container.list.fields,hashmap.put/,versions.read,dlo.totals")...).exits(0)

	run.Expect(run.ids(reports.Skip)).To(HaveEach(HavePrefix("object.if-match/")))
}

func TestATokenInTheQueryIsNotReported(t *testing.T) {
	t.Parallel()
	profile, tokens := loadProfile(t, lastRevision), make(chan string, 1)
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
	origin, args := serveProfile(t, lastRevision, reference.Config{})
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
