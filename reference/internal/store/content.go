package store

import (
	"context"
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// Content is an object whose data stays readable until Close, whatever is
// written or deleted meanwhile.
type Content struct {
	Resolved
	data  extent
	store *Store
	lease engine.Lease
}

// extent is a range of bytes. Its data comes from a hashmap (root), from literal or, for a
// large object, from the concatenation of parts.
type extent struct {
	offset, length int64

	root    engine.ID
	literal []byte
	parts   []extent
}

func (o Object) extent() extent { return extent{root: o.root, length: o.Size} }

// Read opens the object at p.
func (s *Store) Read(ctx context.Context, p Path, opts ReadOptions) (*Content, error) {
	lease, err := s.engine.Lease(ctx)
	if err != nil {
		return nil, err
	}
	r := resolver{store: s, lease: lease, wantsData: true, loadsSmall: true}
	found, err := r.resolve(ctx, p, opts, 0)
	if err != nil {
		lease.Release()
		return nil, err
	}
	return &Content{found.Resolved, found.data, s, lease}, nil
}

// Close releases the object's blocks, which garbage collection may then remove.
func (c *Content) Close() { c.lease.Release() }

// hold calls find, and adds the data of the objects that it returns to lease, which protects the
// data from garbage collection. If the collector has run meanwhile, it then checks that each hashmap's
// root still has a reference count, which proves that none of its blocks was removed. With a nil
// lease, hold only calls find.
func (s *Store) hold(ctx context.Context, lease engine.Lease, find func(records) ([]Object, error)) ([]Object, error) {
	found, err := view(ctx, s, find)
	if err != nil {
		return nil, err
	}
	return s.holdFound(ctx, lease, found, find)
}

// holdFound is hold for a caller who has called find once.
func (s *Store) holdFound(ctx context.Context, lease engine.Lease, found []Object, find func(records) ([]Object, error)) ([]Object, error) {
	for lease != nil {
		roots := make([]engine.ID, 0, len(found))
		for i := range found {
			if found[i].root != noNode {
				roots = append(roots, found[i].root)
			}
		}
		if intact, err := s.holdRoots(ctx, lease, roots); intact || err != nil {
			return found, err
		}
		// A root has no reference count. If an object has changed meanwhile, the loop tries again.
		// Otherwise the catalogue is damaged.
		now, err := view(ctx, s, find)
		if err != nil {
			return nil, err
		} else if slices.EqualFunc(now, found, sameVersion) {
			return nil, fmt.Errorf("%w: the data of %q is missing or has no references", errDamagedRecord, found[0].Name)
		}
		found = now
	}
	return found, nil
}

func (s *Store) holdRoots(ctx context.Context, lease engine.Lease, roots []engine.ID) (intact bool, _ error) {
	if len(roots) == 0 {
		return true, nil
	}
	holding, err := lease.Hold(ctx, roots...)
	if holding.Undisturbed || len(holding.Missed) > 0 || err != nil {
		return holding.Undisturbed, err
	}
	return view(ctx, s, func(r records) (counted bool, err error) {
		counted, err = true, prefetch(r.Reader, roots, refsKey)
		for i := 0; counted && err == nil && i < len(roots); i++ {
			_, counted, err = readCount(r, roots[i])
		}
		return counted, err
	})
}

func sameVersion(a, b Object) bool { return a.Modified.Equal(b.Modified) }

// holdObject returns the object at p, and leases its data unless lease is nil.
func (s *Store) holdObject(ctx context.Context, lease engine.Lease, p Path) (Object, error) {
	found, err := s.hold(ctx, lease, func(r records) ([]Object, error) {
		object, err := r.object(p)
		return []Object{object}, err
	})
	if err != nil {
		return Object{}, err
	}
	return found[0], nil
}

// WriteRange writes length bytes from offset, which must lie within the object.
func (c *Content) WriteRange(ctx context.Context, w io.Writer, offset, length int64) error {
	return c.store.writeExtent(ctx, w, c.data, offset, length)
}

func (s *Store) writeExtent(ctx context.Context, w io.Writer, e extent, offset, length int64) error {
	offset += e.offset
	switch {
	case length == 0:
		return nil
	case e.literal != nil:
		_, err := w.Write(e.literal[offset : offset+length])
		return err
	case e.parts == nil:
		return s.writeRange(ctx, w, e.root, offset, offset+length)
	}
	for _, part := range e.parts {
		if n := min(length, part.length-offset); n > 0 {
			if err := s.writeExtent(ctx, w, part, offset, n); err != nil {
				return err
			}
			length -= n
			if length == 0 {
				break
			}
		}
		offset = max(offset-part.length, 0)
	}
	return nil
}

// readBatch is how many blocks the engine is asked for at once, so that it can read ahead.
const readBatch = 4096

func (s *Store) writeRange(ctx context.Context, w io.Writer, root engine.ID, from, to int64) error {
	buf := s.takeBuffer()
	defer s.buffers.Put(buf)

	blockSize := int64(s.layout.BlockSize)
	write := func(block []byte) error {
		first := from % blockSize
		end := min(blockSize, first+to-from)
		if int64(len(block)) < end { // put back the trailing NULs
			n := copy(*buf, block)
			clear((*buf)[n:end])
			block = *buf
		}
		from += end - first
		_, err := w.Write(block[first:end])
		return err
	}
	for first, end := from/blockSize, s.layout.blocksIn(to); first < end; first += readBatch {
		ids := make([]engine.ID, 0, min(end-first, readBatch))
		err := walkBlocks(ctx, s.engine, root, first, first+int64(cap(ids)), func(id engine.ID) error {
			ids = append(ids, id)
			return nil
		})
		if err != nil {
			return err
		}
		if err := s.readEach(ctx, ids, *buf, write); err != nil {
			return err
		}
	}
	return nil
}

// readEach is [engine.Blocks.ReadEach], with errors that name the block that could not be read.
func (s *Store) readEach(ctx context.Context, ids []engine.ID, buf []byte, visit func([]byte) error) error {
	var visitErr error
	read := 0
	err := s.engine.ReadEach(ctx, ids, buf, func(block []byte) error {
		read++
		visitErr = visit(block)
		return visitErr
	})
	if err == nil || visitErr != nil || read == len(ids) {
		return err
	}
	return s.unreadable(ids[read], err)
}

func (s *Store) unreadable(id engine.ID, cause error) error {
	return fmt.Errorf("reading block %x: %w", s.layout.hashOf(id), cause)
}

func (s *Store) readBlock(ctx context.Context, id engine.ID, buf []byte) ([]byte, error) {
	block, err := s.engine.Read(ctx, id, buf)
	if err != nil {
		return nil, s.unreadable(id, err)
	}
	return block, nil
}

// Hashes visits the object's block hashes in order. The object must have been read without
// JoinSegments. A static manifest is refused, since its hashes would be mistaken for its
// segments' hashes.
func (c *Content) Hashes(ctx context.Context, visit func(hash []byte)) error {
	if c.IsStatic() {
		return fmt.Errorf("%w: ask for the hashmaps of its segments", ErrNoOwnData)
	}
	layout := c.store.layout
	return walkBlocks(ctx, c.store.engine, c.root, 0, layout.blocksIn(c.Size), func(id engine.ID) error {
		visit(layout.hashOf(id))
		return nil
	})
}

// Reader returns a reader of the bytes that WriteRange would write. Close the reader before c.
func (c *Content) Reader(ctx context.Context, offset, length int64) io.ReadCloser {
	r, w := io.Pipe()
	piped := &pipedContent{PipeReader: r}
	piped.writing.Go(func() {
		w.CloseWithError(catchPanic(func() error { return c.WriteRange(ctx, w, offset, length) }))
	})
	return piped
}

type pipedContent struct {
	*io.PipeReader
	writing sync.WaitGroup
}

func (p *pipedContent) Close() error {
	defer p.writing.Wait()
	return p.PipeReader.Close()
}
