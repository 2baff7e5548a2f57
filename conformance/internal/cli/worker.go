package cli

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"slices"
	"syscall"

	"github.com/pithos-api/pithos/conformance/internal/gate"
	"github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// job is a worker's share of a run. It is sent on the worker's standard input, to keep secrets off
// command lines, and events come back on its standard output. The worker stops when its input
// ends, so it never outlives its parent.
type job struct {
	Ticket  target.Ticket
	Policy  gate.Policy
	Profile jobProfile
	IDs     []string
}

func newJob(session *target.Session, plan gate.Plan, checks []harness.Check, workers int) job {
	j := job{Ticket: session.Ticket(workers), Policy: plan.Policy, Profile: newJobProfile(plan.Profile)}
	for _, check := range checks {
		j.IDs = append(j.IDs, check.ID)
	}
	return j
}

// jobProfile is the parent's profile. A worker does not read a custom profile's folder, which may
// have been edited since the run began.
type jobProfile struct {
	Base, Name   string
	Document     []byte
	Requirements []spec.Requirement
	Features     []spec.Feature
	Custom       *spec.Custom
}

func newJobProfile(p *spec.Profile) jobProfile {
	return jobProfile{Base: baseOf(p), Name: p.Name, Document: p.Document, Requirements: p.Requirements, Features: p.Features, Custom: p.Custom}
}

func (j jobProfile) load() (*spec.Profile, error) {
	p, err := spec.Parse(j.Base, j.Document)
	if err != nil {
		return nil, err
	}
	p.Name, p.Requirements, p.Features, p.Custom = j.Name, j.Requirements, j.Features, j.Custom
	return p, nil
}

// runWorker starts a worker process, and passes on its events until it ends.
func runWorker(ctx context.Context, j job, events chan<- harness.Event) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	worker := exec.Command(self, "worker")
	worker.Stderr = os.Stderr
	in, inErr := worker.StdinPipe()
	out, outErr := worker.StdoutPipe()
	if err := errors.Join(inErr, outErr); err != nil {
		return err
	}
	if err := worker.Start(); err != nil {
		return err
	}
	err = json.NewEncoder(in).Encode(j)
	defer context.AfterFunc(ctx, func() { _ = in.Close() })()

	for decoder := json.NewDecoder(out); ; {
		var event harness.Event
		if decoder.Decode(&event) != nil {
			_, _ = io.Copy(io.Discard, out)
			return errors.Join(err, worker.Wait())
		}
		events <- event
	}
}

type workerCommand struct{}

func (*workerCommand) Run(out io.Writer) error {
	ctx, stop := interruptible()
	defer stop()
	signal.Ignore(syscall.SIGPIPE) // The worker must clean up even if its parent is gone.
	var j job
	if err := json.NewDecoder(os.Stdin).Decode(&j); err != nil {
		return err
	}
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin)
		stop()
	}()

	profile, err := j.Profile.load()
	if err != nil {
		return err
	}
	checks, err := harness.Load(profile)
	if err != nil {
		return err
	}
	session, err := target.Join(j.Ticket, profile)
	if err != nil {
		return err
	}
	checks = slices.DeleteFunc(checks, func(c harness.Check) bool { return !slices.Contains(j.IDs, c.ID) })
	encoder := json.NewEncoder(out)
	runHere(ctx, session, j.Policy, checks, func(event harness.Event) bool { return encoder.Encode(event) == nil })
	return nil
}
