package pithostest_test

import (
	"errors"
	"fmt"
	"io"
	"math"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"sync"
	"syscall"
	"testing"
	"testing/fstest"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/pithostest"
)

type fixture struct {
	*WithT
	*pithostest.Server
}

func newFixture(t *testing.T, options ...pithostest.Option) fixture {
	return fixture{NewWithT(t), pithostest.New(t, append(options, pithostest.Seed(photos))...)}
}

type reply struct {
	Status int
	Header http.Header
	Body   string
}

// try uses a new connection, on which net/http retries nothing.
func (f fixture) try(method, path, body string, headers ...string) (reply, error) {
	request, err := http.NewRequest(method, f.StorageURL+path, strings.NewReader(body))
	f.Expect(err).To(Succeed())
	request.Header = http.Header{"X-Auth-Token": {f.Token}, "Content-Type": {"a/b"}}
	for _, header := range headers {
		name, value, _ := strings.Cut(header, ": ")
		request.Header.Set(name, value)
	}
	response, err := (&http.Transport{DisableKeepAlives: true, ExpectContinueTimeout: time.Minute}).RoundTrip(request)
	if err != nil {
		return reply{}, err
	}
	text, err := io.ReadAll(response.Body)
	return reply{response.StatusCode, response.Header, string(text)}, errors.Join(err, response.Body.Close())
}

func (f fixture) do(method, path, body string, headers ...string) reply {
	r, err := f.try(method, path, body, headers...)
	f.Expect(err).To(Succeed())
	return r
}

func TestOptions(t *testing.T) {
	f := newFixture(t, pithostest.Profile("pithos-0.16"), pithostest.BlockSize(4))

	f.Expect(f.do("HEAD", "/photos", "").Header).To(And(
		HaveKeyWithValue("X-Container-Block-Size", []string{"4"}), HaveKeyWithValue("X-Container-Policy-Versioning", []string{"auto"})))
	f.Expect(f.do("HEAD", "/photos/cat.txt", "").Header.Get("Content-Type")).To(HavePrefix("text/plain"))
}

func TestFaultsFireInQueueOrder(t *testing.T) {
	f := newFixture(t)
	second := f.Plan(pithostest.Fault{Method: "get", Path: "*/cat.txt", Skip: 1, Times: 2, Status: 503})
	never := f.Plan(pithostest.Fault{Path: "*/cat?txt", Status: 500})
	puts := f.Plan(pithostest.Fault{Method: "PUT", Times: pithostest.Always, Status: 429})

	var statuses []int
	for _, method := range []string{"GET", "HEAD", "GET", "PUT", "GET", "GET", "PUT"} {
		statuses = append(statuses, f.do(method, "/photos/cat.txt", "").Status)
	}

	f.Expect(statuses).To(Equal([]int{200, 204, 503, 429, 503, 200, 429}))
	f.Expect([]int{second.Fired(), never.Fired(), puts.Fired()}).To(Equal([]int{2, 0, 2}))
	f.Expect(f.Requests()[2]).To(And(HaveField("Fault", second.ID), HaveField("Status", 503), HaveField("Path", "/v1/test/photos/cat.txt")))
}

func TestAStatusCanComeBeforeOrAfterTheWrite(t *testing.T) {
	f, large := newFixture(t), strings.Repeat("x", 4<<20)
	f.Plan(pithostest.Fault{Method: "PUT", Times: 3, Status: 503})
	f.Plan(pithostest.Fault{Method: "PUT", Status: 504, CarriedOut: true})

	f.Expect(f.do("PUT", "/photos/new", large).Status).To(Equal(503))
	f.Expect(f.do("PUT", "/photos/new", large, "Expect: 100-continue").Status).To(Equal(503))
	f.Expect(f.do("PUT", "/missing/new", large, "Expect: 100-continue").Status).To(Equal(503))
	f.Expect(f.do("GET", "/photos/new", "").Status).To(Equal(404))

	f.Expect(f.do("PUT", "/photos/new", "stored").Status).To(Equal(504))
	f.Expect(f.do("GET", "/photos/new", "").Body).To(Equal("stored"))
	f.Expect(f.Requests()).To(HaveLen(6))
}

