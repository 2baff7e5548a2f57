//go:build !memoryonly

package reference

import (
	"context"
	"errors"
	"fmt"
	"log/slog"

	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/engine/disk"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// Findings is the result of [Check].
type Findings struct {
	// Objects and Blocks are how many were read.
	Objects, Blocks int64

	// Damage is empty if all is well.
	Damage []Damage
}

// Damage is something wrong with an object or, if Object is empty, with the catalogue.
type Damage struct {
	Object string // "account/container/name"
	Cause  error
}

// Check verifies every block and record of a data directory that no server is writing to. It
// changes nothing, so a read-only copy will do. Damage is reported in the findings; an error
// means that the check could not run. Unless progress is nil, it is called for each block.
func Check(ctx context.Context, dataDir string, progress func(done, total int64)) (Findings, error) {
	dir, err := disk.Open(dataDir, disk.Options{ReadOnly: true, Logger: slog.New(slog.DiscardHandler)})
	if errors.Is(err, engine.ErrDamaged) {
		return Findings{Damage: []Damage{{Cause: err}}}, nil
	} else if err != nil {
		return Findings{}, fmt.Errorf("data directory %s: %w", dataDir, err)
	}
	if progress == nil {
		progress = func(int64, int64) {}
	}
	found, err := store.Check(ctx, dir, store.Layout(dir.Layout), progress)
	err = errors.Join(err, dir.Close())
	if err != nil {
		return Findings{}, fmt.Errorf("data directory %s: %w", dataDir, err)
	}

	findings := Findings{Objects: found.Objects, Blocks: found.Blocks}
	for object, cause := range found.All() {
		findings.Damage = append(findings.Damage, Damage{object, cause})
	}
	return findings, nil
}
