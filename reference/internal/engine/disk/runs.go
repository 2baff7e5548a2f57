package disk

import (
	"unsafe"

	"golang.org/x/sync/errgroup"
)

const (
	// maxRuns bounds the memory of all runs together. An upload that finds none
	// free writes its blocks one by one.
	maxRuns = 12

	// runsInFlight keeps the disk busy while an upload fills its next run.
	runsInFlight = 4

	// syncEvery runs, a sync leaves less for the one that the client waits for.
	syncEvery = 4
)

// run is blocks of a long upload, gathered so that one write can take them past
// the page cache. Filling that cache costs more than hashing does, and would push
// out what is being read.
type run struct {
	data   []byte
	blocks []placed // with offsets in data
}

// runPool lends the buffers of runs.
type runPool struct {
	size  int
	spare chan []byte // nil until first needed
}

func newRunPool(size int) runPool {
	pool := runPool{size, make(chan []byte, maxRuns)}
	for range maxRuns {
		pool.spare <- nil
	}
	return pool
}

// alignment is that of a direct write's memory, offset and length: 4 KiB, for runs of 1 MiB.
func (pool runPool) alignment() int { return max(pool.size/256, 1) }

func (pool runPool) take() *run {
	select {
	case buf := <-pool.spare:
		if buf == nil {
			buf = make([]byte, pool.size+pool.alignment())
			skip := -int(uintptr(unsafe.Pointer(&buf[0]))) & (pool.alignment() - 1) //nolint:gosec // Only the address is read.
			buf = buf[skip : skip+pool.size : skip+pool.size]
		}
		return &run{data: buf[:0]}
	default:
		return nil
	}
}

func (pool runPool) give(r *run) { pool.spare <- r.data }

// gather takes a block into a run, if the batch is long and a run is to be had.
func (b *batch) gather(block placed, data []byte) (taken bool, _ error) {
	pool := b.packs.runs
	if b.length += len(data); b.length <= pool.size || len(data) > pool.size {
		return false, nil
	}
	if b.filling != nil && len(b.filling.data)+len(data) > pool.size {
		if err := b.launch(); err != nil {
			return false, err
		}
	}
	if b.filling == nil {
		if b.filling = pool.take(); b.filling == nil {
			return false, nil
		}
	}
	block.at.offset = uint32(len(b.filling.data))
	b.filling.data, b.filling.blocks = append(b.filling.data, data...), append(b.filling.blocks, block)
	return true, nil
}

// launch starts the write of the run that is being filled, if there is one.
func (b *batch) launch() error {
	r, pool := b.filling, b.packs.runs
	if r == nil {
		return nil
	}
	padded := r.data[:alignUp(len(r.data), pool.alignment())]
	clear(padded[len(r.data):])
	p, offset, err := b.reserve(len(padded), pool.alignment())
	if err != nil {
		return err
	}
	for _, block := range r.blocks {
		block.at.pack, block.at.offset = p.number, block.at.offset+uint32(offset)
		b.written = append(b.written, block)
	}
	if b.filling = nil; b.flying == nil {
		b.flying = new(errgroup.Group)
		b.flying.SetLimit(runsInFlight)
	}
	b.launched++
	syncs := b.launched%syncEvery == 0
	b.flying.Go(func() error {
		done, err := writeDirect(b.packs.fs, b.packs.path(p.number), padded, offset)
		if !done {
			_, err = p.file.WriteAt(padded, offset)
		}
		if pool.give(r); err != nil || !syncs {
			return err
		}
		return b.packs.sync(p)
	})
	return nil
}

// land waits for the writes under way.
func (b *batch) land() error {
	if b.flying == nil {
		return nil
	}
	defer func() { b.flying = nil }()
	return b.flying.Wait()
}

func alignUp[T int | int64](n, alignment T) T { return (n + alignment - 1) / alignment * alignment }
