package conformance_test

import (
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos"
	"github.com/pithos-api/pithos/conformance/internal/faults"
	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

func edited(t *testing.T, old, replacement string) string {
	t.Helper()
	NewWithT(t).Expect(string(pithos.OpenAPI())).To(ContainSubstring(old))
	return write(t, strings.Replace(string(pithos.OpenAPI()), old, replacement, 1))
}

func TestEditingTheDescriptionChangesTheVerdict(t *testing.T) {
	t.Parallel()
	run := []string{"run", "--url", serve(t, reference.Config{}), "--only", "container.delete", "--description"}

	start(t, append(run, edited(t, "title: Pithos", "title: Edited"))...).exits(0)

	status := start(t, append(run, edited(t, "'409':", "'423':"))...).exits(1)
	status.Expect(status.ids(reports.Fail)).To(ContainElements("description.status/deleteContainer.409", "container.delete.not-empty/an-object"))

	// Every check sees the missing header, but it is reported once, and no check fails for it.
	required := "    ContainerState:\n      description: The container's state is in the headers.\n      x-outcomes: [ok]\n      headers:\n"
	header := start(t, "run", "--url", run[2], "--only", "container.count", "--description",
		edited(t, required, required+"        X-Colour: {required: true, schema: {type: string}}\n")).exits(1)
	header.Expect(header.ids(reports.Fail)).To(ConsistOf("description.header/headContainer.204.x-colour"))
	header.Expect(header.report().Results).To(ContainElement(HaveField("Count", BeNumerically(">", 20))))
}

func TestARunThatCannotJudgeExits2(t *testing.T) {
	t.Parallel()
	origin := serve(t, reference.Config{})
	closed, err := net.Listen("tcp", "127.0.0.1:0")
	NewWithT(t).Expect(err).To(Succeed())
	NewWithT(t).Expect(closed.Close()).To(Succeed())

	for says, args := range map[string][]string{
		"give --url, or --os-cloud":  {},
		"must have the form http://": {"--url", "localhost:8080"},
		"cannot connect":             {"--url", "http://" + closed.Addr().String()},
		"the server answered 401":    {"--url", origin, "--key", "wrong"},
		`as "test2:tester2"`:         {"--url", origin, "--user2", "test2:tester2", "--key2", "-typo"},
		"refuses the token":          {"--url", origin + "/v1/test", "--token", "wrong"},
		`no check matches "objcet"`:  {"--url", origin, "--only", "objcet"},
		"name one in which the":      {"--url", origin, "--only", "object.get, description.header/getObject.200.etag"},
		"like an account's URL":      {"--url", origin + "/v1/test"},
		"there is no directory":      {"--url", origin, "--write-baseline", filepath.Join(t.TempDir(), "typo", "baseline")},
		`unknown profile "s3"`:       {"--url", origin, "--profile", "s3"},
		"every check was skipped":    {"--url", origin + "/v1/test", "--token", signIn(t, origin).token, "--only", "signin"},
	} {
		run := start(t, append([]string{"run"}, args...)...).exits(2)

		run.Expect(run.output()).To(ContainSubstring(says))
	}
}

func TestARefusedRunLeavesNoOlderVerdict(t *testing.T) {
	t.Parallel()
	g, dir := NewWithT(t), t.TempDir()
	older := reports.Report{Verdict: reports.Conforms}
	g.Expect(older.Save(dir)).To(Succeed())
	g.Expect(os.WriteFile(filepath.Join(dir, "notes"), nil, 0o600)).To(Succeed())

	start(t, "run", "--url", serve(t, reference.Config{}), "--profile", "s3", "--report-dir", dir).exits(2)

	g.Expect(filepath.Glob(filepath.Join(dir, "*"))).To(ConsistOf(HaveSuffix("notes")))
}

func TestCtrlCLeavesNothingBehind(t *testing.T) {
	t.Parallel()
	origin := serve(t, reference.Config{})
	user := signIn(t, origin)
	intact := user.populate()
	run := start(t, "run", "--url", origin, "--only", "account.list.default-limit,container.modified", "--fill-time", "1h")
	run.Eventually(func() int { return len(user.containers()) }).Should(BeNumerically(">", 200))

	run.session.Interrupt()

	run.exits(2).Expect(run.report().Reason).To(ContainSubstring("interrupted"))
	intact()
}

// startAndBlockCleanup starts a run, and returns once its cleanup has begun. The server does not
// answer the cleanup's requests until release is called.
func startAndBlockCleanup(t *testing.T) (run command, origin string, release func()) {
	profile, blocked, released := loadProfile(t, spec.DefaultProfile), make(chan struct{}, 100), make(chan struct{})
	proxy := plant(t, profile, faults.Fault{On: "deleteObject", Do: func(c *faults.Call) {
		blocked <- struct{}{}
		<-released
		c.Forward()
	}})
	release = sync.OnceFunc(func() { close(released) })
	t.Cleanup(release)
	args := through(proxy, profile)
	run = start(t, append(args, "--only", "object.range.suffix", "--timeout", "10m")...)
	run.Eventually(blocked).Should(Receive())
	return run, args[slices.Index(args, "--url")+1], release
}

func TestCtrlCDuringTheCleaningUpLetsItFinish(t *testing.T) {
	t.Parallel()
	run, origin, release := startAndBlockCleanup(t)

	run.session.Interrupt()

	run.Consistently(run.session.Exited).WithTimeout(2 * time.Second).ShouldNot(BeClosed())
	release()
	run.exits(2).Expect(signIn(t, origin).containers()).To(BeEmpty())
}

func TestMoreCtrlCsSayWhatTheyLeave(t *testing.T) {
	t.Parallel()
	run, _, _ := startAndBlockCleanup(t)

	run.Eventually(func() <-chan struct{} { return run.session.Interrupt().Exited }).WithPolling(time.Second).Should(BeClosed())

	run.exits(2).Expect(run.output()).To(ContainSubstring("pithos-conformance clean"))
}

func TestListAndOpenAPI(t *testing.T) {
	t.Parallel()
	list := start(t, "list", "--only", "object.range.suffix,second-user", "--skip", "auth.token.foreign/p*").exits(0)

	list.Expect(list.output()).To(And(
		ContainSubstring("object.range.suffix\n  MUST: A suffix range"), ContainSubstring("auth.token.foreign/getobject [second-user]"),
		Not(ContainSubstring("auth.token.foreign/putobject")), Not(ContainSubstring("object.range.open")),
	))
	list.Expect(start(t, "openapi").exits(0).output()).To(BeEquivalentTo(loadProfile(t, spec.DefaultProfile).Document))
	list.Expect(start(t, "openapi", "--portable", "--metadata", "colour,size").exits(0).output()).
		To(And(HavePrefix("openapi: 3.1."), ContainSubstring("name: X-Object-Meta-Size")))
	list.Expect(start(t, "openapi", "--metadata", "colour").exits(2).output()).To(ContainSubstring("--metadata needs --portable"))
}
