package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

var serverNames = []string{"disk", "memory", "swift", "radosgw", "nginx"}

// otherBuild ends the name of a server that runs the build given with --against.
const otherBuild = ", other build"

// speedServers returns the names of the servers of the speed part, in the order of their turns.
func (b *bench) speedServers() (names []string) {
	for _, name := range b.Servers {
		names = append(names, name)
		if b.Against != "" && (name == "disk" || name == "memory") {
			names = append(names, name+otherBuild)
		}
	}
	return names
}

// server is a running server, and a client that has signed in to it.
type server struct {
	*client
	name    string
	process *exec.Cmd // of the reference
	stop    func() error

	file *file // the file that is changed and sent again, once it has been stored
}

func (s *server) isReference() bool { return s.process != nil }

// cpu returns the processor time that the reference took, once it has stopped.
func (s *server) cpu() time.Duration {
	return s.process.ProcessState.UserTime() + s.process.ProcessState.SystemTime()
}

// isSlow reports whether the server takes minutes to store what the others store in seconds.
func (s *server) isSlow() bool { return s.name == "swift" || s.name == "radosgw" }

// start starts the named server. The reference runs its Swift dialect, so that all servers get
// the same requests.
func (b *bench) start(ctx context.Context, name string) (*server, error) {
	switch dir := filepath.Join(b.workDir, name); name {
	case "disk":
		return b.startReference(ctx, "swift", dir)
	case "memory":
		return b.startReference(ctx, "swift", "")
	case "disk" + otherBuild, "memory" + otherBuild:
		other := *b
		other.Pithosd, other.workDir = b.Against, filepath.Join(b.workDir, "against")
		s, err := other.start(ctx, strings.TrimSuffix(name, otherBuild))
		if err == nil {
			s.name = name
		}
		return s, err
	default:
		return b.startPeer(ctx, name, dir)
	}
}

// startReference returns once the server has answered. An empty dir means memory.
func (b *bench) startReference(ctx context.Context, profile, dir string) (*server, error) {
	cmd := exec.Command(b.Pithosd, "--listen", "127.0.0.1:0", "--log-level", "warn", "--profile", profile, "--data", dir)
	cmd.Env = withoutSettings(os.Environ())
	cmd.Stderr = os.Stderr
	out, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	s := &server{name: "disk", process: cmd, stop: func() error { return errors.Join(cmd.Process.Signal(os.Interrupt), cmd.Wait()) }}
	if dir == "" {
		s.name = "memory"
	}
	line, err := bufio.NewReader(out).ReadString('\n')
	if err == nil {
		s.client = newClient(strings.TrimSpace(line[strings.LastIndex(line, " ")+1:]))
		err = s.signIn(ctx)
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("starting %s: %w", b.Pithosd, err), s.stop())
	}
	return s, nil
}

// withoutSettings removes the variables that would change the defaults of the server or the suite.
func withoutSettings(environment []string) []string {
	return slices.DeleteFunc(environment, func(setting string) bool { return strings.HasPrefix(setting, "PITHOS_") })
}

func (b *bench) startPeer(ctx context.Context, name, dir string) (*server, error) {
	script := func(verb string) (string, error) {
		cmd := exec.Command(filepath.Join(b.Peers, name), verb, dir)
		cmd.Env, cmd.Stderr = append(os.Environ(), "PORT="), os.Stderr
		out, err := cmd.Output()
		return string(out), err
	}
	out, err := script("start")
	if err != nil {
		return nil, fmt.Errorf("starting %s: %w", name, err)
	}
	line, _, _ := strings.Cut(strings.TrimPrefix(out, "URL="), "\n")
	url, _, hasUser := strings.Cut(line, " ")
	s := &server{client: newClient(url), name: name, stop: func() error { _, err := script("stop"); return err }}
	if hasUser {
		if err := s.signIn(ctx); err != nil {
			return nil, errors.Join(err, s.stop())
		}
	}
	return s, nil
}

// withReference runs use against a reference server of the pithos dialect.
func (b *bench) withReference(ctx context.Context, dir string, use func(*server) error) error {
	s, err := b.startReference(ctx, "pithos", dir)
	if err != nil {
		return err
	}
	return errors.Join(use(s), s.stop())
}
