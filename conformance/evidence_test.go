package conformance_test

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/faults"
	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

func TestNoSecretOrMarkupGetsIntoAReport(t *testing.T) {
	t.Parallel()
	const key, urlKey, markup = "hush hush", "temp-url-secret", "<img src=x>\x1b[2J"
	origin := serve(t, reference.Config{})
	signIn(t, origin).do("POST", "", "X-Account-Meta-Temp-Url-Key", urlKey)

	tokens := make(chan string, 1000)
	proxy, err := faults.Start(loadProfile(t, spec.DefaultProfile), origin, faults.Fault{On: "*", Do: func(c *faults.Call) {
		c.Forward()
		token := c.Header.Get("X-Auth-Token") + c.Reply.Header.Get("X-Auth-Token")
		tokens <- token
		if c.Op == "getObject" || c.Op == "postAccount" || c.Op == "signIn" {
			c.Reply.Status, c.Reply.Header = 418, c.Reply.Header.With("X-Echo", token+" "+key)
			c.Reply.Body = markup + strings.Repeat("-", 550) + token + urlKey // The transcript is truncated in the middle of the token.
		}
	}})
	NewWithT(t).Expect(err).To(Succeed())
	defer func() { _ = proxy.Close() }()

	run := start(t, "run", "--url", proxy.URL, "--user2", "other", "--key2", key,
		"--only", "signin.status,account.meta.set/status,object.get/small,auth.token.unknown/first-half").exits(1)

	token := <-tokens
	shown := run.everythingShown()
	run.Expect(shown).To(HaveLen(6))
	for name, text := range shown {
		for _, forbidden := range []string{token[:16], token[len(token)-16:], key, urlKey, "testing", "\x1b"} {
			run.Expect(strings.Contains(text, forbidden)).To(BeFalse(), "%s has %q", name, forbidden)
		}
	}
	run.Expect(shown["report.html"]).To(And(ContainSubstring("&lt;img src=x&gt;"), Not(ContainSubstring("<img"))))
}

func TestAFailureCanBeRepeatedFromItsReport(t *testing.T) {
	t.Parallel()
	needTools(t, "sh", "curl")
	url := altering(t, "getObject", func(c *faults.Call) { c.Reply.Body += "<the fault>" })
	run := start(t, "run", "--url", url, "--only", "object.name/markup,object.name/backslash,object.put.data/every-byte-value,update.chunked/open").exits(1)

	results := run.report().Results
	run.Expect(reports.Count(results)).To(Equal(reports.Totals{Fail: 4}))
	for _, result := range results {
		out, err := run.shell(t, result.Curl)
		run.Expect(err).To(Succeed(), out)
		run.Expect(strings.Count(out, "HTTP/1.1 2")).To(Equal(len(result.Exchanges)), out)
		run.Expect(out).To(HaveSuffix("<the fault>"), result.Curl)
		run.Expect(out).To(Or(ContainSubstring("0123456789<"), ContainSubstring("\xfd\xfe\xff<"), ContainSubstring("012abcde89<")))
	}
	out, err := run.shell(t, results[0].Rerun)
	run.Expect(err).To(MatchError("exit status 1"))
	run.Expect(out).To(And(ContainSubstring("(1 of "), ContainSubstring("<the fault>")))
}

func TestAScriptRepeatsHeaderLinesAndMentionsATrailer(t *testing.T) {
	t.Parallel()
	url := altering(t, "getObject", func(c *faults.Call) { c.Reply.Body += "<the fault>" })

	run := start(t, "run", "--url", url, "--strict",
		"--only", "request.repeated-header/if-match-the-second-matches,request.trailer/after-an-upload-metadata").exits(1)

	run.Expect(run.report().Results).To(ConsistOf(
		HaveField("Curl", MatchRegexp(`-H 'If-Match: "\w+"' -H 'If-Match: "\w+"'`)),
		HaveField("Curl", ContainSubstring("# curl cannot send the trailer")),
	))
}

func TestASignedRequestIsRepeatedButNotShown(t *testing.T) {
	t.Parallel()
	needTools(t, "sh", "curl", "openssl", "sed")
	signatures, signature := make(chan string, 100), regexp.MustCompile(`[0-9a-f]{64}|[-\w]{86}|pithos-conformance-[A-Z2-7]{26}`)
	proxy := plant(t, loadProfile(t, "swift"), faults.Fault{On: "*", Do: func(c *faults.Call) {
		for _, found := range signature.FindAllString(c.Query.Get("temp_url_sig")+" "+c.Body+c.Header.Get("X-Container-Meta-Temp-URL-Key"), -1) {
			signatures <- found
		}
		c.Forward()
		if c.Op == "getObject" && c.OK() {
			c.Reply.Body += "<the fault>"
		}
	}})

	run := start(t, "run", "--url", proxy.URL, "--profile", "swift",
		"--only", "tempurl.signature/in-sha-512,tempurl.signature/of-a-name*,form.upload/in-a-folder").exits(1)

	run.Expect(len(signatures)).To(BeNumerically(">=", 6))
	for shown := run.everythingShown(); len(signatures) > 0; {
		run.Expect(shown).To(HaveEach(Not(ContainSubstring(<-signatures))))
	}
	run.Expect(run.ids(reports.Fail)).To(HaveLen(3))
	for _, result := range run.report().Results {
		run.Expect(run.shell(t, result.Curl)).To(HaveSuffix("0123456789<the fault>"), result.Curl)
	}
}

// everythingShown returns the run's output and each file that it wrote, by name.
func (c command) everythingShown() map[string]string {
	shown := map[string]string{"output": c.output()}
	c.Expect(filepath.WalkDir(c.reportDir, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			content, _ := os.ReadFile(path)
			shown[entry.Name()] = string(content)
		}
		return err
	})).To(Succeed())
	return shown
}

func (c command) shell(t *testing.T, script string) (string, error) {
	sh := exec.Command("sh", "-c", script)
	sh.Dir, sh.Env = c.reportDir, []string{"PATH=" + os.Getenv("PATH"), "PITHOS_KEY=testing", "PITHOS_REPORT_DIR=" + t.TempDir()}
	out, err := sh.CombinedOutput()
	return string(out), err
}

func needTools(t *testing.T, tools ...string) {
	t.Helper()
	for _, tool := range tools {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skip("needs", tool)
		}
	}
}
