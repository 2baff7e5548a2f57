//go:build deployment

package main

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gexec"
	"golang.org/x/sync/errgroup"
)

// fleet is three servers of one deployment, under load.
type fleet struct {
	sharedStorage
	servers [3]*gexec.Session
	clients [3]atomic.Pointer[client]
	stalled atomic.Int32 // the index of a server that gets no more requests, or -1

	// common is blocks that many objects have, so that uploads rely on blocks that others are deleting.
	common []string

	writes atomic.Int64
	ended  atomic.Bool
}

func (f *fleet) startServer(i int) {
	f.servers[i] = f.start("--profile", "swift")
	f.clients[i].Store(signIn(f.t, f.servers[i]))
}

func (f *fleet) anyClient() *client {
	for {
		if i := rand.IntN(len(f.clients)); int32(i) != f.stalled.Load() { //nolint:gosec // Test data.
			return f.clients[i].Load()
		}
	}
}

//nolint:gosec // Test data.
func (f *fleet) newData() string {
	switch rand.IntN(6) {
	case 0:
		return ""
	case 1, 2:
		return noise(1 + rand.IntN(9000))
	case 3:
		return f.common[rand.IntN(len(f.common))]
	case 4:
		return noise(700_000)
	}
	return f.common[rand.IntN(len(f.common))] + f.common[rand.IntN(len(f.common))] + noise(rand.IntN(40_000))
}

// register is an object with one writer. Empty data means that it is deleted.
type register struct {
	path     string
	answered [sha256.Size]byte

	// unanswered writes may take effect at any later time, as when a stalled server wakes.
	unanswered map[[sha256.Size]byte]bool
}

func (r *register) write(c *client, data string) (answered bool, _ error) {
	method := "PUT"
	if data == "" {
		method = "DELETE"
	}
	status, body, err := c.try(method, r.path, data)
	switch {
	case err != nil || status == http.StatusServiceUnavailable:
		r.unanswered[digest(data)] = true
		return false, nil
	case status < 300 || method == "DELETE" && status == http.StatusNotFound:
		r.answered = digest(data)
		return true, nil
	}
	return false, fmt.Errorf("%s %s: %d %s", method, r.path, status, body)
}

// read fails if the object is not what was last written.
func (r *register) read(c *client) (answered bool, _ error) {
	status, data, err := c.try("GET", r.path, "")
	if err != nil || status == http.StatusServiceUnavailable {
		return false, nil
	}
	if status == http.StatusNotFound {
		data = ""
	}
	if sum := digest(data); sum != r.answered && !r.unanswered[sum] {
		return true, fmt.Errorf("GET %s gave %d and %d bytes that are not those of its last write", r.path, status, len(data))
	}
	return true, nil
}

// keepWriting writes through any server, and reads back through any other.
func (f *fleet) keepWriting(r *register) error {
	for !f.ended.Load() {
		answered, err := r.write(f.anyClient(), f.newData())
		if err != nil {
			return err
		} else if answered {
			f.writes.Add(1)
		}
		// The object is not written again until it has been read, so that a write without its data is found.
		for began := time.Now(); ; time.Sleep(100 * time.Millisecond) {
			if answered, err := r.read(f.anyClient()); err != nil {
				return err
			} else if answered {
				break
			} else if time.Since(began) > time.Minute {
				return fmt.Errorf("%s can no longer be read", r.path)
			}
		}
	}
	return nil
}

func (f *fleet) goesOn(after string) {
	f.EventuallyWithOffset(1, f.writes.Load).Should(BeNumerically(">", f.writes.Load()+150), after)
}

// reports waits until every server's health check, and its answer to a request, say this.
func (f *fleet) reports(status int, text string) {
	for i := range f.clients {
		c := f.clients[i].Load()
		f.EventuallyWithOffset(1, func() string { return fmt.Sprint(c.ask("GET", "/healthcheck")) }).Should(And(HavePrefix(strconv.Itoa(status)), ContainSubstring(text)))
		f.ExpectWithOffset(1, c.statusOf("GET", "")).To(Equal(status))
	}
}

