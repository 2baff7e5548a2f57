package disk

import (
	"errors"
	"hash/crc32"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// maxUnsynced is how many packs a batch may keep open before it publishes.
const maxUnsynced = 8

// batch is blocks on their way into packs. The index learns of them only once
// they are durable, so an upload that finds a block there can rely on it.
type batch struct {
	packs *packs
	index *index

	// mu lets compaction publish for an upload that has stalled.
	mu      sync.Mutex
	written []placed
	joined  []*pack // those that count the batch among their writers
	failure error   // after which it takes nothing more

	length   int // of all that it has taken
	launched int
	filling  *run
	flying   *errgroup.Group
}

func (b *blocks) newBatch() *batch { return &batch{packs: b.packs, index: b.index} }

func (b *batch) append(id engine.ID, data []byte, replaces location) error {
	block := placed{id, location{length: uint32(len(data)), checksum: crc32.Checksum(data, castagnoli)}, replaces}
	return b.step(func() error {
		taken, err := b.gather(block, data)
		if !taken && err == nil {
			err = b.write(block, data)
		}
		if err == nil && len(b.joined) >= maxUnsynced {
			return b.syncAndIndex()
		}
		return err
	})
}

func (b *batch) write(block placed, data []byte) error {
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
	if p, offset, err = b.packs.reserve(b, length, alignment); err == nil && !slices.Contains(b.joined, p) {
		b.joined = append(b.joined, p)
	}
	return p, offset, err
}

// publish makes the blocks so far durable and readable.
func (b *batch) publish() error { return b.step(b.syncAndIndex) }

// abandon leaves what was not published to compaction.
func (b *batch) abandon() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.leave(true)
}

func (b *batch) step(do func() error) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.failure == nil {
		if b.failure = writeError(do()); b.failure != nil {
			b.leave(true)
		}
	}
	return b.failure
}

func (b *batch) syncAndIndex() error {
	if err := errors.Join(b.launch(), b.land()); err != nil || len(b.joined) == 0 {
		return err
	}
	for _, p := range b.joined {
		if err := b.packs.sync(p); err != nil {
			return err
		}
	}
	passedOver, err := b.index.place(b.written)
	if err != nil {
		return err
	}
	for _, block := range b.written {
		b.packs.markSuspect(block.replaces.pack)
	}
	b.leave(passedOver)
	return nil
}

func (b *batch) leave(leftDeadBytes bool) {
	_ = b.land() // if any write is still under way, its blocks are given up
	if b.filling != nil {
		b.packs.runs.give(b.filling)
		b.filling = nil
	}
	for _, p := range b.joined {
		b.packs.leave(p, b, leftDeadBytes)
	}
	b.written, b.joined = nil, nil
}
