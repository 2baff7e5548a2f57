package store

import (
	"bytes"
	"fmt"
	"io"
	"runtime/debug"

	"golang.org/x/sync/errgroup"
)

const (
	// pipelineBytes is roughly how much of each upload may be in memory at a time.
	pipelineBytes = 1 << 20

	// spareBytes is how much more all uploads may have in memory together. With it, an upload that
	// is alone keeps its slowest stage busy while the others wait for the disk or for a processor.
	spareBytes = 16 << 20

	// maxSpareBuffers bounds the spare buffers if blocks are tiny.
	maxSpareBuffers = 128
)

// stage processes each whole block of an upload, in order. It must not keep the block.
type stage func(block []byte) error

// runPipeline passes each whole block of r through the stages, and returns the bytes after the
// last whole block. The reading and the stages run concurrently, so an upload takes as long as
// the slowest of them rather than their sum.
func (s *Store) runPipeline(r io.Reader, stages ...stage) (tail []byte, err error) {
	depth := min(max(pipelineBytes/s.layout.BlockSize, 2), 16)
	buffers := []*[]byte{s.takeBuffer()}
	defer func() {
		for i, buf := range buffers {
			s.buffers.Put(buf)
			if i >= depth {
				<-s.spareBuffers
			}
		}
	}()
	block, err := fill(r, *buffers[0])
	if len(block) < s.layout.BlockSize { // most uploads end here, with no goroutine
		return bytes.Clone(block), err
	}

	group := new(errgroup.Group)
	first := make(chan []byte, depth+cap(s.spareBuffers))
	done := (<-chan []byte)(first)
	for _, work := range stages {
		done = work.start(group, done)
	}
	defer func() {
		close(first)
		if failure := group.Wait(); failure != nil {
			tail, err = nil, failure
		}
	}()

	for len(block) == s.layout.BlockSize {
		first <- block
		if len(done) == 0 && (len(buffers) < depth || s.takeSpare()) {
			buffers = append(buffers, s.takeBuffer())
			block = *buffers[len(buffers)-1]
		} else {
			block = <-done // nil once a stage has failed, which ends the loop
		}
		block, err = fill(r, block)
	}
	return bytes.Clone(block), err
}

// takeSpare reports whether an upload may have one more buffer.
func (s *Store) takeSpare() bool {
	select {
	case s.spareBuffers <- struct{}{}:
		return true
	default:
		return false
	}
}

// start runs the stage in a goroutine, and passes each block on to the returned channel. The
// channels have room for every buffer, so no send blocks.
func (work stage) start(group *errgroup.Group, in <-chan []byte) <-chan []byte {
	out := make(chan []byte, cap(in))
	group.Go(func() error {
		defer close(out)
		return catchPanic(func() error {
			for block := range in {
				if err := work(block); err != nil {
					return err
				}
				out <- block
			}
			return nil
		})
	})
	return out
}

// catchPanic turns a panic in run into an error, so that a request's helper goroutine cannot
// crash the process.
func catchPanic(run func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	return run()
}
