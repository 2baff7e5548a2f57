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

// job goes to a worker's standard input, which keeps its secrets off command
// lines. Events come back on its standard output. The end of the input tells it
// to stop, so no worker outlives its parent.
type job struct {
	Ticket   target.Ticket
	Policy   gate.Policy
	Profile  string
	Document []byte
	IDs      []string
}

func newJob(session *target.Session, plan gate.Plan, checks []harness.Check) job {
	j := job{Ticket: session.Ticket(), Policy: plan.Policy, Profile: plan.Profile.Name, Document: plan.Profile.Document}
	for _, check := range checks {
		j.IDs = append(j.IDs, check.ID)
	}
	return j
}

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
	signal.Ignore(syscall.SIGPIPE) // to clean up even if the parent is gone
	var j job
	if err := json.NewDecoder(os.Stdin).Decode(&j); err != nil {
		return err
	}
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin)
		stop()
	}()

	profile, err := spec.Parse(j.Profile, j.Document)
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
