package disk

import (
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
	"sync"

	"github.com/cockroachdb/pebble/v2/vfs"
)

const (
	// packLimit is the size at which a pack takes no more blocks.
	packLimit = 64 << 20

	packName = "%08x.pack"
)

var (
	castagnoli = crc32.MakeTable(crc32.Castagnoli)

	errPackGone = errors.New("its pack file is missing")
	errDamaged  = errors.New("damaged pack")
)

// packs is the directory of pack files. Blocks go to the active pack; every
// other one is sealed, and can only be read or removed.
type packs struct {
	fs  vfs.FS
	dir string

	mu     sync.Mutex
	all    map[uint32]*pack
	active *pack
	last   uint32
}

type pack struct {
	number uint32

	// Guarded by packs.mu.
	size    int64
	writers int  // batches with blocks here that the index does not name yet
	suspect bool // may hold dead bytes that compaction has not weighed

	// inUse keeps removal away from reads under way.
	inUse sync.RWMutex
	file  vfs.File // opened on first use

	syncing sync.Mutex
	syncErr error
}

// openPacks seals every existing pack: after a crash, its end may be torn.
func openPacks(fs vfs.FS, dir string) (*packs, error) {
	if err := makeDirectory(fs, dir); err != nil {
		return nil, err
	}
	names, err := fs.List(dir)
	if err != nil {
		return nil, err
	}
	ps := &packs{fs: fs, dir: dir, all: map[uint32]*pack{}}
	for _, name := range names {
		p := &pack{suspect: true}
		if _, err := fmt.Sscanf(name, packName, &p.number); err != nil || name != fmt.Sprintf(packName, p.number) {
			continue
		}
		info, err := fs.Stat(ps.path(p))
		if err != nil {
			return nil, err
		}
		p.size = info.Size()
		ps.all[p.number] = p
		ps.last = max(ps.last, p.number)
	}
	return ps, nil
}

func (ps *packs) path(p *pack) string { return ps.fs.PathJoin(ps.dir, fmt.Sprintf(packName, p.number)) }

// reserve sets aside room at the end of the active pack, and counts the caller
// among its writers.
func (ps *packs) reserve(length int) (p *pack, offset int64, err error) {
	ps.mu.Lock()
	defer ps.mu.Unlock()
	if ps.active == nil || ps.active.size >= packLimit {
		if ps.active, err = ps.create(); err != nil {
			return nil, 0, err
		}
	}
	p = ps.active
	offset = p.size
	p.size += int64(length)
	p.writers++
	return p, offset, nil
}

func (ps *packs) create() (*pack, error) {
	ps.last++
	p := &pack{number: ps.last}
	file, err := ps.fs.OpenReadWrite(ps.path(p), vfs.WriteCategoryUnspecified)
	if err != nil {
		return nil, err
	}
	if err := syncDirectory(ps.fs, ps.dir); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	p.file = file
	ps.all[p.number] = p
	return p, nil
}

// sync remembers a failure and seals the pack, because the kernel reports a
// lost write to only one of the callers that depend on it.
func (ps *packs) sync(p *pack) error {
	p.syncing.Lock()
	defer p.syncing.Unlock()
	if p.syncErr == nil {
		p.syncErr = p.file.SyncData()
	}
	if p.syncErr != nil {
		ps.seal(p)
	}
	return p.syncErr
}

// seal reports whether p has no writers left, and so will never change again.
func (ps *packs) seal(p *pack) (quiet bool) {
	ps.mu.Lock()
	defer ps.mu.Unlock()
	if ps.active == p {
		ps.active = nil
	}
	return p.writers == 0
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
		return nil, fmt.Errorf("%w: %s ends before the block at %d does", errDamaged, ps.path(p), at.offset)
	case n < len(data):
		return nil, fmt.Errorf("reading %s at %d: %w", ps.path(p), at.offset, err)
	case crc32.Checksum(data, castagnoli) != at.checksum:
		return nil, fmt.Errorf("%w: wrong checksum in %s at %d", errDamaged, ps.path(p), at.offset)
	}
	return data, nil
}

// use returns a pack with its file open and inUse locked for reading.
func (ps *packs) use(number uint32) (*pack, error) {
	ps.mu.Lock()
	defer ps.mu.Unlock()
	p := ps.all[number]
	if p == nil {
		return nil, errPackGone
	}
	if p.file == nil {
		file, err := ps.fs.Open(ps.path(p))
		if err != nil {
			return nil, err
		}
		p.file = file
	}
	p.inUse.RLock()
	return p, nil
}

func (ps *packs) markSuspect(number uint32) {
	ps.mu.Lock()
	defer ps.mu.Unlock()
	if p := ps.all[number]; p != nil {
		p.suspect = true
	}
}

// takeSuspects returns the suspect packs that nobody is writing, with their sizes.
func (ps *packs) takeSuspects() map[*pack]int64 {
	ps.mu.Lock()
	defer ps.mu.Unlock()
	sizes := map[*pack]int64{}
	for _, p := range ps.all {
		if p.suspect && p.writers == 0 {
			p.suspect = false
			sizes[p] = p.size
		}
	}
	return sizes
}

// remove deletes a sealed pack that the index no longer names.
func (ps *packs) remove(p *pack) error {
	ps.mu.Lock()
	delete(ps.all, p.number)
	ps.mu.Unlock()
	return errors.Join(p.close(), ps.fs.Remove(ps.path(p)))
}

func (p *pack) close() error {
	p.inUse.Lock()
	defer p.inUse.Unlock()
	if p.file == nil {
		return nil
	}
	return p.file.Close()
}

func (ps *packs) close() (err error) {
	for _, p := range ps.all {
		err = errors.Join(err, p.close())
	}
	return err
}