func TestBreaks(t *testing.T) {
	f, large := newFixture(t), strings.Repeat("0123456789", 100_000)
	f.do("PUT", "/photos/large", large)

	for _, after := range []int{0, 7, 300_001} {
		f.Plan(pithostest.Fault{Break: pithostest.Cut, After: int64(after)})
		r, err := f.try("GET", "/photos/large", "")
		f.Expect(err).To(MatchError(io.ErrUnexpectedEOF))
		f.Expect(r.Body == large[:after] && r.Header.Get("Content-Length") == "1000000").To(BeTrue(), "%d bytes came, not %d", len(r.Body), after)
	}

	f.Plan(pithostest.Fault{Break: pithostest.Reset, After: 5})
	_, err := f.try("GET", "/photos/cat.txt", "")
	f.Expect(err).To(MatchError(syscall.ECONNRESET))

	f.Plan(pithostest.Fault{Break: pithostest.ResetUpload, After: 1000})
	f.Expect(f.try("PUT", "/photos/cat.txt", large)).Error().To(HaveOccurred())
	f.Expect(f.do("GET", "/photos/cat.txt", "").Body).To(Equal("a cat, asleep"))
}

func TestABreakFiresEvenBeyondTheBodysEnd(t *testing.T) {
	f := newFixture(t)
	for _, after := range []int64{int64(len("a cat, asleep")), math.MaxInt64} {
		f.Plan(pithostest.Fault{Break: pithostest.Cut, After: after})
		r, err := f.try("GET", "/photos/cat.txt", "")
		f.Expect(err).To(MatchError(io.ErrUnexpectedEOF))
		f.Expect(r.Body).To(Equal("a cat, aslee"))
	}

	for _, way := range []pithostest.Break{pithostest.Cut, pithostest.Reset} {
		f.Plan(pithostest.Fault{Break: way, Times: 2, After: 5})
		f.Expect(f.try("HEAD", "/photos/cat.txt", "")).Error().To(HaveOccurred())
		f.Expect(f.try("PUT", "/photos/new", string(way))).Error().To(HaveOccurred())
		f.Expect(f.do("GET", "/photos/new", "").Body).To(BeEquivalentTo(way))
	}
}

func TestResetDropsADelayedRequest(t *testing.T) {
	f := newFixture(t)
	delay, failed := f.Plan(pithostest.Fault{Method: "DELETE", Delay: time.Hour}), make(chan error)
	go func() {
		_, err := f.try("DELETE", "/photos/cat.txt", "")
		failed <- err
	}()
	f.Eventually(delay.Fired).WithTimeout(time.Minute).Should(Equal(1))

	f.Reset()

	f.Eventually(failed).WithTimeout(20 * time.Second).Should(Receive(HaveOccurred()))
	f.Expect(f.do("GET", "/photos", "").Body).To(Equal("cat.txt\n"))
}

func TestConcurrentResetsAreSafe(t *testing.T) {
	f := newFixture(t)
	var resets sync.WaitGroup
	for range 4 {
		resets.Go(func() {
			for range 200 {
				f.Reset()
			}
		})
	}
	resets.Wait()

	f.Expect(f.do("GET", "/photos", "").Body).To(Equal("cat.txt\n"))
}

func TestCloseDoesNotWaitForADelayedRequest(t *testing.T) {
	f := newFixture(t)
	delay, ended := f.Plan(pithostest.Fault{Delay: time.Hour}), make(chan struct{})
	go func() {
		defer close(ended)
		_, _ = f.try("GET", "/photos", "")
	}()

	f.Eventually(delay.Fired).WithTimeout(time.Minute).Should(Equal(1))
	f.Consistently(f.Requests).Should(HaveExactElements(HaveField("Status", 0)))
	f.Close()
	f.Eventually(ended).WithTimeout(time.Minute).Should(BeClosed())
}

