package conformance_test

import (
	"errors"
	"flag"
	"io"
	"log"
	"net"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gexec"

	"github.com/pithos-api/pithos/conformance/internal/cli"
	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/reports"
)

// binary is pithos-conformance. The specs are global, so each run needs a process of its own.
var binary string

// TestMain also lets the test binary act as the command, so that the race detector covers the
// command's code. That binary takes seconds to start, so only startInstrumented uses it.
func TestMain(m *testing.M) {
	if os.Getenv("BE_CONFORMANCE") != "" {
		os.Exit(cli.Main(os.Args[1:]))
	}
	SetDefaultEventuallyTimeout(10 * time.Minute)
	debug.SetGCPercent(400) // The servers in this process have small heaps, and make much garbage.
	// Runs spend part of their time waiting for the clock. A -parallel flag still wins.
	err := flag.Set("test.parallel", strconv.Itoa(max(4, runtime.GOMAXPROCS(0))))
	if err != nil {
		log.Fatal(err)
	}
	binary, err = gexec.BuildWithEnvironment("./cmd/pithos-conformance", []string{"CGO_ENABLED=0"})
	if err != nil {
		log.Fatal(err)
	}
	defer gexec.CleanupBuildArtifacts()
	m.Run()
}

// serve starts a reference server for one test, and returns its origin.
func serve(t *testing.T, config reference.Config) string {
	t.Helper()
	g := NewWithT(t)
	server, err := reference.New(config)
	g.Expect(err).To(Succeed())
	ln, err := net.Listen("tcp", "127.0.0.1:0")
	g.Expect(err).To(Succeed())
	served := make(chan error, 1)
	go func() { served <- server.Serve(ln) }()
	t.Cleanup(func() { g.Expect(errors.Join(server.Close(), <-served)).To(Succeed()) })
	return "http://" + ln.Addr().String()
}

// command is pithos-conformance, running or ended.
type command struct {
	*WithT
	session   *gexec.Session
	reportDir string
}

func start(t *testing.T, args ...string) command {
	t.Helper()
	return startIn(t, binary, nil, args...)
}

func startInstrumented(t *testing.T, args ...string) command {
	t.Helper()
	return startIn(t, os.Args[0], nil, args...)
}

// startIn starts a program with these environment variables, and none of the test's own.
func startIn(t *testing.T, program string, env []string, args ...string) command {
	t.Helper()
	c := command{WithT: NewWithT(t), reportDir: t.TempDir()}
	process := exec.Command(program, args...)
	process.Env = append([]string{"BE_CONFORMANCE=1", "PITHOS_REPORT_DIR=" + c.reportDir, "GORACE=atexit_sleep_ms=0"}, env...)
	var err error
	c.session, err = gexec.Start(process, nil, nil)
	c.Expect(err).To(Succeed())
	t.Cleanup(func() { <-c.session.Kill().Exited })
	return c
}

// exits waits for the command, and expects this exit status.
func (c command) exits(status int) command {
	c.Eventually(c.session.Exited).Should(BeClosed())
	c.ExpectWithOffset(1, c.session.ExitCode()).To(Equal(status), c.output())
	return c
}

func (c command) output() string {
	return string(c.session.Out.Contents()) + string(c.session.Err.Contents())
}

func (c command) report() *reports.Report {
	report, err := reports.Read(filepath.Join(c.reportDir, "report.json"))
	c.Expect(err).To(Succeed())
	return report
}

// ids returns the ids of the results that have this status.
func (c command) ids(status reports.Status) (ids []string) {
	for _, result := range c.report().Results {
		if result.Status == status {
			ids = append(ids, result.ID)
		}
	}
	return ids
}

func write(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	NewWithT(t).Expect(os.WriteFile(path, []byte(content), 0o600)).To(Succeed())
	return path
}

// account is a user's account, accessed with an ordinary HTTP client.
type account struct {
	*WithT
	url, token string
}

func signIn(t *testing.T, origin string) account {
	t.Helper()
	return signInAs(t, origin, "test:tester", "testing")
}

func signInAs(t *testing.T, origin, user, key string) account {
	t.Helper()
	a := account{WithT: NewWithT(t), url: origin}
	header, _ := a.do("GET", "/v1/", "X-Auth-User", user, "X-Auth-Key", key)
	a.url, a.token = header.Get("X-Storage-Url"), header.Get("X-Auth-Token")
	return a
}

func (a account) do(method, path string, header ...string) (http.Header, string) {
	request, err := http.NewRequest(method, a.url+path, strings.NewReader(""))
	a.Expect(err).To(Succeed())
	for header = append(header, "X-Auth-Token", a.token); len(header) > 0; header = header[2:] {
		request.Header.Set(header[0], header[1])
	}
	response, err := http.DefaultClient.Do(request)
	a.Expect(err).To(Succeed())
	body, err := io.ReadAll(response.Body)
	a.Expect(errors.Join(err, response.Body.Close())).To(Succeed())
	a.Expect(response.StatusCode).To(BeNumerically("<", 300), string(body))
	return response.Header, string(body)
}

func (a account) containers() []string {
	_, body := a.do("GET", "")
	return strings.Fields(body)
}

// populate gives the account data that the suite must leave alone. It returns a function that
// asserts that the account has that data and nothing else.
func (a account) populate() (intact func()) {
	a.do("POST", "", "X-Account-Meta-Colour", "γαλάζιο")
	a.do("PUT", "/pithos")
	a.do("PUT", "/pithos/mine", "Content-Type", "a/b")
	return func() {
		header, _ := a.do("HEAD", "")
		a.Expect(header).To(And(HaveKeyWithValue("X-Account-Meta-Colour", ConsistOf(WithTransform(url.PathUnescape, Equal("γαλάζιο")))), Not(HaveKey(ContainSubstring("Conformance")))))
		a.Expect(header.Get("X-Account-Object-Count")).To(Equal("1"))
		a.Expect(a.containers()).To(ConsistOf("pithos"))
	}
}
