package disk

import (
	"unsafe"

	"golang.org/x/sync/errgroup"
)

const (
	// maxRuns limits the memory of all runs together. An upload that finds no free run writes its
	// blocks one by one.
	maxRuns = 12

	// runsInFlight keeps the disk busy while an upload fills its next run.
	runsInFlight = 4

	// A sync after every syncEvery runs shortens the final sync, which the client waits for.
	syncEvery = 16
)

// run is consecutive blocks of a long upload, gathered for one write that bypasses the page
// cache. Filling the page cache costs more than hashing does, and would evict data that is
// being read.
type run struct {
	data   []byte
	blocks []placedBlock // with offsets in data
}

// runPool lends the buffers of runs.
type runPool struct {
	size int
	free chan []byte // a nil buffer is allocated when it is first taken
}

func newRunPool(size int) runPool {
	pool := runPool{size, make(chan []byte, maxRuns)}
	for range maxRuns {
		pool.free <- nil
	}
	return pool
}

// alignment returns the alignment of a direct write's memory, offset and length: 4 KiB for runs
// of 1 MiB.
func (pool runPool) alignment() int { return max(pool.size/256, 1) }

func (pool runPool) take() *run {
	select {
	case buf := <-pool.free:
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

func (pool runPool) give(r *run) { pool.free <- r.data }

// gather adds a block to a run, if the batch is long and a run is free. It reports whether it did.
func (b *batch) gather(block placedBlock, data []byte) (taken bool, _ error) {
	pool := b.packs.runs
	b.length += len(data)
	if b.length <= pool.size || len(data) > pool.size {
		return false, nil
	}
	if b.filling != nil && len(b.filling.data)+len(data) > pool.size {
		if err := b.startRunWrite(); err != nil {
			return false, err
		}
	}
	if b.filling == nil {
		b.filling = pool.take()
		if b.filling == nil {
			return false, nil
		}
	}
	block.at.offset = uint32(len(b.filling.data))
	b.filling.data, b.filling.blocks = append(b.filling.data, data...), append(b.filling.blocks, block)
	return true, nil
}

// startRunWrite starts writing the run that is being filled, if there is one.
func (b *batch) startRunWrite() error {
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
	b.filling = nil
	if b.inFlight == nil {
		b.inFlight = new(errgroup.Group)
		b.inFlight.SetLimit(runsInFlight)
	}
	b.runsStarted++
	syncs := b.runsStarted%syncEvery == 0
	b.inFlight.Go(func() error {
		done, err := writeDirect(b.packs.fs, b.packs.path(p.number), padded, offset)
		if !done {
			_, err = p.file.WriteAt(padded, offset)
		}
		pool.give(r)
		if err != nil || !syncs {
			return err
		}
		return b.packs.sync(p)
	})
	return nil
}

// waitForRuns waits for the writes of runs in progress.
func (b *batch) waitForRuns() error {
	if b.inFlight == nil {
		return nil
	}
	defer func() { b.inFlight = nil }()
	return b.inFlight.Wait()
}

func alignUp[T int | int64](n, alignment T) T { return (n + alignment - 1) / alignment * alignment }
