package disk

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// A pack or the catalogue is rewritten once more than 1/n of it is dead, with these values of n.
const (
	// deadShare keeps files within 1.25 times their live data.
	deadShare = 5

	// tightDeadShare applies on a nearly full disk, where even a little space is worth recovering.
	tightDeadShare = 100
)

// packUsage is how much of a pack was live when compaction last measured it.
type packUsage struct {
	size, live int64
	damaged    bool // the pack cannot be rewritten until the damaged block is repaired or removed
}

func (u packUsage) worthRewriting(share int64) bool {
	return !u.damaged && (u.live == 0 || u.size-u.live > u.size/share)
}

// Compact rewrites the packs and tables that hold too many dead bytes. It also resumes writing
// after a failure, even if no write is waiting.
func (b *blocks) Compact(ctx context.Context) error {
	b.compacting.Lock()
	defer b.compacting.Unlock()

	b.db.recover(0)
	inst, err := b.db.writable()
	if err != nil {
		return err
	}
	share := int64(deadShare)
	if b.db.space.nearlyFull() {
		share = tightDeadShare
	}
	wasteful, err := b.wastefulPacks(inst, share)
	for _, p := range wasteful {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		err = errors.Join(err, b.rewritePack(inst, p))
	}
	return errors.Join(err, b.salvageIfNeeded(ctx, inst), b.db.rewrite(ctx, share))
}

// salvageIfNeeded cuts damage out of the tables of small blocks, if any was found. It does so at
// most once a minute, since that means reading all small blocks.
func (b *blocks) salvageIfNeeded(ctx context.Context, inst *instance) error {
	needed := &inst.failsafe.compactions.needSalvage
	if time.Now().Before(b.salvageAfter) || !needed.Swap(false) {
		return nil
	}
	err := b.index.salvage(ctx)
	b.salvageAfter = time.Now().Add(time.Minute)
	if err != nil {
		needed.Store(true)
		return fmt.Errorf("salvaging a damaged table: %w", err)
	}
	b.db.garbage.Add(b.db.stuckGarbage.Swap(0))
	return nil
}

// wastefulPacks returns the packs that are worth rewriting, with the least live data first,
// since that needs the least free space.
func (b *blocks) wastefulPacks(inst *instance, share int64) (wasteful []*pack, err error) {
	stale, measured := b.packs.takeStale()
	if b.measuredIn != inst {
		// The database was reopened, so any pack may hold blocks whose index entries were lost.
		stale = append(stale, measured...)
		measured = nil
		b.measuredIn = inst
	}
	for _, p := range stale {
		if failure := b.measure(p); failure != nil {
			err = errors.Join(err, failure)
		} else {
			measured = append(measured, p)
		}
	}
	wasteful = slices.DeleteFunc(measured, func(p *pack) bool { return p.usage == nil || !p.usage.worthRewriting(share) })
	slices.SortFunc(wasteful, func(p, q *pack) int {
		return cmp.Or(cmp.Compare(p.usage.live, q.usage.live), cmp.Compare(p.number, q.number))
	})
	return wasteful, err
}

func (b *blocks) measure(p *pack) error {
	p.usage = nil
	u := packUsage{size: b.packs.publishWriters(p)}
	live, err := b.index.contents(p.number)
	if err != nil {
		if !errors.Is(err, engine.ErrDamaged) {
			b.packs.markStale(p.number)
		}
		return err
	}
	for _, block := range live {
		if int64(block.at.offset) < u.size {
			u.live += int64(block.at.length)
		}
	}
	p.usage = &u
	return nil
}

func (b *blocks) rewritePack(inst *instance, p *pack) error {
	b.packs.seal(p)
	b.packs.publishWriters(p)
	if err := b.evacuate(p); err != nil {
		p.usage.damaged = errors.Is(err, engine.ErrDamaged)
		return err
	}
	// Sync the index first, or a crash would bring back entries that point into p. Keep p also if
	// the database has failed since p's blocks were listed, because it may have lost their new
	// entries.
	if err := cmp.Or(b.db.write((*instance).sync), inst.failsafe.failure()); err != nil {
		return err
	}
	return b.packs.remove(p)
}

// evacuate moves the live blocks of a sealed pack to the active pack. It lists them again,
// because an upload may have added blocks before the pack was sealed.
func (b *blocks) evacuate(p *pack) error {
	live, err := b.index.contents(p.number)
	if err != nil || len(live) == 0 {
		return err
	}
	var size int64
	for _, block := range live {
		size += int64(block.at.length)
	}
	if err := b.db.space.rewrites.take(size); err != nil {
		return err
	}
	moved := b.newBatch()
	defer moved.abandon()

	var data []byte
	for _, block := range live {
		data, err = b.packs.read(block.at, data)
		if err != nil {
			return err
		}
		if err := moved.append(block.id, data, block.at); err != nil {
			return err
		}
	}
	return moved.publish()
}
