package disk

import (
	"hash/crc32"
	"slices"
	"sync"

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
}

func (b *blocks) newBatch() *batch { return &batch{packs: b.packs, index: b.index} }

func (b *batch) append(id engine.ID, data []byte, replaces location) error {
	return b.step(func() error {
		p, offset, err := b.packs.reserve(b, len(data))
		if err != nil {
			return err
		}
		if !slices.Contains(b.joined, p) {
			b.joined = append(b.joined, p)
		}
		if _, err := p.file.WriteAt(data, offset); err != nil {
			return err
		}
		at := location{p.number, uint32(offset), uint32(len(data)), crc32.Checksum(data, castagnoli)}
		b.written = append(b.written, placed{id, at, replaces})
		if len(b.joined) == maxUnsynced {
			return b.syncAndIndex()
		}
		return nil
	})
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
	if len(b.joined) == 0 {
		return nil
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
	for _, p := range b.joined {
		b.packs.leave(p, b, leftDeadBytes)
	}
	b.written, b.joined = nil, nil
}
