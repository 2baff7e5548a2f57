// Package engine defines what the store needs from storage: an ordered,
// transactional catalogue and a content-addressed block store. Nothing here
// assumes that one process has the storage to itself.
package engine

import (
	"context"
	"errors"
)

var (
	// ErrNotFound reports a key or a block that is not stored.
	ErrNotFound = errors.New("not found")

	// ErrDamaged reports stored bytes that differ from what was written.
	ErrDamaged = errors.New("damaged data")

	// ErrFull reports a write that was refused for lack of space.
	ErrFull = errors.New("the storage is full")

	// ErrReadOnly reports a write to storage that can only be read.
	ErrReadOnly = errors.New("the storage is read-only")

	// ErrUnavailable reports storage that does not answer for now.
	ErrUnavailable = errors.New("the storage is unavailable")
)

// Engine is a catalogue and the block store that its entries refer to.
type Engine interface {
	Catalogue
	Blocks

	// Close releases the storage. No other call may be under way.
	Close() error
}

// Catalogue is a map of byte strings, ordered by key.
type Catalogue interface {
	// View runs read on one consistent state, and returns its error. An engine may start read again.
	View(ctx context.Context, read func(Reader) error) error

	// Update runs change as a serialisable transaction. If change fails, nothing is written and
	// its error is returned; otherwise all its writes are durable on return. An engine may run
	// change again after a conflict. If the storage fails, all or none of the change is written.
	Update(ctx context.Context, change func(Txn) error) error
}

// Reader reads the catalogue until its transaction ends. Callers must not
// modify the bytes that it returns.
type Reader interface {
	// Get returns the value of key, or ErrNotFound.
	Get(key []byte) ([]byte, error)

	// Cursor returns an unpositioned cursor over the keys from lower up to, but
	// not including, upper. Close it before the transaction writes or ends.
	Cursor(lower, upper []byte) (Cursor, error)
}

// Txn is a Reader that sees its own writes. It may keep the slices it is given.
type Txn interface {
	Reader
	Set(key, value []byte) error

	// Delete removes key, if it is there.
	Delete(key []byte) error
}

// Cursor walks keys in byte order. The results of Key and Value are valid until it moves.
type Cursor interface {
	// Seek moves to the first key at or after key, and reports if there is one.
	Seek(key []byte) bool
	Next() bool

	// SeekBefore moves to the last key before key, and reports if there is one.
	SeekBefore(key []byte) bool

	Key() []byte
	Value() []byte

	// Close returns the error, if any, that ended the walk early.
	Close() error
}

// ID names a block by its content: equal IDs always come with equal data.
type ID [33]byte

// Blocks stores immutable blocks.
type Blocks interface {
	// Lease returns a new lease, with which a read or an upload keeps its blocks from being
	// removed.
	Lease(ctx context.Context) (Lease, error)

	// Read returns a block, or ErrNotFound. It may use buf for the result, which
	// callers must not modify.
	Read(ctx context.Context, id ID, buf []byte) ([]byte, error)

	// ReadEach passes each block to visit, in order, and may read ahead. It may use buf, as Read
	// does. visit must not keep or modify a block.
	ReadEach(ctx context.Context, ids []ID, buf []byte, visit func(block []byte) error) error

	// Walk visits at least every block that exists for the whole duration of the call.
	Walk(ctx context.Context, visit func(ID) error) error

	// Reclaim removes blocks. It calls choose in an update, with the candidates that no lease holds,
	// and removes those that choose returns. No lease can take them in between. Reclaim returns the
	// candidates that were held, to be tried again later.
	Reclaim(ctx context.Context, candidates []ID, choose Chooser) (held []ID, err error)

	// MayHaveOrphans reports whether a process that has ended may have left blocks that nothing
	// refers to. It says so once, and to one caller, who must look for them.
	MayHaveOrphans(ctx context.Context) (bool, error)

	// Compact frees the space of removed and abandoned blocks.
	Compact(ctx context.Context) error
}

// Chooser picks the blocks to remove from those that are offered, and may change the catalogue to match.
type Chooser func(txn Txn, offered []ID) ([]ID, error)

// Holding is the result of [Lease.Hold].
type Holding struct {
	// Undisturbed says that Reclaim has offered none of the blocks for removal since the lease began.
	Undisturbed bool

	// Missed are blocks that are not stored, and that the lease will not protect if they are stored later.
	Missed []ID
}

// Lease pins blocks, so that they are not reclaimed. It is for use by one goroutine. Its
// methods must not be called inside a catalogue transaction.
type Lease interface {
	// Hold protects blocks, if they still exist.
	Hold(ctx context.Context, ids ...ID) (Holding, error)

	// Put holds a block, and stores a copy of data unless it is stored already.
	Put(ctx context.Context, id ID, data []byte) error

	// Flush makes the blocks put so far readable, and durable no later than the
	// next catalogue update. It fails if any block that was put or held may have been lost.
	Flush(ctx context.Context) error

	// Commit is Flush and then [Catalogue.Update], for a change that refers to the lease's blocks. The
	// change is never written without them.
	Commit(ctx context.Context, change func(Txn) error) error

	// Release ends the lease. Blocks that were not flushed may be dropped.
	Release()
}

// ReadInTurn is [Blocks.ReadEach] without reading ahead.
func ReadInTurn(ctx context.Context, from Blocks, ids []ID, buf []byte, visit func([]byte) error) error {
	for _, id := range ids {
		block, err := from.Read(ctx, id, buf)
		if err != nil {
			return err
		}
		if err := visit(block); err != nil {
			return err
		}
	}
	return nil
}
