//go:build unix

package main

import (
	"io/fs"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/onsi/gomega/gexec"
)

// modesOf returns the mode of dir, as ".", and of everything in it.
func modesOf(g *WithT, dir string) map[string]fs.FileMode {
	modes := map[string]fs.FileMode{}
	g.Expect(fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		info, err := entry.Info()
		if err == nil {
			modes[name] = info.Mode()
		}
		return err
	})).To(Succeed())
	return modes
}

func setModes(g *WithT, dir string, ofFiles, ofDirectories fs.FileMode) {
	for name, old := range modesOf(g, dir) {
		mode := ofFiles
		if old.IsDir() {
			mode = ofDirectories
		}
		g.Expect(os.Chmod(filepath.Join(dir, name), mode)).To(Succeed())
	}
}

func bePrivate() OmegaMatcher { return HaveEach(BeElementOf(fs.FileMode(0o600), fs.ModeDir|0o700)) }

func TestAllThatIsWrittenIsPrivateWhateverTheUmask(t *testing.T) {
	for _, umask := range []string{"000", "022", "277"} {
		g, dir := NewWithT(t), t.TempDir()
		setModes(g, dir, 0, 0o755)
		server := startCommand(t, exec.Command("/bin/sh", "-c", "umask "+umask+` && exec "$@"`, "sh", os.Args[0], "--data", dir))
		c := signIn(t, server)
		c.do("PUT", "/c", "")
		c.do("PUT", "/c/packed", noise(50000))
		g.Eventually(server.Interrupt()).Should(gexec.Exit(0))

		modes := modesOf(g, dir)
		g.Expect(modes).To(And(HaveKeyWithValue(".", fs.ModeDir|0o755), HaveKey(HaveSuffix(".pack")), HaveKey(HaveSuffix(".sst"))))
		delete(modes, ".")
		g.Expect(modes).To(bePrivate(), "umask %s", umask)
	}
}

func TestServingAnOldDirectoryMakesOnlyItsOwnFilesPrivate(t *testing.T) {
	g, dir, outside := NewWithT(t), copyOfFormat1(t), t.TempDir()
	theirs := []string{"notes.txt", "catalogue/notes.txt", "packs/notes.txt"}
	for _, name := range theirs {
		g.Expect(os.WriteFile(filepath.Join(dir, name), nil, 0o600)).To(Succeed())
	}
	setModes(g, dir, 0o644, 0o755)
	g.Expect(os.Rename(filepath.Join(dir, "format.json"), filepath.Join(outside, "linked"))).To(Succeed())
	g.Expect(os.Symlink(filepath.Join(outside, "linked"), filepath.Join(dir, "format.json"))).To(Succeed())
	before := modesOf(g, dir)

	check(t, dir, 0)
	g.Eventually(start(t, "--data", dir, "--block-size", "4KiB")).Should(gexec.Exit(1))
	g.Expect(modesOf(g, dir)).To(Equal(before), "neither a check nor a refusal changes a mode")

	server := start(t, "--data", dir)
	signIn(t, server)
	g.Eventually(server.Interrupt()).Should(gexec.Exit(0))
	after := modesOf(g, dir)
	for _, name := range append(theirs, ".", "format.json") {
		g.Expect(after[name]).To(Equal(before[name]), name)
		delete(after, name)
	}
	g.Expect(after).To(bePrivate())
	g.Expect(modesOf(g, outside)).To(HaveKeyWithValue("linked", fs.FileMode(0o644)))
}

// unprivileged returns a directory, and a way to start pithosd as a user who is subject
// to file modes. Root is not, so under root a copy of the program runs as nobody.
func unprivileged(t *testing.T) (dir string, startAs func(args ...string) *gexec.Session) {
	g, dir := NewWithT(t), t.TempDir()
	t.Cleanup(func() { setModes(g, dir, 0o600, 0o700) }) // so that it can be removed
	if os.Geteuid() != 0 {
		return dir, func(args ...string) *gexec.Session { return start(t, args...) }
	}
	program := filepath.Join(t.TempDir(), "pithosd")
	content, err := os.ReadFile(os.Args[0])
	g.Expect(err).To(Succeed())
	g.Expect(os.WriteFile(program, content, 0o600)).To(Succeed())
	setModes(g, filepath.Dir(dir), 0o755, 0o755)

	return dir, func(args ...string) *gexec.Session {
		const nobody = 65534
		command := exec.Command(program, args...)
		command.Dir, command.SysProcAttr = "/", &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
		return startCommand(t, command)
	}
}

