package conformance_test

import (
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/reports"
)

// withInfo returns the arguments of a run against a server with this reply to /info. They end
// with --only, whose value the caller appends.
func withInfo(t *testing.T, status int, info string) []string {
	t.Helper()
	upstream, err := url.Parse(serve(t, reference.Config{Profile: "swift"}))
	NewWithT(t).Expect(err).To(Succeed())
	proxy := httputil.NewSingleHostReverseProxy(upstream)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/info" {
			proxy.ServeHTTP(w, r)
			return
		}
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(status)
		_, _ = w.Write([]byte(info))
	}))
	t.Cleanup(server.Close)
	return []string{"run", "--url", server.URL, "--profile", "swift", "--only"}
}

func TestAFeatureThatIsNotClaimed(t *testing.T) {
	t.Parallel()
	const symlink, history = "symlink.chain/may-lead-to-others", "version.history/may-keep-a-history"
	args := append(withInfo(t, 200, `{"swift": {}, "versioned_writes": {"allowed_flags": ["x-versions-location"]}}`), "symlink.chain,version.history,version.restore")

	skipped := start(t, args...).exits(0)
	skipped.Expect(skipped.ids(reports.Skip)).To(ConsistOf(symlink, history))
	skipped.Expect(skipped.output()).To(ContainSubstring("needs symlinks, which the server's /info does not claim"))

	required := start(t, append(args, "--require", "symlinks,versioning")...).exits(1)
	required.Expect(required.ids(reports.Fail)).To(ConsistOf(symlink))

	assumed := start(t, append(args, "--assume", "symlinks")...).exits(0)
	assumed.Expect(assumed.ids(reports.Skip)).To(ConsistOf(history))

	typo := start(t, append(args, "--require", "symlink")...).exits(2)
	typo.Expect(typo.output()).To(ContainSubstring(`--require "symlink": the swift profile has no such optional feature`))
}

func TestLimitsComeFromInfo(t *testing.T) {
	t.Parallel()
	const only = "container.meta.limit.beyond/post-keys,container.meta.limit.beyond/post-the-whole"

	run := start(t, append(withInfo(t, 200, `{"swift": {"max_meta_count": 5}}`), only)...).exits(1)

	run.Expect(run.report().Totals).To(Equal(reports.Totals{Fail: 1, Skip: 1}), "the server accepts more keys than /info says, and states no other limit")
}

func TestInfoMayBeOffButNotBroken(t *testing.T) {
	t.Parallel()
	off := start(t, append(withInfo(t, 403, ""), "info.get,container.head")...).exits(0)
	broken := start(t, append(withInfo(t, 200, "<html>"), "info.get")...).exits(1)

	off.Expect(off.ids(reports.Skip)).To(HaveLen(1))
	broken.Expect(broken.ids(reports.Fail)).To(ContainElement("info.get/what-it-has"))
}

func TestWithoutASecondUser(t *testing.T) {
	t.Parallel()
	args := []string{"run", "--url", serve(t, reference.Config{}), "--profile", "swift", "--user", "lone", "--key", "key", "--only", "container.per-account,container.head"}

	skipped := start(t, args...).exits(0)
	start(t, append(args, "--require", "second-user")...).exits(1)

	skipped.Expect(skipped.output()).To(ContainSubstring("needs a second user"))
}

func TestCleanEndsVersioningAndSweepsTheSecondAccount(t *testing.T) {
	t.Parallel()
	origin := serve(t, reference.Config{})
	first, second := signIn(t, origin), signInAs(t, origin, "test2:tester2", "testing2")
	second.do("PUT", "/pithos-conformance-abcdefgh-0001-c1") // This belongs to another run, whose first account it is.
	start(t, "run", "--url", origin, "--profile", "swift", "--only", "version.archive,copy.account", "--keep").exits(0)
	first.do("POST", "", "X-Account-Meta-Temp-URL-Key", "pithos-conformance-LEFT")
	first.Expect(len(second.containers())).To(BeNumerically(">", 1))

	start(t, "clean", "--url", origin).exits(0)

	header, _ := first.do("HEAD", "")
	first.Expect(header).NotTo(HaveKey("X-Account-Meta-Temp-Url-Key"))
	first.Expect(first.containers()).To(BeEmpty())
	first.Expect(second.containers()).To(ConsistOf("pithos-conformance-abcdefgh-0001-c1"))
}

func TestALimitTooHighToReachIsSkipped(t *testing.T) {
	t.Parallel()
	const only = "container.meta.limit.beyond/post-keys,container.meta.limit.within/post-a-keys-length"

	run := start(t, append(withInfo(t, 200, `{"swift": {"max_meta_count": 5001, "max_meta_name_length": 600000}}`), only+",container.put")...).exits(0)

	run.Expect(run.ids(reports.Skip)).To(ContainElements(strings.Split(only, ",")))
	run.Expect(run.output()).To(And(ContainSubstring("a limit of 5001"), ContainSubstring("a limit of 600000")))
}
