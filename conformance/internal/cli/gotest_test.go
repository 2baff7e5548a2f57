package cli_test

import (
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"sync/atomic"
	"testing"
	"testing/fstest"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance"
	"github.com/pithos-api/pithos/reference/pithostest"
	"github.com/pithos-api/pithos/spec"
)

// Ginkgo runs one suite in a test binary, so no other test of this package may load the checks.
func TestRunWithJudgesByAProfileFromAFileSystem(t *testing.T) {
	g := NewWithT(t)
	profile, err := spec.LoadFS(fstest.MapFS{"profile.yaml": {Data: []byte(
		"name: mine\nextends: pithos\nrelaxes: [{id: object.range.suffix, why: We ignore ranges.}]")}}, ".")
	g.Expect(err).To(Succeed())
	upstream, err := url.Parse(pithostest.New(t).URL)
	g.Expect(err).To(Succeed())
	var ignored atomic.Int64
	proxy := httputil.NewSingleHostReverseProxy(upstream)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Range") != "" {
			r.Header.Del("Range")
			ignored.Add(1)
		}
		proxy.ServeHTTP(w, r)
	}))
	defer server.Close()

	conformance.RunWith(t, conformance.Options{URL: server.URL, Profile: profile, Only: []string{"object.range.suffix/one-byte", "object.get/small"}})

	g.Expect(ignored.Load()).To(BeEquivalentTo(1))
}
