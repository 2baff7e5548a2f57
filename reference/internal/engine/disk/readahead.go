package disk

import (
	"context"
	"hash/crc32"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// spansAhead is how many spans a download reads from the disk while it sends another.
const spansAhead = 3

// span is consecutive blocks of a long download that lie together in a pack, and are read at once.
type span struct {
	ids []engine.ID
	at  []location

	// run has the pack's bytes from start, once ready is closed. It is nil if the blocks must be read in turn.
	run   *run
	start int64
	ready chan struct{}
	whole bool // every block was read, and has the right checksum
}

// ReadEach reads a long download ahead. Whatever goes wrong with a span, its blocks are read again in turn,
// which follows a block that compaction has moved, and names any damage.
func (b *blocks) ReadEach(ctx context.Context, ids []engine.ID, buf []byte, visit func([]byte) error) error {
	if len(ids) == 1 || b.packs.spans.size == 0 {
		return engine.ReadInTurn(ctx, b, ids, buf, visit)
	}
	var ahead []*span
	defer func() {
		for _, s := range ahead {
			b.packs.endSpan(s)
		}
	}()
	for len(ids) > 0 || len(ahead) > 0 {
		for len(ids) > 0 && len(ahead) <= spansAhead {
			s := b.nextSpan(ids)
			b.packs.startSpan(s)
			ids, ahead = ids[len(s.ids):], append(ahead, s)
		}
		if err := b.visitSpan(ctx, ahead[0], buf, visit); err != nil {
			return err
		}
		b.packs.endSpan(ahead[0])
		ahead = ahead[1:]
	}
	return nil
}

// nextSpan returns the longest span that starts with the first block and fits in a run. It has at least that block.
func (b *blocks) nextSpan(ids []engine.ID) *span {
	pool, s := b.packs.spans, &span{ready: make(chan struct{})}
	_ = b.db.read(func(in *instance) error { // A block that cannot be found is read in turn.
		for _, id := range ids {
			at, err := findCached(in, id)
			if err != nil || !at.inPack() {
				return err
			}
			if len(s.at) == 0 {
				s.start = int64(at.offset) / int64(pool.alignment()) * int64(pool.alignment())
			} else if last := s.at[len(s.at)-1]; at.pack != last.pack || int64(at.offset) != last.end() {
				break
			}
			if at.end()-s.start > int64(pool.size) {
				break
			}
			s.at = append(s.at, at)
		}
		return nil
	})
	s.ids = ids[:max(len(s.at), 1)]
	return s
}

// startSpan starts reading a span, unless it has no location or every buffer is in use.
func (ps *packs) startSpan(s *span) {
	if len(s.at) > 0 {
		s.run = ps.spans.take()
	}
	if s.run == nil {
		close(s.ready)
		return
	}
	go func() {
		defer close(s.ready)
		s.whole = ps.readSpan(s)
	}()
}

// readSpan bypasses the page cache the first time that a pack is read. Filling the cache can take longer than
// the disk does, and most objects of a test are read once.
func (ps *packs) readSpan(s *span) (whole bool) {
	last := s.at[len(s.at)-1]
	p, err := ps.use(last.pack)
	if err != nil {
		return false
	}
	defer p.inUse.RUnlock()

	length := last.end() - s.start
	buf := s.run.data[:alignUp(length, int64(ps.spans.alignment()))]
	n, done := 0, false
	if p.bypassed.Load() <= ps.sizes.Pack+int64(ps.spans.size) {
		n, done = readDirect(ps.fs, ps.path(p.number), buf, s.start)
		p.bypassed.Add(int64(n))
	}
	if !done {
		n, _ = p.file.ReadAt(buf[:length], s.start)
	}
	s.run.data = buf[:n]
	for i, at := range s.at {
		if int64(n) < length || crc32.Checksum(s.block(i), castagnoli) != at.checksum {
			return false
		}
	}
	return true
}

func (s *span) block(i int) []byte {
	return s.run.data[int64(s.at[i].offset)-s.start : s.at[i].end()-s.start]
}

func (b *blocks) visitSpan(ctx context.Context, s *span, buf []byte, visit func([]byte) error) error {
	<-s.ready
	if !s.whole {
		return engine.ReadInTurn(ctx, b, s.ids, buf, visit)
	}
	for i := range s.ids {
		if err := visit(s.block(i)); err != nil {
			return err
		}
	}
	return nil
}

func (ps *packs) endSpan(s *span) {
	<-s.ready
	if s.run != nil {
		ps.spans.give(s.run)
	}
}