func (f *fleet) runPeer(name, verb string) {
	output, err := exec.Command("../../../fixtures/peers/"+name, verb, filepath.Join(os.Getenv("PEERS_DIR"), name)).CombinedOutput()
	f.Expect(err).To(Succeed(), "%s", output)
}

func (f *fleet) bucketProcess() *os.Process {
	text, err := os.ReadFile(filepath.Join(os.Getenv("PEERS_DIR"), "seaweedfs", "run", "weed.pid"))
	f.Expect(err).To(Succeed())
	pid, err := strconv.Atoi(strings.TrimSpace(string(text)))
	f.Expect(err).To(Succeed())
	process, err := os.FindProcess(pid)
	f.Expect(err).To(Succeed())
	return process
}

func (f *fleet) suffer() {
	for i := range f.servers {
		<-f.servers[i].Kill().Exited
		f.startServer(i)
		f.goesOn("a kill")
	}

	// The first stall is too short for the session to expire.
	for _, outlastsSession := range []bool{false, true} {
		f.stalled.Store(0)
		f.servers[0].Signal(syscall.SIGSTOP)
		f.goesOn("a stall")
		if outlastsSession {
			f.Eventually(func() int { return f.Count("pithos_sessions") }).WithPolling(time.Second).Should(Equal(2))
			f.goesOn("the end of a stalled server's session")
		}
		f.servers[0].Signal(syscall.SIGCONT)
		f.stalled.Store(-1)
		f.goesOn("a stalled server's waking")
	}

	f.runPeer("postgres", "stop")
	f.reports(http.StatusServiceUnavailable, "the database does not answer")
	f.runPeer("postgres", "start")
	f.reports(http.StatusOK, "OK")
	f.goesOn("a crash of the database")

	bucket := f.bucketProcess()
	f.Expect(bucket.Signal(syscall.SIGSTOP)).To(Succeed())
	f.t.Cleanup(func() { _ = bucket.Signal(syscall.SIGCONT) })
	f.reports(http.StatusServiceUnavailable, "the bucket does not answer")
	f.Expect(bucket.Signal(syscall.SIGCONT)).To(Succeed())
	f.reports(http.StatusOK, "OK")
	f.goesOn("a pause of the bucket")
}

func TestDeploymentLosesNothingInOutagesAndFreesItsSpace(t *testing.T) {
	f := &fleet{sharedStorage: newSharedStorage(t)}
	f.stalled.Store(-1)
	for range 40 {
		f.common = append(f.common, noise(128<<10))
	}
	for i := range f.servers {
		f.startServer(i)
	}
	f.anyClient().do("PUT", "/c", "")
	registers := make([]register, 24)
	var load errgroup.Group
	for i := range registers {
		registers[i] = register{path: fmt.Sprint("/c/", i), answered: digest(""), unanswered: map[[sha256.Size]byte]bool{}}
		load.Go(func() error { return f.keepWriting(&registers[i]) })
	}
	defer f.ended.Store(true)

	f.suffer()

	f.ended.Store(true)
	f.Expect(load.Wait()).To(Succeed())
	for i := range registers {
		f.Expect(registers[i].read(f.anyClient())).To(BeTrue(), registers[i].path)
	}
	for _, server := range f.servers {
		f.Expect(string(server.Err.Contents())).NotTo(ContainSubstring("testing"), "the passwords are in no log")
		f.stop(server)
	}
	f.run(0, "check")

	f.startServer(0)
	for i := range registers {
		f.Expect(registers[i].write(f.clients[0].Load(), "")).To(BeTrue())
	}
	left := func() []int {
		return []int{f.Count("pithos_blocks"), f.Count("pithos_holds"), len(f.Objects()), f.Count("pithos_entries")}
	}
	f.Eventually(left).WithPolling(time.Second).Should(HaveExactElements(0, 0, 0, 2), "only the account and the container may be left")
	t.Logf("acknowledged writes: %d", f.writes.Load())
}
