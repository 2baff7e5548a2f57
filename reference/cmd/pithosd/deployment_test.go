//go:build deployment

package main

import (
	"crypto/sha256"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/onsi/gomega/gexec"

	"github.com/pithos-api/pithos/reference/internal/engine/postgres/postgrestest"
)

// sharedStorage is a deployment for one test.
type sharedStorage struct {
	*WithT
	postgrestest.Place
	t *testing.T
}

func newSharedStorage(t *testing.T) sharedStorage {
	return sharedStorage{NewWithT(t), postgrestest.New(t), t}
}

func (s sharedStorage) start(args ...string) *gexec.Session {
	command := exec.Command(os.Args[0], args...)
	command.Env = append(postgrestest.Environment(), "PITHOS_DATABASE="+s.Database, "PITHOS_BLOCKS="+s.Blocks, "PITHOS_LOG_LEVEL=warn")
	return startCommand(s.t, command)
}

// run returns what a command printed.
func (s sharedStorage) run(status int, args ...string) string {
	command := s.start(args...)
	s.Eventually(command).Should(gexec.Exit(), "%s", args)
	printed := string(command.Out.Contents()) + string(command.Err.Contents())
	s.ExpectWithOffset(1, command.ExitCode()).To(Equal(status), printed)
	return printed
}

func (s sharedStorage) stop(server *gexec.Session) {
	s.Eventually(server.Interrupt()).Should(gexec.Exit(0))
}

// digest stands for data that is too long to print.
func digest(data string) [sha256.Size]byte { return sha256.Sum256([]byte(data)) }

// ask sends a request for a path outside the storage API.
func (c *client) ask(method, path string) (status int, body string) {
	origin, _, _ := strings.Cut(c.storage, "/v1")
	request, err := http.NewRequest(method, origin+path, nil)
	c.Expect(err).To(Succeed())
	request.Header = http.Header{"X-Auth-Token": {c.token}, "X-Subject-Token": {c.token}}
	response, err := http.DefaultClient.Do(request)
	c.Expect(err).To(Succeed())
	defer response.Body.Close() //nolint:errcheck // It has been read.
	content, err := io.ReadAll(response.Body)
	c.Expect(err).To(Succeed())
	return response.StatusCode, string(content)
}

func (c *client) statusOf(method, path string) int {
	status, _, err := c.try(method, path, "")
	c.Expect(err).To(Succeed())
	return status
}

func TestDeploymentSharesTokensAndTheirRevocation(t *testing.T) {
	s := newSharedStorage(t)
	s.Blocks = "" // The blocks are then in the database.
	first, second := s.start(), s.start()
	a, b := signIn(t, first), signIn(t, second)
	data := noise(400_000)
	b.token = a.token
	a.do("PUT", "/c", "")
	a.do("PUT", "/c/o", data)
	_, read := b.do("GET", "/c/o", "")
	s.Expect(digest(read)).To(Equal(digest(data)))

	s.stop(first)
	restarted := signIn(t, s.start())
	own := restarted.token
	restarted.token = a.token
	s.Expect(restarted.statusOf("HEAD", "/c/o")).To(BeNumerically("<", 300))

	status, _ := b.ask("DELETE", "/v3/auth/tokens")
	s.Expect(status).To(Equal(http.StatusNoContent))
	s.Expect(restarted.statusOf("HEAD", "/c/o")).To(Equal(http.StatusUnauthorized))
	restarted.token = own
	s.Expect(restarted.statusOf("HEAD", "/c/o")).To(BeNumerically("<", 300))
}

func TestDeploymentTakesADirectoryAndGivesItBack(t *testing.T) {
	s, dir, back := newSharedStorage(t), copyOfFormat1(t), filepath.Join(t.TempDir(), "back")
	server, large := start(t, "--data", dir, "--log-level", "warn"), noise(60<<20)
	c := signIn(t, server)
	c.do("PUT", "/more", "")
	c.do("PUT", "/more/large", large)
	s.stop(server)
	s.Expect(s.run(1, "migrate", "to-directory", "--data", back)).To(ContainSubstring("has no deployment"))

	killed := s.start("migrate", "to-database", "--data", dir)
	s.Eventually(func() int { return s.Count("pg_tables WHERE tablename = 'pithos_blocks'") }).Should(Equal(1))
	s.Eventually(func() int { return s.Count("pithos_blocks") }).Should(BeNumerically(">", 100))
	<-killed.Kill().Exited
	s.Expect(s.run(1)).To(ContainSubstring("migration into it is unfinished"))

	copied := s.run(0, "migrate", "to-database", "--data", dir)
	s.Expect(s.run(0, "check")).To(ContainSubstring("objects: 17,"))
	s.Expect(copied).To(HavePrefix(s.run(0, "migrate", "to-directory", "--data", back)))
	s.Expect(check(t, back, 0).Out).To(gbytes.Say("objects: 17,"))

	for _, server := range []*gexec.Session{s.start("--profile", "swift"), start(t, "--data", back, "--profile", "swift")} {
		c := signIn(t, server)
		_, read := c.do("GET", "/more/large", "")
		s.Expect(digest(read)).To(Equal(digest(large)))
		c.do("DELETE", "/more/large", "")
		c.do("DELETE", "/more", "")
		readsFormat1(c)
		s.stop(server)
	}
	s.Expect(s.run(1, "migrate", "to-database", "--data", dir)).To(ContainSubstring("has other data"))
}

func TestDeploymentCheckNamesDamage(t *testing.T) {
	s := newSharedStorage(t)
	server := s.start()
	c := signIn(t, server)
	c.do("PUT", "/c", "")
	for _, size := range []int{100, 50_000, 60_000} {
		c.do("PUT", fmt.Sprint("/c/", size), noise(size))
	}
	s.stop(server)
	s.Exec("UPDATE pithos_blocks SET data = 'x' || data WHERE data IS NOT NULL")
	s.Exec("UPDATE pithos_blocks SET object = object || '-lost' WHERE object = (SELECT min(object) FROM pithos_blocks)")

	s.Expect(s.run(damageStatus, "check")).To(And(ContainSubstring(`damaged: "test/c/100"`), ContainSubstring("objects: 3, blocks: 3, damaged objects: 2,")))
}
