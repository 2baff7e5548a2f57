package main

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"net/http"
	"sync/atomic"
	"testing"

	. "github.com/onsi/gomega"
	"golang.org/x/sync/errgroup"
)

var exhaustive = flag.Bool("exhaustive", false, "kill the server many times")

// writer keeps changing one object. Empty data means that the object is deleted.
type writer struct {
	path                string
	answered, attempted string
}

// run writes until the server is killed.
func (w *writer) run(c *client, writes *atomic.Int64) error {
	for {
		method, size := "PUT", []int{0, 100, 5000, 40000, 300000}[rand.IntN(5)] //nolint:gosec // Test data.
		w.attempted = noise(size)
		if size == 0 {
			method = "DELETE"
		}
		status, _, err := c.try(method, w.path, w.attempted)
		if err != nil {
			return nil
		} else if status >= 300 && status != http.StatusNotFound {
			return fmt.Errorf("%s %s: status %d", method, w.path, status)
		}
		w.answered = w.attempted
		writes.Add(1)
	}
}

func (w *writer) verify(c *client) {
	status, found, err := c.try("GET", w.path, "")
	c.Expect(status, err).To(BeElementOf(http.StatusOK, http.StatusNotFound))
	if status == http.StatusNotFound {
		found = ""
	}
	c.Expect(found == w.answered || found == w.attempted).To(BeTrue(), "%s is lost or torn", w.path)
	w.answered, w.attempted = found, found
}

func TestAKillUnderLoadLosesNothing(t *testing.T) {
	kills, mostWrites := 1, 40
	if *exhaustive {
		kills, mostWrites = 20, 3000 // That is enough writes for unused blocks to be collected between kills.
	}
	dir, writers := t.TempDir(), make([]writer, 8)
	for round := 0; ; round++ {
		server := start(t, "--data", dir, "--log-level", "warn")
		c := signIn(t, server)
		c.do("PUT", "/c", "")
		for i := range writers {
			writers[i].path = fmt.Sprint("/c/", i)
			writers[i].verify(c)
		}
		if round == kills {
			return
		}

		var load errgroup.Group
		var writes atomic.Int64
		for i := range writers {
			load.Go(func() error { return writers[i].run(c, &writes) })
		}
		c.Eventually(writes.Load).Should(BeNumerically(">", mostWrites*(round+1)/kills))
		<-server.Kill().Exited

		c.Expect(load.Wait()).To(Succeed())
		check(t, dir, 0)
	}
}
