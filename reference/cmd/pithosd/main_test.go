package main

import (
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/onsi/gomega/gexec"
)

// TestMain lets the test binary stand in for pithosd.
func TestMain(m *testing.M) {
	if os.Getenv("BE_PITHOSD") != "" {
		main()
		return
	}
	SetDefaultEventuallyTimeout(time.Minute)
	os.Exit(m.Run())
}

func start(t *testing.T, args ...string) *gexec.Session {
	t.Helper()
	return startCommand(t, exec.Command(os.Args[0], args...))
}

func startCommand(t *testing.T, command *exec.Cmd) *gexec.Session {
	t.Helper()
	command.Env = append([]string{"BE_PITHOSD=1", "PITHOS_LISTEN=127.0.0.1:0"}, command.Env...)
	session, err := gexec.Start(command, nil, nil)
	NewWithT(t).Expect(err).To(Succeed())
	t.Cleanup(func() { <-session.Kill().Exited })
	return session
}

// client is a user who has followed the curl line that the server printed.
type client struct {
	*WithT
	storage, token string
}

func signIn(t *testing.T, server *gexec.Session) *client {
	t.Helper()
	c := &client{WithT: NewWithT(t)}
	line := regexp.MustCompile(`curl -i -H 'X-Auth-User: (.*)' -H 'X-Auth-Key: (.*)' '(.*)'\n`)
	c.Eventually(server.Out).Should(gbytes.Say(line.String()))
	printed := line.FindStringSubmatch(string(server.Out.Contents()))

	header, _ := c.do("GET", printed[3], "", "X-Auth-User", printed[1], "X-Auth-Key", printed[2])
	c.storage, c.token = header.Get("X-Storage-Url"), header.Get("X-Auth-Token")
	return c
}

func (c *client) do(method, url, body string, header ...string) (http.Header, string) {
	request, err := http.NewRequest(method, c.storage+url, strings.NewReader(body))
	c.Expect(err).To(Succeed())
	header = append(header, "X-Auth-Token", c.token, "Content-Type", "a/b")
	for pair := range slices.Chunk(header, 2) {
		request.Header.Set(pair[0], pair[1])
	}
	response, err := http.DefaultClient.Do(request)
	c.Expect(err).To(Succeed())
	content, err := io.ReadAll(response.Body)
	c.Expect(err).To(Succeed())
	c.Expect(response.Body.Close()).To(Succeed())
	c.Expect(response.StatusCode).To(BeNumerically("<", 300), string(content))
	return response.Header, string(content)
}

func TestDataSurvivesAKill(t *testing.T) {
	dir, data := t.TempDir(), strings.Repeat("0123456789", 30000)
	server := start(t, "--data", dir, "--block-size", "64KiB", "--block-hash", "sha1")
	c := signIn(t, server)
	c.do("PUT", "/c", "")
	c.do("PUT", "/c/o", data)

	second := start(t, "--data", dir)
	c.Eventually(second).Should(gexec.Exit(1))
	c.Expect(second.Err).To(gbytes.Say("another server is using it"))
	<-server.Kill().Exited

	server = start(t, "--data", dir)
	c = signIn(t, server)
	_, body := c.do("GET", "/c/o", "")
	c.Expect(body).To(Equal(data))
	header, _ := c.do("HEAD", "/c", "")
	c.Expect(header.Get("X-Container-Block-Size") + " " + header.Get("X-Container-Block-Hash")).To(Equal("65536 sha1"))

	c.Eventually(server.Interrupt()).Should(gexec.Exit(0))
	c.Expect(server.Err).To(gbytes.Say(`msg=request method=GET path=/v1/test/c/o status=200`))
}

func TestBadSettingsAreRefused(t *testing.T) {
	users := filepath.Join(t.TempDir(), "users")
	NewWithT(t).Expect(os.WriteFile(users, []byte("a b\nc\n"), 0o600)).To(Succeed())

	for says, args := range map[string][]string{
		"not a loopback address":       {"--listen", ":0"},
		"--listen takes HOST:PORT":     {"--listen", "8080"},
		"block size -1 is not between": {"--block-size=-1"},
		"block size 0":                 {"--block-size", "0"},
		`block hash "md5"`:             {"--block-hash", "md5"},
		`unknown profile "s3"`:         {"--profile", "s3"},
		"idle timeout is negative":     {"--idle-timeout=-1s"},
		"connection limit is negative": {"--max-connections=-1"},
		"line 2":                       {"--users", users},
	} {
		g, server := NewWithT(t), start(t, args...)

		g.Eventually(server).Should(gexec.Exit(1), says)
		g.Expect(string(server.Err.Contents())).To(ContainSubstring(says))
	}
}

func TestTheServerNamesItsUsersButNotTheirKeys(t *testing.T) {
	g, users := NewWithT(t), filepath.Join(t.TempDir(), "users")
	g.Expect(os.WriteFile(users, []byte("lab:admin hush1\nlab:viewer hush2 member\nops:root hush3 reseller\n"), 0o600)).To(Succeed())

	server := start(t, "--users", users)

	g.Eventually(server.Out).Should(gbytes.Say(`\n  lab:admin \(owner\)\n  lab:viewer \(member\)\n  ops:root \(reseller\)\n`))
	g.Expect(string(server.Out.Contents())).To(And(MatchRegexp(`^.* http://\S+/v1/\n`), Not(ContainSubstring("hush"))))
}

func TestARemoteAddressNeedsUsersOrAllowRemote(t *testing.T) {
	g := NewWithT(t)

	g.Expect((&serveCommand{Listen: ":8080"}).address()).Error().To(HaveOccurred())
	g.Expect((&serveCommand{Listen: ":8080", Users: "users"}).address()).Error().To(Succeed())
	g.Expect((&serveCommand{Listen: ":8080", AllowRemote: true}).address()).Error().To(Succeed())
}
