package faults

import (
	"errors"
	"fmt"
	"maps"
	"net"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/wire"
	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/spec"
)

func TestEachShippedBugIsListedOnceAndRecorded(t *testing.T) {
	g := NewWithT(t)
	var fixes []string
	for i, round := range Rounds() {
		if i < len(Rounds())-1 {
			g.Expect(round).To(HaveLen(20))
		} else { // The last round has the fixes that were left.
			g.Expect(len(round)).To(BeNumerically("<=", 20))
		}
		for _, bug := range round {
			g.Expect(fixes).NotTo(ContainElement(bug.Origin.Fix))
			fixes = append(fixes, bug.Origin.Fix)
		}
	}
	g.Expect(slices.Collect(maps.Keys(record))).To(ConsistOf(fixes))
}

// A fault that cannot fire would count as a miss, and would say nothing about the suite.
func TestEachShippedBugChangesAnAnswer(t *testing.T) {
	profiles := map[string]*spec.Profile{}
	for _, name := range spec.Names() {
		profile, err := spec.Load(name)
		NewWithT(t).Expect(err).To(Succeed())
		profiles[name] = profile
	}
	for _, bug := range slices.Concat(Rounds()...) {
		t.Run(bug.Title(), func(t *testing.T) {
			t.Parallel()
			profile := profiles[bug.Origin.Profile]
			for id := range strings.FieldsSeq(bug.On) {
				if id != "*" && !slices.ContainsFunc(profile.Operations, func(op *spec.Operation) bool { return op.ID == id }) {
					t.Errorf("%s has no operation %s", profile.Name, id)
				}
			}
			if reply := runWitness(t, profile, Fault{}, bug.witness); !bug.witness.right(reply) {
				t.Errorf("without the fault, the reply is wrong:\n%s", reply)
			}
			if reply := runWitness(t, profile, bug.Fault(), bug.witness); bug.witness.right(reply) {
				t.Errorf("with the fault, the reply is still right:\n%s", reply)
			}
		})
	}
}

// runWitness runs a witness on a new server behind a fault, and returns the last reply as text.
func runWitness(t *testing.T, profile *spec.Profile, fault Fault, w witness) string {
	t.Helper()
	sender := &witnessSender{WithT: NewWithT(t), origin: startPlanted(t, profile, fault), tokens: map[caller]string{}}
	sender.client.Timeout, sender.client.BodyLimit = time.Minute, 1<<20
	defer sender.client.StopReusing()

	// The proxy plants no fault in this set-up, since it does not come from a check.
	const setUp = "pithos-conformance"
	for who, user := range map[caller][]string{
		firstUser:  {"X-Auth-User: test:tester", "X-Auth-Key: testing"},
		secondUser: {"X-Auth-User: test2:tester2", "X-Auth-Key: testing2"},
	} {
		sender.tokens[who] = sender.mustDo(send("GET //v1/", user...).by(nobody), setUp).Header.Get("X-Auth-Token")
	}
	sender.mustDo(send("PUT /c"), setUp)
	sender.mustDo(send("PUT /c/o").with("0123456789"), setUp)

	last := len(w.steps) - 1
	for _, s := range w.steps[:last] {
		sender.mustDo(s, ofACheck)
	}
	reply := sender.do(w.steps[last], ofACheck)
	return fmt.Sprintf("%d\n%s\n%s", reply.Status, strings.ReplaceAll(reply.Header.String(), "\r", ""), reply.Body)
}

// startPlanted starts a reference server behind a fault, and returns the proxy's origin.
func startPlanted(t *testing.T, profile *spec.Profile, fault Fault) string {
	t.Helper()
	g := NewWithT(t)
	server, err := reference.New(reference.Config{Profile: profile.Name, BlockSize: BlockSize})
	g.Expect(err).To(Succeed())
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	g.Expect(err).To(Succeed())
	served := make(chan error, 1)
	go func() { served <- server.Serve(listener) }()
	proxy, err := Start(profile, "http://"+listener.Addr().String(), fault)
	g.Expect(err).To(Succeed())
	t.Cleanup(func() { g.Expect(errors.Join(proxy.Close(), server.Close(), <-served)).To(Succeed()) })
	return proxy.URL
}

// witnessSender sends the steps of one witness.
type witnessSender struct {
	*WithT
	client     wire.Client
	origin     string
	tokens     map[caller]string
	publicPath string
	version    string
}

func (w *witnessSender) mustDo(s step, userAgent string) wire.Response {
	reply := w.do(s, userAgent)
	w.Expect(reply.Status).To(BeNumerically("<", 300), "%s %s: %s", s.method, s.target, reply.Body)
	return reply
}

func (w *witnessSender) do(s step, userAgent string) wire.Response {
	request := &wire.Request{Origin: w.origin, Method: s.method, Target: witnessAccount + s.target, Body: s.body}
	// The reference's identifier of a version is its time in microseconds.
	seconds := replace(`\d{6}$`, ".$0")(w.version)
	request.Target = strings.NewReplacer(lastVersion, w.version, lastVersionTime, seconds).Replace(request.Target)
	switch {
	case s.target == publicURL:
		request.Target = w.publicPath
	case strings.HasPrefix(s.target, "//"):
		request.Target = s.target[1:]
	}

	header := wire.Header{}.With("Host", strings.TrimPrefix(w.origin, "http://")).With("User-Agent", userAgent)
	if s.caller != nobody {
		header = header.With("X-Auth-Token", w.tokens[s.caller])
	}
	if s.method == http.MethodPut { // Pithos refuses an upload without a type.
		header = header.With("Content-Type", "application/octet-stream")
	}
	for _, line := range s.headers {
		name, value, _ := strings.Cut(line, ": ")
		header = header.With(name, value)
	}
	if header.Has("Transfer-Encoding") {
		request.ChunkSize = len(s.body)
	} else {
		header = header.With("Content-Length", strconv.Itoa(len(s.body)))
	}
	request.Header = header

	reply, err := w.client.Do(request)
	w.Expect(err).To(Succeed())
	if public, ok := reply.Header.Lookup("X-Object-Public"); ok {
		w.publicPath = strings.TrimPrefix(public, w.origin)
	}
	if version, ok := reply.Header.Lookup("X-Object-Version"); ok {
		w.version = version
	}
	return reply
}
