package store

import (
	"bytes"
	"fmt"
	"io"
	"runtime/debug"

	"golang.org/x/sync/errgroup"
)

// relayBytes is about how much of one upload is in memory at a time. It must
// cover a stage's pauses, yet stay within the processor's cache.
const relayBytes = 1 << 20

// stage is work on each whole block of an upload, in order. It must not keep the block.
type stage func(block []byte) error

// relay reads r to its end, and returns what follows its last whole block. The
// stages run beside each other and beside the reading, so that an upload goes
// at the pace of the slowest rather than of their sum.
func (s *Store) relay(r io.Reader, stages ...stage) (tail []byte, err error) {
	buffers := []*[]byte{s.takeBuffer()}
	defer func() {
		for _, buf := range buffers {
			s.buffers.Put(buf)
		}
	}()
	block, err := fill(r, *buffers[0])
	if len(block) < s.layout.BlockSize { // most uploads end here, with no goroutine
		return bytes.Clone(block), err
	}

	depth := min(max(relayBytes/s.layout.BlockSize, 2), 16)
	group := new(errgroup.Group)
	first := make(chan []byte, depth)
	done := (<-chan []byte)(first)
	for _, work := range stages {
		done = work.start(group, done, depth)
	}
	defer func() {
		close(first)
		if failure := group.Wait(); failure != nil {
			tail, err = nil, failure
		}
	}()

	for len(block) == s.layout.BlockSize {
		first <- block
		if len(buffers) < depth {
			buffers = append(buffers, s.takeBuffer())
			block = *buffers[len(buffers)-1]
		} else {
			block = <-done // nil once a stage has failed, which ends the loop
		}
		block, err = fill(r, block)
	}
	return bytes.Clone(block), err
}

// start runs the stage on what comes in, and passes each block on. The channels
// have room for every block, so no send waits.
func (work stage) start(group *errgroup.Group, in <-chan []byte, depth int) <-chan []byte {
	out := make(chan []byte, depth)
	group.Go(func() error {
		defer close(out)
		return contained(func() error {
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

// contained keeps a panic in a request's own goroutine from ending the process.
func contained(run func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	return run()
}