func TestAReadOnlySnapshotIsCheckedAndServed(t *testing.T) {
	live, objects := t.TempDir(), map[string]string{"/c/small": noise(100), "/c/packed": noise(300000)}
	c := signIn(t, start(t, "--data", live))
	c.do("PUT", "/c", "")
	for path, data := range objects {
		c.do("PUT", path, data)
	}
	c.Expect(filepath.Glob(filepath.Join(live, "catalogue", "*.sst"))).To(BeEmpty(), "all records are still in the log")

	for name, restrict := range map[string]func(g *WithT, dir string){
		"files and directories": func(g *WithT, dir string) { setModes(g, dir, 0o444, 0o555) },
		"files":                 func(g *WithT, dir string) { setModes(g, dir, 0o444, 0o777) },
		"directories":           func(g *WithT, dir string) { setModes(g, dir, 0o666, 0o555) },
		"without its lock": func(g *WithT, dir string) {
			g.Expect(os.Remove(filepath.Join(dir, "lock"))).To(Succeed())
			setModes(g, dir, 0o444, 0o555)
		},
	} {
		t.Run(name, func(t *testing.T) {
			g := NewWithT(t)
			dir, startAs := unprivileged(t)
			g.Expect(os.CopyFS(dir, os.DirFS(live))).To(Succeed())
			restrict(g, dir)
			before := filesOf(g, os.DirFS(dir))

			run := startAs("check", "--data", dir)
			g.Eventually(run).Should(gexec.Exit(0))
			g.Expect(run.Out).To(gbytes.Say("objects: 2,"))

			server := startAs("--data", dir)
			c := signIn(t, server)
			for _, write := range [][3]string{{"PUT", "/new"}, {"PUT", "/c/new", noise(50000)}, {"POST", "/c/small"}, {"DELETE", "/c/small"}} {
				status, text, err := c.try(write[0], write[1], write[2])
				g.Expect(err).To(Succeed())
				g.Expect(status).To(Equal(http.StatusServiceUnavailable))
				g.Expect(text).To(Equal("the storage is read-only: the server has no permission to write to its data directory\n"))
			}
			for path, data := range objects {
				_, content := c.do("GET", path, "")
				g.Expect(content).To(Equal(data))
			}
			g.Eventually(server.Interrupt()).Should(gexec.Exit(0))
			g.Expect(server.Err).To(gbytes.Say("read-only"))
			g.Expect(filesOf(g, os.DirFS(dir))).To(Equal(before))
		})
	}
}

func TestReadersShareADirectoryAndKeepAWriterOut(t *testing.T) {
	g := NewWithT(t)
	dir, startAs := unprivileged(t)
	g.Expect(os.CopyFS(dir, format1)).To(Succeed())
	setModes(g, dir, 0o444, 0o555)
	signIn(t, startAs("--data", dir))

	g.Eventually(startAs("check", "--data", dir)).Should(gexec.Exit(0))

	setModes(g, dir, 0o644, 0o755)
	writer := start(t, "--data", dir)
	g.Eventually(writer).Should(gexec.Exit(1))
	g.Expect(writer.Err).To(gbytes.Say("another server is using it"))
}

func TestAFileThatCannotBeReadIsNotTakenForDamage(t *testing.T) {
	dir, startAs := unprivileged(t)
	g := NewWithT(t)
	g.Expect(os.CopyFS(dir, format1)).To(Succeed())
	for _, name := range []string{"lock", "format.json", "catalogue/000005.sst", "catalogue/000007.log", "packs/00000001.pack"} {
		setModes(g, dir, 0o444, 0o555)
		g.Expect(os.Chmod(filepath.Join(dir, name), 0)).To(Succeed())

		run := startAs("check", "--data", dir)

		g.Eventually(run).Should(gexec.Exit(1), name)
		g.Expect(run.Err).To(gbytes.Say(name + ": permission denied"))
	}
}
