//go:build !memoryonly

package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/reference/internal/engine/postgres"
	"github.com/pithos-api/pithos/reference/internal/store"
)

type storageCommands struct {
	Check   checkCommand   `cmd:"" help:"Verify every block and record of a data directory or a deployment. Exits with 3 if any is damaged."`
	Migrate migrateCommand `cmd:"" help:"Copy a data directory into an empty deployment, or back. It can be run again after an interruption."`
}

type checkCommand struct {
	Data string `placeholder:"DIR" help:"A data directory that no server is writing to. It may be read-only."`
	deploymentFlags
}

// Validate is called by kong, so that its error counts as a bad flag.
func (c *checkCommand) Validate() error {
	if (c.Data == "") == (c.Database == "") {
		return errors.New("give either --data or --database")
	}
	return cmp.Or(c.validate(), refuseURL(c.Data))
}

func (c *checkCommand) check(progress func(done, total int64)) (reference.Findings, error) {
	ctx, stop := interruptible()
	defer stop()
	if c.Data != "" {
		return reference.Check(ctx, c.Data, progress)
	}
	e, err := c.open(ctx, postgres.Options{MustExist: true, Exclusive: true, Logger: warnings()})
	if err != nil {
		return reference.Findings{}, err
	}
	found, err := store.Check(ctx, e, store.Layout(e.Layout), progress)
	findings := reference.Findings{Objects: found.Objects, Blocks: found.Blocks}
	for object, cause := range found.All() {
		findings.Damage = append(findings.Damage, reference.Damage{Object: object, Cause: cause})
	}
	return findings, errors.Join(err, e.Close())
}

func (c *checkCommand) Run() error {
	progress, erase := progressBar("checking blocks")
	findings, err := c.check(progress)
	erase()
	if err != nil {
		return err
	}

	damaged := 0
	for _, damage := range findings.Damage {
		if damage.Object == "" {
			fmt.Printf("catalogue: %q\n", damage.Cause)
			continue
		}
		damaged++
		// Quoted, since a name may hold a line break or a terminal's escape sequence.
		fmt.Printf("damaged: %q: %q\n", damage.Object, damage.Cause)
	}
	fmt.Printf("objects: %d, blocks: %d, damaged objects: %d, faults in the catalogue: %d\n",
		findings.Objects, findings.Blocks, damaged, len(findings.Damage)-damaged)
	if damaged > 0 {
		return fmt.Errorf("%w: upload the same content again to repair an object, or delete it", errDamage)
	} else if len(findings.Damage) > 0 {
		return errDamage
	}
	return nil
}
