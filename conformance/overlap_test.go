package conformance_test

import (
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/faults"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

// crowd counts the checks that have a request under way.
type crowd struct {
	mu     sync.Mutex
	checks map[string]int
	most   int
}

func (c *crowd) enter(call *faults.Call) (size int, leave func()) {
	check := call.Header.Get("User-Agent")
	c.mu.Lock()
	defer c.mu.Unlock()
	if !strings.Contains(check, "(") { // The request is the suite's own.
		return 0, func() {}
	}
	if c.checks == nil {
		c.checks = map[string]int{}
	}
	c.checks[check]++
	c.most = max(c.most, len(c.checks))
	return len(c.checks), func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.checks[check]--
		if c.checks[check] == 0 {
			delete(c.checks, check)
		}
	}
}

func (c *crowd) largest() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.most
}

func runThrough(t *testing.T, do func(*faults.Call), args ...string) command {
	t.Helper()
	profile := loadProfile(t, spec.DefaultProfile)
	return start(t, append(through(plant(t, profile, faults.Fault{On: "*", Do: do}), profile), args...)...)
}

// distance is just enough for the suite to take a server for distant.
const distance = 12 * time.Millisecond

func TestChecksOverlapUpToTheLimit(t *testing.T) {
	t.Parallel()
	for limit, most := range map[string]OmegaMatcher{"1": Equal(1), "3": BeElementOf(2, 3)} {
		var seen crowd
		run := runThrough(t, func(c *faults.Call) {
			_, leave := seen.enter(c)
			defer leave()
			time.Sleep(distance / 3)
			c.Forward()
		}, "--only", "object.range", "--parallel", limit).exits(0)

		run.Expect(seen.largest()).To(most)
	}
}

func TestAServerThatFailsUnderLoadGetsTheVerdictThatItWouldAlone(t *testing.T) {
	t.Parallel()
	var seen crowd
	run := runThrough(t, func(c *faults.Call) {
		size, leave := seen.enter(c)
		defer leave()
		time.Sleep(distance / 3)
		if size > 1 && c.Method == http.MethodGet {
			c.Answer(http.StatusInternalServerError)
		} else {
			c.Forward()
		}
	}, "--only", "object.range").exits(0)

	run.Expect(run.report().Retried).To(BeNumerically(">", 0))
	run.Expect(run.output()).To(ContainSubstring("failed among others, and passed alone"))
}

// Swift may cache an account's old metadata, if another request reads it during a POST.
func TestAStaleAccountAmongOtherChecksIsNoFailure(t *testing.T) {
	t.Parallel()
	var stale atomic.Bool
	run := runThrough(t, func(c *faults.Call) {
		time.Sleep(distance / 3)
		c.Forward()
		for _, f := range c.Reply.Header {
			if strings.HasPrefix(f.Name, "X-Account-Meta-") && !stale.Swap(true) {
				c.Reply.Header = c.Reply.Header.Without(f.Name)
			}
		}
	}, "--only", "account.meta.set,object.range").exits(0)

	run.Expect(run.report().Retried).To(Equal(1))
}

func TestAServerThatStopsAnsweringEndsTheRun(t *testing.T) {
	t.Parallel()
	var answered atomic.Int64
	released := make(chan struct{})
	defer close(released)
	run := runThrough(t, func(c *faults.Call) {
		if c.Method == http.MethodPut && answered.Add(1) > 50 {
			<-released
		}
		c.Forward()
	}, "--timeout", "500ms", "--skip", "bulk").exits(1)

	run.Expect(run.report().Reason).To(ContainSubstring("unresponsive"))
	run.Expect(answered.Load()).To(BeNumerically("<", 400))
}

func TestAFailureThatOverlapDoesNotExplainIsRetriedOnlyAFewTimes(t *testing.T) {
	t.Parallel()
	var refused atomic.Int64
	run := runThrough(t, func(c *faults.Call) {
		time.Sleep(distance / 3)
		if c.Header.Has("Range") {
			refused.Add(1)
			c.Answer(http.StatusInternalServerError)
		} else {
			c.Forward()
		}
	}, "--only", "object.range.single,object.range.suffix,object.range.open").exits(1)

	run.Expect(run.report().Totals.Pass).To(BeZero())
	checks := len(run.ids(reports.Fail)) - 1 // One is the departure from the description.
	run.Expect(refused.Load()).To(BeNumerically("~", checks+2, 1))
}

// A distant server's sequences are rehearsed side by side, and the reads after a step are sent at once.
func TestSequencesFindABugInADistantServer(t *testing.T) {
	t.Parallel()
	const check = "model.sequence/uploads-and-reads"
	var underWay, most atomic.Int64
	profile := loadProfile(t, spec.DefaultProfile)
	faulty := plant(t, profile, faults.Fault{On: "*", Do: func(c *faults.Call) {
		isOfCheck := strings.Contains(c.Header.Get("User-Agent"), check)
		if isOfCheck && c.Method == http.MethodPut {
			most.Store(max(most.Load(), underWay.Add(1)))
			defer underWay.Add(-1)
			time.Sleep(distance)
		}
		c.Forward()
		if isOfCheck && c.Method == http.MethodHead && c.Reply.Header.Has("X-Container-Object-Count") {
			c.Reply.Header = c.Reply.Header.With("X-Container-Object-Count", "99")
		}
	}})
	forward := &httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) {
		time.Sleep(distance)
		r.Out.URL.Scheme, r.Out.URL.Host = "http", strings.TrimPrefix(faulty.URL, "http://")
	}}
	distant := httptest.NewServer(forward)
	defer distant.Close()

	run := start(t, "run", "--url", distant.URL, "--only", check+",object.range.single,object.range.suffix").exits(1)

	run.Expect(run.ids(reports.Fail)).To(ContainElement(check))
	run.Expect(most.Load()).To(BeNumerically(">", 1))
}
