package store

import (
	"bytes"
	"context"
	"io"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// upload is received data, split at the block boundaries of the object that it will be written
// to. Whole blocks are stored as they arrive. The partial blocks at each end stay in memory
// until they are merged with the object's existing bytes.
type upload struct {
	offset int64 // where in the object the data starts
	size   int64

	head   []byte // the bytes before the first block boundary
	blocks []engine.ID
	tail   []byte // the bytes after the last block boundary
}

// receive reads all of r, as data to be written at offset. It also writes the data to sum.
func (d *draft) receive(ctx context.Context, r io.Reader, offset int64, sum io.Writer) (p upload, err error) {
	blockSize := int64(d.store.layout.BlockSize)
	p.offset = offset
	if within := offset % blockSize; within != 0 {
		p.head, err = io.ReadAll(io.TeeReader(io.LimitReader(r, blockSize-within), sum))
		if err != nil {
			return p, err
		}
	}
	digest := func(data []byte) error {
		_, err := sum.Write(data)
		return err
	}
	keep := func(block []byte) error {
		id, err := d.putBlock(ctx, block)
		p.blocks = append(p.blocks, id)
		return err
	}
	p.tail, err = d.store.runPipeline(r, digest, keep)
	if err != nil {
		return p, err
	}
	p.size = int64(len(p.head)+len(p.tail)) + int64(len(p.blocks))*blockSize
	return p, digest(p.tail)
}

// fill reads until buf is full or r ends. [io.ReadFull] would not do: it reports
// a short last block with the same error as a body that was cut off.
func fill(r io.Reader, buf []byte) ([]byte, error) {
	filled := 0
	for filled < len(buf) {
		n, err := r.Read(buf[filled:])
		filled += n
		if err == io.EOF { // a wrapped EOF is the failure of an underlying reader
			break
		} else if err != nil {
			return nil, err
		}
	}
	return buf[:filled], nil
}

// realign moves an upload to another offset. An append needs this if another write changed the
// object's size first.
func (d *draft) realign(ctx context.Context, p upload, offset int64) (upload, error) {
	if (offset-p.offset)%int64(d.store.layout.BlockSize) == 0 {
		p.offset = offset
		return p, nil
	}
	if err := d.lease.Flush(ctx); err != nil {
		return p, err
	}
	middle := &blockReader{left: p.blocks, read: func(id engine.ID) ([]byte, error) { return d.store.paddedBlock(ctx, id) }}
	return d.receive(ctx, io.MultiReader(bytes.NewReader(p.head), middle, bytes.NewReader(p.tail)), offset, io.Discard)
}

type blockReader struct {
	read    func(engine.ID) ([]byte, error)
	left    []engine.ID
	current []byte
}

func (r *blockReader) Read(p []byte) (n int, err error) {
	if len(r.current) == 0 {
		if len(r.left) == 0 {
			return 0, io.EOF
		}
		r.current, err = r.read(r.left[0])
		if err != nil {
			return 0, err
		}
		r.left = r.left[1:]
	}
	n = copy(p, r.current)
	r.current = r.current[n:]
	return n, nil
}

// applyUpload writes the upload over base's data, and returns the root of the new hashmap.
func (d *draft) applyUpload(ctx context.Context, base Object, p upload) (engine.ID, error) {
	blockSize := int64(d.store.layout.BlockSize)
	leaves := make([]engine.ID, 0, len(p.blocks)+2)
	if len(p.head) > 0 {
		id, err := d.patchBlock(ctx, base, p.offset, p.head)
		if err != nil {
			return noNode, err
		}
		leaves = append(leaves, id)
	}
	leaves = append(leaves, p.blocks...)
	if len(p.tail) > 0 {
		id, err := d.patchBlock(ctx, base, p.offset+p.size-int64(len(p.tail)), p.tail)
		if err != nil {
			return noNode, err
		}
		leaves = append(leaves, id)
	}
	return d.splice(ctx, base.root, p.offset/blockSize, leaves)
}

// patchBlock stores a copy of base's block at offset, with data written at that offset.
func (d *draft) patchBlock(ctx context.Context, base Object, offset int64, data []byte) (engine.ID, error) {
	layout := d.store.layout
	position, within := offset/int64(layout.BlockSize), int(offset%int64(layout.BlockSize))
	if position >= layout.blocksIn(base.Size) {
		return d.putBlock(ctx, data)
	}
	var block []byte
	err := walkBlocks(ctx, d.store.engine, base.root, position, position+1, func(id engine.ID) (err error) {
		block, err = d.store.paddedBlock(ctx, id)
		return err
	})
	if err != nil {
		return noNode, err
	}
	copy(block[within:], data)
	// Cut off the padding here, since scanning a large block for trailing NULs is slow.
	used := max(int64(within+len(data)), base.Size-position*int64(layout.BlockSize))
	return d.putBlock(ctx, block[:min(used, int64(len(block)))])
}

// paddedBlock returns a copy of a block at the full block size.
func (s *Store) paddedBlock(ctx context.Context, id engine.ID) ([]byte, error) {
	block := make([]byte, s.layout.BlockSize)
	data, err := s.readBlock(ctx, id, block)
	copy(block, data)
	return block, err
}
