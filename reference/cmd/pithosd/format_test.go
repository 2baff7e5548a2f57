package main

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/onsi/gomega/gexec"
)

// format1 is a data directory that an earlier release wrote. The script beside it lists its contents.
var format1 = os.DirFS("../../../fixtures/format-1/data")

func copyOfFormat1(t *testing.T) string {
	dir := t.TempDir()
	NewWithT(t).Expect(os.CopyFS(dir, format1)).To(Succeed())
	return dir
}

func filesOf(g *WithT, dir fs.FS) map[string]string {
	files := map[string]string{}
	g.Expect(fs.WalkDir(dir, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(dir, name)
		files[name] = string(content)
		return err
	})).To(Succeed())
	return files
}

func TestFormat1ReadsInFull(t *testing.T) {
	g, dir := NewWithT(t), copyOfFormat1(t)
	g.Expect(check(t, dir, 0).Out).To(gbytes.Say("objects: 16,"))
	g.Expect(maps.Equal(filesOf(g, os.DirFS(dir)), filesOf(g, format1))).To(BeTrue(), "a check changes nothing")

	readsFormat1(signIn(t, start(t, "--data", dir, "--profile", "swift")))
}

// readsFormat1 expects a server of the swift dialect to have the contents of format1.
func readsFormat1(c *client) {
	numbers := make([]string, 10000)
	for i := range numbers {
		numbers[i] = fmt.Sprint(i + 1)
	}
	packed := strings.Join(numbers, ",")

	for _, want := range []struct {
		path, data string
		header     []string
	}{
		{"", "archive\nc\nversioned\n", []string{
			"X-Account-Meta-Owner", "Ada", "X-Account-Object-Count", "16", "X-Account-Access-Control", `{"read-only":["test2:tester2"]}`,
		}},
		{"/c?prefix=part", "part/1\npart/2\n", []string{
			"X-Container-Meta-Colour", "blue", "X-Container-Read", ".r:*", "X-Container-Write", "test:tester3", "X-Container-Object-Count", "14",
		}},
		{"/c?prefix=d", "dynamic\n", nil},
		{"/c/empty", "", nil},
		{"/c/small", "hello", []string{
			"ETag", "5d41402abc4b2a76b9719d911017c592", "Content-Type", "text/plain",
			"X-Object-Meta-Kind", "greeting", "Content-Disposition", "inline", "Content-Encoding", "identity",
		}},
		{"/c/πίθος/a%20b", "jar", nil},
		{"/c/packed", packed, nil},
		{"/c/copy", packed, nil},
		{"/c/zeros", strings.Repeat("\x00", 1400000), nil},
		{"/c/expiring", "later", []string{"X-Delete-At", "9999999999"}},
		{"/c/patched", "01abc56789", []string{"ETag", "c39794c503155c546ac83e6d03b527c4"}},
		{"/c/dynamic", "onetwo", []string{"X-Object-Manifest", "c/part/"}},
		{"/c/static", "two-1,2,3", []string{"X-Static-Large-Object", "True"}},
		{"/c/link", "hello", nil},
		{"/c/static-link", "hello", nil},
		{"/c/static-link?symlink=get", "", []string{"X-Symlink-Target", "c/small", "X-Symlink-Target-Etag", "5d41402abc4b2a76b9719d911017c592"}},
		{"/versioned", "o\n", []string{"X-Versions-Location", "archive"}},
		{"/versioned/o", "second", nil},
	} {
		header, data := c.do("GET", want.path, "")
		c.Expect(data).To(Equal(want.data), "GET %s", want.path)
		for pair := range slices.Chunk(want.header, 2) {
			c.Expect(header.Get(pair[0])).To(Equal(pair[1]), "%s of %s", pair[0], want.path)
		}
	}

	c.do("DELETE", "/versioned/o", "")
	_, restored := c.do("GET", "/versioned/o", "")
	c.Expect(restored).To(Equal("first"))
}

func TestAnIncompatibleDirectoryIsRefused(t *testing.T) {
	g, dir, newer := NewWithT(t), copyOfFormat1(t), t.TempDir()
	g.Expect(os.WriteFile(filepath.Join(newer, "format.json"), []byte(`{"version": 2}`), 0o600)).To(Succeed())

	for says, args := range map[string][]string{
		"made with block size 20000, not 4096":            {"--data", dir, "--block-size", "4096"},
		"made with block hash sha256, not sha1":           {"--data", dir, "--block-hash", "sha1"},
		"it has format 2, and this server reads format 1": {"--data", newer},
	} {
		server := start(t, args...)

		g.Eventually(server).Should(gexec.Exit(1), says)
		g.Expect(string(server.Err.Contents())).To(ContainSubstring(says))
	}
	g.Expect(maps.Equal(filesOf(g, os.DirFS(dir)), filesOf(g, format1))).To(BeTrue(), "a refusal changes nothing")
}
