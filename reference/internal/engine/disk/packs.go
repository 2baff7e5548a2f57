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
	runs  runPool

	// reserving keeps the wait for a new pack away from mu, and so from readers.
	reserving sync.Mutex
	last      uint32

	mu     sync.Mutex
	all    map[uint32]*pack
	active *pack
	open   []*pack // those that have a file
	uses   uint64  // orders them by when they were last used
}

type pack struct {
	number uint32

	// Guarded by packs.mu.
	size     int64
	writers  map[*batch]struct{} // with blocks here that the index does not name yet
	suspect  bool                // may hold dead bytes that compaction has not weighed
	lastUsed uint64

	// Guarded by blocks.compacting.
	weight *weight // nil until it is known

	// inUse keeps closing away from reads under way.
	inUse sync.RWMutex
	file  vfs.File

	syncing sync.Mutex
	syncErr error
	listed  bool // its name in the directory is durable
}

// openPacks seals every existing pack: after a crash, its end may be torn. New
// ones are numbered after them, and after last.
func openPacks(fs vfs.FS, dir string, sizes Sizes, last uint32) (*packs, error) {
	names, err := fs.List(dir)
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		return nil, err
	}
	ps := &packs{fs: fs, dir: dir, sizes: sizes, runs: newRunPool(sizes.Run), last: last, all: map[uint32]*pack{}}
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
	p.suspect = p.suspect || leftDeadBytes
}

// sync remembers a failure and seals the pack, because the kernel reports a
// lost write to only one of the callers that depend on it.
func (ps *packs) sync(p *pack) error {
	p.syncing.Lock()
	defer p.syncing.Unlock()
	if p.syncErr == nil {
		p.syncErr = p.file.SyncData()
	}
	// Not when the pack is made, where it would hold up an upload behind its own writes.
	if p.syncErr == nil && !p.listed {
		p.syncErr, p.listed = syncDirectory(ps.fs, ps.dir), true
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

// settle publishes what uploads have written to p, so that one that has stalled
// holds up nothing. Below the size returned, what the index does not name is dead.
func (ps *packs) settle(p *pack) (size int64) {
	ps.mu.Lock()
	size, writers := p.size, slices.Collect(maps.Keys(p.writers))
	ps.mu.Unlock()
	for _, b := range writers {
		_ = b.publish() // b keeps a failure for its upload, and leaves the pack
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
	switch n, err := p.file.ReadAt(data, int64(at.offset)); {
	case n < len(data) && errors.Is(err, io.EOF): // not passed on, or it could be taken for the end of an object
		return nil, fmt.Errorf("%w: %s ends before the block at %d does", engine.ErrDamaged, ps.path(at.pack), at.offset)
	case n < len(data):
		return nil, fmt.Errorf("%w: reading %s at %d: %w", engine.ErrDamaged, ps.path(at.pack), at.offset, err)
	case crc32.Checksum(data, castagnoli) != at.checksum:
		return nil, fmt.Errorf("%w: wrong checksum in %s at %d", engine.ErrDamaged, ps.path(at.pack), at.offset)
	}
	return data, nil
}

func (ps *packs) markSuspect(number uint32) {
	if number == 0 {
		return
	}
	ps.mu.Lock()
	defer ps.mu.Unlock()
	if p := ps.all[number]; p != nil {
		p.suspect = true
	}
}

// takeSuspects returns the suspect packs, and the others.
func (ps *packs) takeSuspects() (suspects, others []*pack) {
	ps.mu.Lock()
	defer ps.mu.Unlock()
	for _, p := range ps.all {
		if p.suspect {
			suspects = append(suspects, p)
		} else {
			others = append(others, p)
		}
		p.suspect = false
	}
	return suspects, others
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
