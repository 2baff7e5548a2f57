package store

import (
	"context"
	"testing"

	"github.com/cockroachdb/pebble/v2/vfs"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/engine/memory"
)

// cutOff fails every update after the first few, as if its process had been killed.
type cutOff struct {
	engine.Engine
	updates int
}

func (c *cutOff) Update(ctx context.Context, change func(engine.Txn) error) error {
	c.updates--
	if c.updates < 0 {
		return errHungUp
	}
	return c.Engine.Update(ctx, change)
}

func (r *rig) work(from, to int) {
	for n := from; n < to; n++ {
		_, _ = r.runStep(n) // Some steps are refused on purpose.
	}
}

func noProgress(int64, int64) {}

func TestAnInterruptedMigrationEndsAsACopyOfWhatTheSourceHasByThen(t *testing.T) {
	for updates := 1; updates <= 2; updates++ {
		source, copied := newRig(t, vfs.NewMem(), tiny), newRig(t, nil, tiny)
		source.work(0, 120)
		source.Expect(errorOf(Migrate(source.ctx(), source.engine, &cutOff{copied.engine, updates}, noProgress))).To(MatchError(errHungUp))
		source.Expect(Open(copied.engine, Options{Layout: source.layout})).Error().To(MatchError(errUnfinished))
		source.Expect(Migrate(source.ctx(), copied.engine, memory.New(), noProgress)).Error().To(MatchError(errUnfinished))
		source.work(120, 180)

		for range 2 { // The second finds a whole copy.
			source.Expect(Migrate(source.ctx(), source.engine, copied.engine, noProgress)).To(HaveField("Records", BeNumerically(">", 20)))
		}

		copied.clock.Store(source.clock.Load())
		copied.Expect(copied.state()).To(Equal(source.state()))
		copied.Expect(copied.check().Objects).To(Equal(source.check().Objects))
		source.close()
		copied.close()
	}
}

func TestAMigrationLeavesADestinationWithOtherDataAlone(t *testing.T) {
	source, other := newRig(t, nil, tiny), newRig(t, nil, tiny)
	defer source.close()
	defer other.close()
	source.work(0, 60)
	other.work(0, 30)
	before := other.state()

	source.Expect(Migrate(source.ctx(), source.engine, other.engine, noProgress)).Error().To(MatchError(errOtherData))

	other.Expect(other.state()).To(Equal(before))
	other.check()
}
