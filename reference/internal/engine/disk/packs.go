package disk

import (
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"maps"
	"os"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/cockroachdb/pebble/v2/vfs"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

const packName = "%08x.pack"

var (
	castagnoli = crc32.MakeTable(crc32.Castagnoli)

	errPackGone = errors.New("is missing")
)

// packs is the directory of pack files. Blocks go to the active pack; every
// other one is sealed, and can only be read or removed.
type packs struct {
	fs    vfs.FS
	dir   string
	sizes Sizes

	// Uploads and downloads have separate buffers, so that slow clients of one kind do not slow the other.
	runs, spans runPool

	// reserving serialises reserve, which releases mu while it creates a pack so that readers do not wait.
	reserving sync.Mutex
	last      uint32

	mu     sync.Mutex
	all    map[uint32]*pack
	active *pack
	open   []*pack // the packs whose file is open
	uses   uint64  // a counter, for each pack's lastUsed
}

// pack is one append-only file of blocks.
type pack struct {
	number uint32

	// Guarded by packs.mu.
	size     int64
	writers  map[*batch]struct{} // the batches with blocks here that the index does not name yet
	stale    bool                // the pack may hold dead bytes that compaction has not measured
	lastUsed uint64

	// bypassed is how many bytes have been read from the pack without filling the page cache.
	bypassed atomic.Int64

	// Guarded by blocks.compacting.
	usage *packUsage // nil until it is known

	// inUse is read-locked during a read, so that the file is not closed under it.
	inUse sync.RWMutex
	file  vfs.File

	syncing   sync.Mutex
	syncErr   error
	dirSynced bool // the pack's directory entry is durable
}

// openPacks treats every existing pack as sealed, since a crash may have torn its end. New
// packs are numbered after the existing packs, and after last.
func openPacks(fs vfs.FS, dir string, sizes Sizes, last uint32) (*packs, error) {
	names, err := fs.List(dir)
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		return nil, err
	}
	ps := &packs{fs: fs, dir: dir, sizes: sizes, runs: newRunPool(sizes.Run), spans: newRunPool(sizes.Run), last: last, all: map[uint32]*pack{}}
	for _, name := range names {
		p := &pack{}
		if _, err := fmt.Sscanf(name, packName, &p.number); err != nil || name != fmt.Sprintf(packName, p.number) {
			continue
		}
		info, err := fs.Stat(ps.path(p.number))
		if err != nil {
			return nil, err
		}
		p.size = info.Size()
		ps.all[p.number] = p
		ps.last = max(ps.last, p.number)
	}
	return ps, nil
}

func (ps *packs) path(number uint32) string {
	return ps.fs.PathJoin(ps.dir, fmt.Sprintf(packName, number))
}

// reserve sets aside room at the end of the active pack, and counts b among its
// writers.
func (ps *packs) reserve(b *batch, length, alignment int) (p *pack, offset int64, err error) {
	ps.reserving.Lock()
	defer ps.reserving.Unlock()
	ps.mu.Lock()
	defer ps.mu.Unlock()

	if ps.active == nil || ps.active.size >= ps.sizes.Pack {
		ps.last++
		ps.mu.Unlock()
		file, err := ps.fs.OpenReadWrite(ps.path(ps.last), vfs.WriteCategoryUnspecified)
		ps.mu.Lock()
		if err != nil {
			return nil, 0, err
		}
		ps.active = &pack{number: ps.last, writers: map[*batch]struct{}{}}
		ps.all[ps.last] = ps.active
		ps.keepOpen(ps.active, file)
	}
	p = ps.active
	offset = alignUp(p.size, int64(alignment))
	p.size = offset + int64(length)
	p.writers[b] = struct{}{}
	return p, offset, nil
}

func (ps *packs) leave(p *pack, b *batch, leftDeadBytes bool) {
	ps.mu.Lock()
	defer ps.mu.Unlock()
	delete(p.writers, b)
	p.stale = p.stale || leftDeadBytes
}

// sync makes the pack durable. On failure it seals the pack, and returns the same error to all
// later callers. The kernel reports a lost write only once, so their own syncs would seem to
// succeed.
func (ps *packs) sync(p *pack) error {
	p.syncing.Lock()
	defer p.syncing.Unlock()
	if p.syncErr == nil {
		p.syncErr = p.file.SyncData()
	}
	// The directory is synced here, since at the pack's creation the sync would wait behind the
	// upload's writes.
	if p.syncErr == nil && !p.dirSynced {
		p.syncErr = syncDirectory(ps.fs, ps.dir)
		p.dirSynced = true
	}
	if p.syncErr != nil {
		ps.seal(p)
	}
	return p.syncErr
}

func (ps *packs) seal(p *pack) {
	ps.mu.Lock()
	defer ps.mu.Unlock()
	if ps.active == p {
		ps.active = nil
	}
}

// publishWriters syncs and indexes the blocks that uploads have written to p, so that a stalled
// upload does not block compaction. Below the returned size, any byte that the index does not name
// is dead.
func (ps *packs) publishWriters(p *pack) (size int64) {
	ps.mu.Lock()
	size, writers := p.size, slices.Collect(maps.Keys(p.writers))
	ps.mu.Unlock()
	for _, b := range writers {
		_ = b.publish() // on failure, b keeps the error for its upload and leaves the pack
	}
	return size
}

func (ps *packs) read(at location, buf []byte) ([]byte, error) {
	p, err := ps.use(at.pack)
	if err != nil {
		return nil, err
	}
	defer p.inUse.RUnlock()

	data := slices.Grow(buf[:0], int(at.length))[:at.length]
	n, err := p.file.ReadAt(data, int64(at.offset))
	switch {
	case n < len(data) && errors.Is(err, io.EOF): // EOF is not wrapped, or it could be taken for the end of an object
		return nil, fmt.Errorf("%w: %s ends before the block at %d does", engine.ErrDamaged, ps.path(at.pack), at.offset)
	case n < len(data):
		return nil, fmt.Errorf("%w: reading %s at %d: %w", engine.ErrDamaged, ps.path(at.pack), at.offset, err)
	case crc32.Checksum(data, castagnoli) != at.checksum:
		return nil, fmt.Errorf("%w: wrong checksum in %s at %d", engine.ErrDamaged, ps.path(at.pack), at.offset)
	}
	return data, nil
}

func (ps *packs) markStale(number uint32) {
	if number == 0 {
		return
	}
	ps.mu.Lock()
	defer ps.mu.Unlock()
	if p := ps.all[number]; p != nil {
		p.stale = true
	}
}

// takeStale returns the packs that need measuring again, and the others. It clears the marks.
func (ps *packs) takeStale() (stale, others []*pack) {
	ps.mu.Lock()
	defer ps.mu.Unlock()
	for _, p := range ps.all {
		if p.stale {
			stale = append(stale, p)
		} else {
			others = append(others, p)
		}
		p.stale = false
	}
	return stale, others
}

// remove deletes a sealed pack that the index no longer names.
func (ps *packs) remove(p *pack) error {
	ps.mu.Lock()
	delete(ps.all, p.number)
	ps.open = slices.DeleteFunc(ps.open, func(other *pack) bool { return other == p })
	ps.mu.Unlock()

	err := errors.Join(p.close(), ps.fs.Remove(ps.path(p.number)))
	if err == nil || errors.Is(err, os.ErrNotExist) {
		return nil
	}
	ps.mu.Lock()
	defer ps.mu.Unlock()
	ps.all[p.number] = p // to be tried again
	return err
}
