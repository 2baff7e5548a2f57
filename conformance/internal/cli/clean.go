package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/evidence"
	"github.com/pithos-api/pithos/spec"
)

type cleanCommand struct{ serverFlags }

func (c *cleanCommand) Run(out io.Writer) error {
	config, err := c.config()
	if err != nil {
		return err
	}
	profile, err := spec.Load(spec.DefaultProfile)
	if err != nil {
		return err
	}
	session, err := c.connect(context.Background(), config, profile, out)
	if err != nil {
		return err
	}
	defer session.EndLease()

	removed, leftovers := session.Sweep()
	fmt.Fprintf(out, "Containers removed from %s: %d\n", session.StorageURL(), removed)
	if err := session.Lost(); err != nil {
		leftovers = []string{err.Error()}
	}
	if len(leftovers) > 0 {
		return errors.New(evidence.Witness{Session: session}.Text(strings.Join(leftovers, "\n")))
	}
	return nil
}
