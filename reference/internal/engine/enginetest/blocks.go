package enginetest

import (
	"bytes"
	"errors"
	"fmt"
	"time"

	. "github.com/onsi/gomega"
	"golang.org/x/sync/errgroup"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// block is a test block whose data follows from its number. Odd numbers give large blocks,
// which an engine may store differently.
type block byte

func (b block) id() engine.ID { return engine.ID{1: byte(b)} }

func (b block) data() []byte { return bytes.Repeat([]byte{byte(b)}, int(b)+int(b%2)*50000) }

func (s subject) upload(blocks ...block) (engine.Lease, error) {
	lease, err := s.Lease(s.t.Context())
	if err != nil {
		return nil, err
	}
	for _, b := range blocks {
		data := b.data()
		err = errors.Join(err, lease.Put(s.t.Context(), b.id(), data))
		clear(data) // the caller may reuse its buffer
	}
	return lease, errors.Join(err, lease.Flush(s.t.Context()))
}

func (s subject) put(blocks ...block) engine.Lease {
	lease, err := s.upload(blocks...)
	s.Expect(err).To(Succeed())
	return lease
}

func (s subject) verify(b block) error {
	data, err := s.Read(s.t.Context(), b.id(), make([]byte, 10))
	if err == nil && !bytes.Equal(data, b.data()) {
		return fmt.Errorf("block %d reads back wrong", b)
	}
	return err
}

func ids(blocks ...block) (list []engine.ID) {
	for _, b := range blocks {
		list = append(list, b.id())
	}
	return list
}

func (s subject) stored() (list []engine.ID) {
	s.Expect(s.Walk(s.t.Context(), func(id engine.ID) error {
		list = append(list, id)
		return nil
	})).To(Succeed())
	return list
}

var errRefused = errors.New("refused")

func all(_ engine.Txn, offered []engine.ID) ([]engine.ID, error) { return offered, nil }

func storesBlocks(s subject) {
	s.put(0, 1, 2, 1, 2).Release()
	s.put(1, 3).Release()

	for b := range block(4) {
		s.Expect(s.verify(b)).To(Succeed())
	}
	s.Expect(s.verify(4)).To(MatchError(engine.ErrNotFound))
	s.Expect(s.stored()).To(ConsistOf(ids(0, 1, 2, 3)))
}

func readsInOrder(s subject) {
	var many []block
	for b := range block(120) {
		many = append(many, b)
	}
	s.put(many...).Release()
	wanted := append(append(many, 7, 7, 2), many[40:]...)
	readEach := func(blocks []block, failAt int) (read []block, err error) {
		err = s.ReadEach(s.t.Context(), ids(blocks...), nil, func(data []byte) error {
			if next := blocks[len(read)]; len(read) != failAt && bytes.Equal(data, next.data()) {
				read = append(read, next)
				return nil
			}
			return errRefused
		})
		return read, err
	}

	s.Expect(readEach(wanted, -1)).To(Equal(wanted))

	read, err := readEach(wanted, 70)
	s.Expect(err).To(MatchError(errRefused))
	s.Expect(read).To(Equal(wanted[:70]))

	read, err = readEach(append(many, 200, 1), -1)
	s.Expect(err).To(MatchError(engine.ErrNotFound))
	s.Expect(read).To(Equal(many))
}

func commitsWithBlocks(s subject) {
	ctx := s.t.Context()
	lease, err := s.Lease(ctx)
	s.Expect(err).To(Succeed())
	defer lease.Release()
	s.Expect(errors.Join(lease.Put(ctx, block(1).id(), block(1).data()), lease.Put(ctx, block(2).id(), block(2).data()))).To(Succeed())

	s.Expect(lease.Commit(ctx, func(engine.Txn) error { return errRefused })).To(MatchError(errRefused))
	s.Expect(lease.Commit(ctx, func(txn engine.Txn) error { return txn.Set([]byte("a"), nil) })).To(Succeed())

	s.Expect(s.contents()).To(HaveExactElements("a="))
	s.Expect(errors.Join(s.verify(1), s.verify(2))).To(Succeed())
}

// tellsOfReclaims holds a block that was reclaimed after the lease began.
func tellsOfReclaims(s subject) {
	ctx := s.t.Context()
	s.put(1).Release()
	lease, err := s.Lease(ctx)
	s.Expect(err).To(Succeed())
	defer lease.Release()

	held, err := s.Reclaim(ctx, ids(1), all)
	s.Expect(err).To(Succeed())
	holding, err := lease.Hold(ctx, block(1).id())
	s.Expect(err).To(Succeed())
	s.Expect(holding.Undisturbed && len(held) == 0).To(BeFalse())
}

func reclaims(s subject) {
	ctx := s.t.Context()
	s.put(1, 2, 3, 4, 5).Release()
	lease := s.put(1) // already stored, and held all the same
	s.Expect(lease.Hold(ctx, block(2).id())).Error().To(Succeed())

	s.Expect(s.Reclaim(ctx, ids(3), func(txn engine.Txn, offered []engine.ID) ([]engine.ID, error) {
		return offered, errors.Join(txn.Set([]byte("a"), nil), errRefused)
	})).Error().To(MatchError(errRefused))
	s.Expect(s.contents()).To(BeEmpty())
	s.Expect(s.verify(3)).To(Succeed())

	held, err := s.Reclaim(ctx, ids(1, 2, 3, 4, 5, 6), func(_ engine.Txn, offered []engine.ID) ([]engine.ID, error) {
		s.Expect(offered).To(ConsistOf(ids(3, 4, 5, 6)))
		return ids(3, 4, 6), nil
	})
	s.Expect(held, err).To(ConsistOf(ids(1, 2)))
	s.Expect(s.stored()).To(ConsistOf(ids(1, 2, 5)))
	s.Expect(s.verify(3)).To(MatchError(engine.ErrNotFound))

	lease.Release()
	s.Expect(s.Reclaim(ctx, held, all)).To(BeEmpty())
	s.Expect(s.stored()).To(ConsistOf(ids(5)))
}

// waitsForReclaim uploads a block just as it is being removed. The upload must
// not rely on the copy that is about to go.
func waitsForReclaim(s subject) {
	s.put(1, 2).Release()
	var uploads errgroup.Group

	s.Expect(s.Reclaim(s.t.Context(), ids(1, 2), func(_ engine.Txn, offered []engine.ID) ([]engine.ID, error) {
		uploads.Go(func() error {
			lease, err := s.upload(1, 2)
			defer lease.Release()
			return err
		})
		time.Sleep(20 * time.Millisecond)
		return offered, nil
	})).To(BeEmpty())

	s.Expect(uploads.Wait()).To(Succeed())
	s.Expect(errors.Join(s.verify(1), s.verify(2))).To(Succeed())
}

func compactsSafely(s subject) {
	ctx := s.t.Context()
	s.put(1, 2).Release()

	var group errgroup.Group
	done := make(chan struct{})
	for _, b := range []block{1, 3, 3} { // block 1 stays, and block 3 is reclaimed repeatedly
		group.Go(func() error {
			for {
				select {
				case <-done:
					return nil
				default:
				}
				lease, err := s.upload(b)
				err = errors.Join(err, s.verify(b), s.verify(1))
				lease.Release()
				if err != nil {
					return err
				}
			}
		})
	}
	for range 50 {
		s.put(5, 7, 9).Release()
		s.Expect(s.Reclaim(ctx, ids(3, 5, 7, 9), all)).Error().To(Succeed())
		s.Expect(s.Compact(ctx)).To(Succeed())
	}
	close(done)
	s.Expect(group.Wait()).To(Succeed())
	s.Expect(errors.Join(s.verify(1), s.verify(2))).To(Succeed())
}
