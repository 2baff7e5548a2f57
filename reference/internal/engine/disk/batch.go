package disk

import (
	"hash/crc32"
	"slices"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// batch is blocks on their way into packs. The index learns of them only once
// they are durable, so an upload that finds a block there can rely on it.
type batch struct {
	packs *packs
	index *index

	written  []placed
	reserved []*pack // once for each reservation
}

func (b *batch) append(id engine.ID, data []byte, replaces location) error {
	p, offset, err := b.packs.reserve(len(data))
	if err != nil {
		return err
	}
	b.reserved = append(b.reserved, p)
	if _, err := p.file.WriteAt(data, offset); err != nil {
		return err
	}
	at := location{p.number, uint32(offset), uint32(len(data)), crc32.Checksum(data, castagnoli)}
	b.written = append(b.written, placed{id, at, replaces})
	return nil
}

// publish syncs the blocks and indexes them.
func (b *batch) publish() error {
	if len(b.reserved) == 0 {
		return nil
	}
	for _, p := range slices.Compact(slices.Clone(b.reserved)) {
		if err := b.packs.sync(p); err != nil {
			return err
		}
	}
	passedOver, err := b.index.place(b.written)
	if err != nil {
		return err
	}
	for _, block := range b.written {
		if block.replaces.inPack() {
			b.packs.markSuspect(block.replaces.pack)
		}
	}
	b.end(passedOver || len(b.written) < len(b.reserved))
	return nil
}

// abandon leaves what was not published to compaction.
func (b *batch) abandon() { b.end(true) }

func (b *batch) end(leftDeadBytes bool) {
	if len(b.reserved) == 0 {
		return
	}
	b.packs.mu.Lock()
	defer b.packs.mu.Unlock()
	for _, p := range b.reserved {
		p.writers--
		p.suspect = p.suspect || leftDeadBytes
	}
	b.written, b.reserved = nil, nil
}
