package main

import (
	"bytes"
	"crypto/rand"
	"errors"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/onsi/gomega/gexec"
)

// noise returns random data. It does not compress, so a test can find it in the data files.
func noise(size int) string {
	data := make([]byte, size)
	_, _ = rand.Read(data) // never fails
	return string(data)
}

// try is like do, but returns a failure instead of failing the test.
func (c *client) try(method, url, body string) (status int, content string, err error) {
	request, err := http.NewRequest(method, c.storage+url, strings.NewReader(body))
	if err != nil {
		return 0, "", err
	}
	request.Header = http.Header{"X-Auth-Token": {c.token}, "Content-Type": {"a/b"}}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return 0, "", err
	}
	data, err := io.ReadAll(response.Body)
	return response.StatusCode, string(data), errors.Join(err, response.Body.Close())
}

// flipBit damages the one place in the data directory that holds part.
func flipBit(g *WithT, dir, part string) {
	files, err := filepath.Glob(filepath.Join(dir, "*", "*"))
	g.Expect(err).To(Succeed())
	flipped := 0
	for _, file := range files {
		content, err := os.ReadFile(file)
		g.Expect(err).To(Succeed())
		if i := bytes.Index(content, []byte(part)); i >= 0 && filepath.Ext(file) != ".log" {
			content[i] ^= 1
			g.Expect(os.WriteFile(file, content, 0o600)).To(Succeed())
			flipped++
		}
	}
	g.Expect(flipped).To(Equal(1))
}

func check(t *testing.T, dir string, status int) *gexec.Session {
	t.Helper()
	run := start(t, "check", "--data", dir)
	NewWithT(t).Eventually(run).Should(gexec.Exit(), "check")
	NewWithT(t).Expect(run.ExitCode()).To(Equal(status), "%s%s", run.Out.Contents(), run.Err.Contents())
	return run
}

func TestFlippedBitsAreFoundNeverServedAndRepaired(t *testing.T) {
	dir := t.TempDir()
	damaged := map[string]string{"/c/packed%20%CF%80%0A": noise(300000), "/c/small": noise(9000)}
	server := start(t, "--data", dir)
	c := signIn(t, server)
	c.do("PUT", "/c", "")
	c.do("PUT", "/c/sound", noise(50000))
	for path, data := range damaged {
		c.do("PUT", path, data)
	}
	c.Expect(check(t, dir, 1).Err).To(gbytes.Say("another server is using it"))
	c.Eventually(server.Interrupt()).Should(gexec.Exit(0))

	for _, data := range damaged {
		flipBit(c.WithT, dir, data[len(data)-100:][:16])
	}

	report := check(t, dir, damageStatus).Out
	c.Expect(report).To(gbytes.Say(`damaged: "test/c/packed π\\n": .*wrong checksum`))
	c.Expect(report).To(gbytes.Say(`damaged: "test/c/small": .*\.sst`))
	c.Expect(report).To(gbytes.Say("objects: 3, blocks: 6, damaged objects: 2, faults in the catalogue: 0"))

	server = start(t, "--data", dir)
	c = signIn(t, server)
	for path, data := range damaged {
		if status, content, err := c.try("GET", path, ""); status == http.StatusOK {
			c.Expect(err).To(HaveOccurred(), "a reply that has begun must be cut short")
			c.Expect(strings.HasPrefix(data, content)).To(BeTrue())
		} else if err == nil {
			c.Expect(status).To(Equal(http.StatusServiceUnavailable))
		}
		c.do("PUT", "/c/another-name", data)
		_, content := c.do("GET", path, "")
		c.Expect(content).To(Equal(data))
	}
	c.Eventually(server.Interrupt()).Should(gexec.Exit(0))
	check(t, dir, 0)
}

func TestCheckMakesNoDirectory(t *testing.T) {
	g, empty := NewWithT(t), t.TempDir()

	g.Expect(check(t, filepath.Join(empty, "missing"), 1).Err).To(gbytes.Say("it does not exist"))
	g.Expect(check(t, empty, 1).Err).To(gbytes.Say("it has no format.json"))

	g.Expect(os.ReadDir(empty)).To(BeEmpty())
}
