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

// Space is rewritten once more than one part in so many of it is dead.
const (
	// deadShare keeps files within 1.25 times their live data.
	deadShare = 5

	// tightDeadShare gives a full disk back even what is scattered thinly.
	tightDeadShare = 100
)

// weight is what compaction last found in a pack.
type weight struct {
	size, live int64
	damaged    bool // so it stays until a block is healed or removed
}

func (w weight) worthRewriting(share int64) bool {
	return !w.damaged && (w.live == 0 || w.size-w.live > w.size/share)
}

// Compact also resumes writing after a failure, whether or not anyone is trying to.
func (b *blocks) Compact(ctx context.Context) error {
	b.compacting.Lock()
	defer b.compacting.Unlock()

	b.db.recover(0)
	basis, err := b.db.writable()
	if err != nil {
		return err
	}
	share := int64(deadShare)
	if b.db.room.tight() {
		share = tightDeadShare
	}
	wasteful, err := b.wastefulPacks(basis, share)
	for _, p := range wasteful {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		err = errors.Join(err, b.rewritePack(basis, p))
	}
	return errors.Join(err, b.salvageIfNeeded(ctx, basis), b.db.rewrite(ctx, share))
}

// salvageIfNeeded salvages at most once a minute, since it reads all small blocks.
func (b *blocks) salvageIfNeeded(ctx context.Context, basis *instance) error {
	needed := &basis.fuse.compactions.needSalvage
	if time.Now().Before(b.salvageAfter) || !needed.Swap(false) {
		return nil
	}
	err := b.index.salvage(ctx)
	b.salvageAfter = time.Now().Add(time.Minute)
	if err != nil {
		needed.Store(true)
		return fmt.Errorf("salvaging a damaged table: %w", err)
	}
	b.db.garbage.Add(b.db.stuck.Swap(0))
	return nil
}

// wastefulPacks puts first those that need the least room to rewrite.
func (b *blocks) wastefulPacks(basis *instance, share int64) (wasteful []*pack, err error) {
	suspects, weighed := b.packs.takeSuspects()
	if b.weighedIn != basis { // any pack may hold blocks whose entries were lost
		suspects, weighed, b.weighedIn = append(suspects, weighed...), nil, basis
	}
	for _, p := range suspects {
		if failure := b.weigh(p); failure != nil {
			err = errors.Join(err, failure)
		} else {
			weighed = append(weighed, p)
		}
	}
	wasteful = slices.DeleteFunc(weighed, func(p *pack) bool { return p.weight == nil || !p.weight.worthRewriting(share) })
	slices.SortFunc(wasteful, func(p, q *pack) int {
		return cmp.Or(cmp.Compare(p.weight.live, q.weight.live), cmp.Compare(p.number, q.number))
	})
	return wasteful, err
}

func (b *blocks) weigh(p *pack) error {
	p.weight = nil
	w := weight{size: b.packs.settle(p)}
	live, err := b.index.contents(p.number)
	if err != nil {
		if !errors.Is(err, engine.ErrDamaged) {
			b.packs.markSuspect(p.number)
		}
		return err
	}
	for _, block := range live {
		if int64(block.at.offset) < w.size {
			w.live += int64(block.at.length)
		}
	}
	p.weight = &w
	return nil
}

func (b *blocks) rewritePack(basis *instance, p *pack) error {
	b.packs.seal(p)
	b.packs.settle(p)
	if err := b.evacuate(p); err != nil {
		p.weight.damaged = errors.Is(err, engine.ErrDamaged)
		return err
	}
	// Until the index is durable, a crash would bring back entries that name p. So
	// may a failure since the pack's contents were listed.
	if err := cmp.Or(b.db.write((*instance).sync), basis.fuse.failure()); err != nil {
		return err
	}
	return b.packs.remove(p)
}

// evacuate moves the live blocks of a sealed pack to the active one. It lists
// them afresh, because an upload may have added some before the seal.
func (b *blocks) evacuate(p *pack) error {
	live, err := b.index.contents(p.number)
	if err != nil || len(live) == 0 {
		return err
	}
	var size int64
	for _, block := range live {
		size += int64(block.at.length)
	}
	if err := b.db.room.rewrites.take(size); err != nil {
		return err
	}
	moved := b.newBatch()
	defer moved.abandon()

	var data []byte
	for _, block := range live {
		if data, err = b.packs.read(block.at, data); err != nil {
			return err
		}
		if err := moved.append(block.id, data, block.at); err != nil {
			return err
		}
	}
	return moved.publish()
}
