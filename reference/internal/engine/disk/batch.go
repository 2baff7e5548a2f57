package disk

import (
	"errors"
	"hash/crc32"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// maxUnsynced is how many packs a batch may write to before it must sync them and index its blocks.
const maxUnsynced = 8

// batch writes the blocks of one upload or compaction to packs. It adds them to the index only
// once they are durable, so another upload that finds a block in the index can rely on it.
type batch struct {
	packs *packs
	index *index

	// mu is needed because compaction may publish the batch of a stalled upload, from another
	// goroutine.
	mu        sync.Mutex
	written   []placedBlock
	usedPacks []*pack // the packs that list this batch among their writers
	failure   error   // once set, the batch accepts no more blocks

	length      int             // the bytes appended so far
	runsStarted int             // the runs whose writes have started
	filling     *run            // the run that is being filled
	inFlight    *errgroup.Group // the writes of runs in progress
}

func (b *blocks) newBatch() *batch { return &batch{packs: b.packs, index: b.index} }

func (b *batch) append(id engine.ID, data []byte, replaces location) error {
	block := placedBlock{id, location{length: uint32(len(data)), checksum: crc32.Checksum(data, castagnoli)}, replaces}
	return b.step(func() error {
		taken, err := b.gather(block, data)
		if !taken && err == nil {
			err = b.write(block, data)
		}
		if err == nil && len(b.usedPacks) >= maxUnsynced {
			return b.syncAndIndex()
		}
		return err
	})
}

func (b *batch) write(block placedBlock, data []byte) error {
	p, offset, err := b.reserve(len(data), 1)
	if err != nil {
		return err
	}
	block.at.pack, block.at.offset = p.number, uint32(offset)
	b.written = append(b.written, block)
	_, err = p.file.WriteAt(data, offset)
	return err
}

func (b *batch) reserve(length, alignment int) (p *pack, offset int64, err error) {
	p, offset, err = b.packs.reserve(b, length, alignment)
	if err == nil && !slices.Contains(b.usedPacks, p) {
		b.usedPacks = append(b.usedPacks, p)
	}
	return p, offset, err
}

// publish makes the blocks so far durable and readable.
func (b *batch) publish() error { return b.step(b.syncAndIndex) }

// abandon ends the batch. Unpublished blocks become dead bytes, for compaction to remove.
func (b *batch) abandon() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.leave(true)
}

// step runs do, unless the batch has already failed. A failure ends the batch.
func (b *batch) step(do func() error) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.failure == nil {
		b.failure = writeError(do())
		if b.failure != nil {
			b.leave(true)
		}
	}
	return b.failure
}

func (b *batch) syncAndIndex() error {
	if err := errors.Join(b.startRunWrite(), b.waitForRuns()); err != nil || len(b.usedPacks) == 0 {
		return err
	}
	for _, p := range b.usedPacks {
		if err := b.packs.sync(p); err != nil {
			return err
		}
	}
	skipped, err := b.index.place(b.written)
	if err != nil {
		return err
	}
	for _, block := range b.written {
		b.packs.markStale(block.replaces.pack)
	}
	b.leave(skipped)
	return nil
}

func (b *batch) leave(leftDeadBytes bool) {
	_ = b.waitForRuns() // the blocks of any write still in progress are discarded
	if b.filling != nil {
		b.packs.runs.give(b.filling)
		b.filling = nil
	}
	for _, p := range b.usedPacks {
		b.packs.leave(p, b, leftDeadBytes)
	}
	b.written, b.usedPacks = nil, nil
}
