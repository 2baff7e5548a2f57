package disk

import (
	"context"
	"errors"
)

const (
	// Space is rewritten once more than one part in deadShare of it is dead,
	// which keeps files within 1.25 times their live data.
	deadShare = 5

	// smallSlack is how many bytes of removed small blocks are never worth a rewrite.
	smallSlack = 4 << 20
)

func (b *blocks) Compact(ctx context.Context) (err error) {
	b.compacting.Lock()
	defer b.compacting.Unlock()

	for p, size := range b.packs.takeSuspects() {
		if failure := b.compactPack(ctx, p, size); failure != nil {
			if !errors.Is(failure, errDamaged) { // which waits for the block to be healed or removed
				b.packs.markSuspect(p.number)
			}
			err = errors.Join(err, failure)
		}
	}
	return errors.Join(err, b.compactSmall(ctx))
}

func (b *blocks) compactPack(ctx context.Context, p *pack, size int64) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	live, err := b.index.contents(p.number)
	if err != nil {
		return err
	}
	dead := size
	for _, block := range live {
		dead -= int64(block.at.length)
	}
	if len(live) > 0 && dead <= size/deadShare {
		return nil
	}
	if quiet := b.packs.seal(p); !quiet {
		b.packs.markSuspect(p.number)
		return nil
	}
	if err := b.evacuate(p); err != nil {
		return err
	}
	// Until the index is durable, a crash would bring back entries that name p.
	if err := syncLog(b.index.db); err != nil {
		return err
	}
	return b.packs.remove(p)
}

// evacuate moves the live blocks of a sealed pack to the active one. It lists
// them afresh, because an upload may have added some before the seal.
func (b *blocks) evacuate(p *pack) error {
	live, err := b.index.contents(p.number)
	if err != nil {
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

// compactSmall prompts Pebble, which left idle keeps removed values for ever.
func (b *blocks) compactSmall(ctx context.Context) error {
	freed := b.smallFreed.Load()
	if freed < smallSlack {
		return nil
	}
	lower, upper := []byte{smallSpace}, []byte{smallSpace + 1}
	size, err := b.index.db.EstimateDiskUsage(lower, upper)
	if err != nil || uint64(freed) <= size/deadShare {
		return err
	}
	if err := b.index.db.Compact(ctx, lower, upper, false); err != nil {
		return err
	}
	b.smallFreed.Add(-freed)
	return nil
}
