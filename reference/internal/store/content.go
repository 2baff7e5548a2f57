package store

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// Reading says what an object that has a manifest stands for.
type Reading int

// The two readings.
const (
	Joined Reading = iota // the segments that its manifest names
	Own                   // the data that was written to it
)

// Stat returns an object without touching its hashmap.
func (s *Store) Stat(ctx context.Context, p Path, reading Reading) (Object, error) {
	found, err := s.resolve(ctx, p, reading)
	return found.Object, err
}

// Content is an object whose data stays readable until Close, whatever is
// written or deleted meanwhile.
type Content struct {
	resolved
	store *Store
	lease engine.Lease
}

// Read opens the object at p.
func (s *Store) Read(ctx context.Context, p Path, reading Reading) (*Content, error) {
	lease, err := s.engine.Lease(ctx)
	if err != nil {
		return nil, err
	}
	found, err := s.hold(ctx, lease, p, reading)
	if err != nil {
		lease.Release()
		return nil, err
	}
	return &Content{found, s, lease}, nil
}

// Close lets the data go.
func (c *Content) Close() { c.lease.Release() }

// hold finds an object and protects its data. A root that still has a count once
// it is held has not been reclaimed, nor has anything beneath it.
func (s *Store) hold(ctx context.Context, lease engine.Lease, p Path, reading Reading) (resolved, error) {
	for {
		found, err := s.resolve(ctx, p, reading)
		if err != nil {
			return found, err
		}
		for _, part := range found.parts {
			if err := lease.Hold(ctx, part.root); err != nil {
				return found, err
			}
		}
		if intact, err := view(ctx, s, found.counted); intact || err != nil {
			return found, err
		}
		// Reclaimed in the moment between, so the object has changed, or a count is lost.
		if now, err := s.resolve(ctx, p, reading); err == nil && slices.EqualFunc(now.parts, found.parts, sameVersion) {
			return found, fmt.Errorf("%w: the data of %q has no references", errDamagedRecord, p.Object)
		}
	}
}

func (found resolved) counted(r records) (bool, error) {
	for _, part := range found.parts {
		if _, counted, err := readCount(r, part.root); err != nil || !counted && part.root != noNode {
			return false, err
		}
	}
	return true, nil
}

func sameVersion(a, b Object) bool { return a.Modified.Equal(b.Modified) }

func (s *Store) holdObject(ctx context.Context, lease engine.Lease, p Path) (Object, error) {
	found, err := s.hold(ctx, lease, p, Own)
	return found.Object, err
}

// WriteRange writes length bytes from offset, which must lie within the object.
func (c *Content) WriteRange(ctx context.Context, w io.Writer, offset, length int64) error {
	for _, part := range c.parts {
		if n := min(length, part.Size-offset); n > 0 {
			if err := c.store.writeRange(ctx, w, part.root, offset, offset+n); err != nil {
				return err
			}
			length -= n
		}
		offset = max(offset-part.Size, 0)
	}
	return nil
}

func (s *Store) writeRange(ctx context.Context, w io.Writer, root engine.ID, from, to int64) error {
	buf := s.takeBuffer()
	defer s.buffers.Put(buf)

	blockSize := int64(s.layout.BlockSize)
	return walkBlocks(ctx, s.engine, root, from/blockSize, s.layout.blocksIn(to), func(id engine.ID) error {
		block, err := s.readBlock(ctx, id, *buf)
		if err != nil {
			return err
		}
		first := from % blockSize
		end := min(blockSize, first+to-from)
		if int64(len(block)) < end { // put back the trailing NULs
			clear((*buf)[copy(*buf, block):end])
			block = *buf
		}
		from += end - first
		_, err = w.Write(block[first:end])
		return err
	})
}

func (s *Store) readBlock(ctx context.Context, id engine.ID, buf []byte) ([]byte, error) {
	block, err := s.engine.Read(ctx, id, buf)
	if err != nil {
		return nil, fmt.Errorf("reading block %x: %w", s.layout.hashOf(id), err)
	}
	return block, nil
}

// Hashes visits, in order, the block hashes of an object read as its [Own].
func (c *Content) Hashes(ctx context.Context, visit func(hash []byte)) error {
	layout := c.store.layout
	return walkBlocks(ctx, c.store.engine, c.root, 0, layout.blocksIn(c.Size), func(id engine.ID) error {
		visit(layout.hashOf(id))
		return nil
	})
}
