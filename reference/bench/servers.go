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

var serverNames = []string{"disk", "memory", "deployment", "swift", "radosgw", "nginx"}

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
	case "deployment":
		return b.startDeployment(ctx, "swift", dir, "")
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
func (b *bench) startReference(ctx context.Context, profile, dir string, settings ...string) (*server, error) {
	cmd := exec.Command(b.Pithosd, "--listen", "127.0.0.1:0", "--log-level", "warn", "--profile", profile, "--data", dir)
	cmd.Env = append(withoutSettings(os.Environ()), settings...)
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
	return slices.DeleteFunc(environment, func(setting string) bool {
		return strings.HasPrefix(setting, "PITHOS_") || strings.HasPrefix(setting, "AWS_") || strings.HasPrefix(setting, "PG")
	})
}

// runPeer starts or stops a peer, and returns the words of the first line that its script prints, the first of
// which is its URL.
func (b *bench) runPeer(name, verb, dir string) ([]string, error) {
	cmd := exec.Command(filepath.Join(b.Peers, name), verb, dir)
	cmd.Env, cmd.Stderr = append(withoutSettings(os.Environ()), "PORT="), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s %s: %w", name, verb, err)
	}
	line, _, _ := strings.Cut(strings.TrimPrefix(string(out), "URL="), "\n")
	return strings.Split(line, " "), nil
}

func (b *bench) stopPeer(name, dir string) error {
	_, err := b.runPeer(name, "stop", dir)
	return err
}

func (b *bench) startPeer(ctx context.Context, name, dir string) (*server, error) {
	words, err := b.runPeer(name, "start", dir)
	if err != nil {
		return nil, err
	}
	s := &server{client: newClient(words[0]), name: name, stop: func() error { return b.stopPeer(name, dir) }}
	if hasUser := len(words) > 1; hasUser {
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

// metric returns the sum of the reference's metrics whose names and labels start with prefix.
func (s *server) metric(ctx context.Context, prefix string) (total float64, _ error) {
	var metrics strings.Builder
	origin, _, _ := strings.Cut(s.url, "/v1")
	site := client{http: s.http, url: origin}
	if err := site.send(ctx, request{method: "GET", path: "/metrics", into: &metrics}); err != nil {
		return 0, err
	}
	for line := range strings.Lines(metrics.String()) {
		var name string
		var value float64
		if _, err := fmt.Sscan(line, &name, &value); err == nil && strings.HasPrefix(name, prefix) {
			total += value
		}
	}
	return total, nil
}