func TestTheClockExpiresTokensAndDatesVersions(t *testing.T) {
	f := newFixture(t, pithostest.Profile("pithos-0.16"))
	before := f.Now().Add(time.Minute).Unix()

	f.Advance(25 * time.Hour)

	f.Expect(f.do("GET", "", "")).To(And(HaveField("Status", 401), HaveField("Body", ContainSubstring("expired"))))
	f.Token = f.NewToken()
	f.do("PUT", "/photos/dog.txt", "")
	f.Expect(f.do("GET", fmt.Sprint("/photos?until=", before), "").Body).To(Equal("cat.txt\n"))
}

func TestResetPutsEverythingBack(t *testing.T) {
	f := newFixture(t, pithostest.Profile("pithos-0.16"))
	f.do("PUT", "/archive", "")
	f.do("PUT", "/photos", "", "X-Versions-Location: archive")
	f.do("PUT", "/photos/cat.txt", "changed")
	f.do("POST", "", "", "X-Account-Meta-A: b")
	f.Advance(time.Hour)
	f.Plan(pithostest.Fault{Status: 500})

	f.Reset()

	f.Expect(f.Requests()).To(BeEmpty())
	f.Expect(f.Now()).To(BeTemporally("<", time.Now().Add(time.Minute)))
	f.Expect(f.do("GET", "", "")).To(And(HaveField("Body", "photos\n"), HaveField("Header", Not(HaveKey("X-Account-Meta-A")))))
	f.Expect(f.do("GET", "/photos/cat.txt", "").Body).To(Equal("a cat, asleep"))
	f.Expect(f.do("GET", "/photos/cat.txt?version=list&format=xml", "").Body).NotTo(MatchRegexp("<version.*<version"))
}

// failing is a test whose Fatalf panics with the message.
type failing struct{ *testing.T }

func (failing) Fatalf(format string, args ...any) { panic(fmt.Sprintf(format, args...)) }

func TestAMistakeFailsTheTestAndSaysWhy(test *testing.T) {
	t := failing{test}
	plan := func(f pithostest.Fault) func() { return func() { pithostest.New(t).Plan(f) } }
	for says, mistake := range map[string]func(){
		`unknown profile "s3"`:    func() { pithostest.New(t, pithostest.Profile("s3")) },
		"block size 0":            func() { pithostest.New(t, pithostest.BlockSize(0)) },
		`"loose.txt": it is not`:  func() { pithostest.New(t, pithostest.Seed(fstest.MapFS{"loose.txt": {}, ".hidden": {}})) },
		"reading the seed":        func() { pithostest.New(t, pithostest.Seed(os.DirFS("missing"))) },
		`"link": a link cannot`:   func() { pithostest.New(t, pithostest.Seed(fstest.MapFS{"link": {Mode: os.ModeSymlink}})) },
		"only forward":            func() { pithostest.New(t).Advance(-time.Second) },
		"it needs a delay":        plan(pithostest.Fault{Method: "GET"}),
		"must start with / or *":  plan(pithostest.Fault{Path: "photos/cat.txt", Status: 500}),
		"bytes needs a break":     plan(pithostest.Fault{Status: 500, After: 1}),
		"status must be from 200": plan(pithostest.Fault{Status: 42}),
	} {
		NewWithT(test).Expect(mistake).To(PanicWith(ContainSubstring(says)))
	}
}

func TestItPullsInNeitherPebbleNorGinkgo(t *testing.T) {
	g := NewWithT(t)
	imports, err := exec.Command("go", "list", "-deps", ".").Output()
	g.Expect(err).To(Succeed())
	g.Expect(string(imports)).To(And(ContainSubstring("fasthttp"), Not(MatchRegexp("pebble|ginkgo|gomega|prometheus|kin-openapi"))))
}

func TestFaultsAndRequestsCanBeDropped(t *testing.T) {
	f := newFixture(t)
	f.Plan(pithostest.Fault{Times: pithostest.Always, Status: 503})
	f.Expect(f.do("GET", "/photos/cat.txt", "").Status).To(Equal(503))

	f.DropFaults()
	f.DropRequests()

	f.Expect(f.do("GET", "/photos", "").Status).To(Equal(200))
	f.Expect(f.Requests()).To(ConsistOf(HaveField("Path", "/v1/test/photos")))
}
