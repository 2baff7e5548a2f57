package disk

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/cockroachdb/pebble/v2/vfs"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// use returns a pack with its file open and inUse locked for reading.
func (ps *packs) use(number uint32) (*pack, error) {
	ps.mu.Lock()
	defer ps.mu.Unlock()
	p := ps.all[number]
	if p == nil {
		return nil, ps.missing(number)
	}
	if p.file == nil {
		file, err := ps.fs.Open(ps.path(number))
		if errors.Is(err, os.ErrNotExist) {
			return nil, ps.missing(number)
		} else if err != nil {
			return nil, err
		}
		ps.keepOpen(p, file)
	}
	ps.uses++
	p.lastUsed = ps.uses
	p.inUse.RLock()
	return p, nil
}

func (ps *packs) missing(number uint32) error {
	return fmt.Errorf("%w: %s %w", engine.ErrDamaged, ps.path(number), errPackGone)
}

// keepOpen records p's open file, and closes the least recently used idle packs to stay within
// the limit. The caller holds mu.
func (ps *packs) keepOpen(p *pack, file vfs.File) {
	excess := len(ps.open) + 1 - ps.sizes.OpenPacks
	slices.SortFunc(ps.open, func(a, b *pack) int { return cmp.Compare(a.lastUsed, b.lastUsed) })
	ps.open = slices.DeleteFunc(ps.open, func(old *pack) bool {
		if excess <= 0 || old == ps.active || len(old.writers) > 0 || !old.inUse.TryLock() {
			return false
		}
		defer old.inUse.Unlock()
		_ = old.file.Close() // Nothing is lost if this fails, because every block that the index names has been synced.
		old.file = nil
		excess--
		return true
	})
	p.file, p.lastUsed = file, ps.uses
	ps.open = append(ps.open, p)
}

func (p *pack) close() (err error) {
	p.inUse.Lock()
	defer p.inUse.Unlock()
	if p.file != nil {
		err = p.file.Close()
		p.file = nil
	}
	return err
}

func (ps *packs) close() (err error) {
	for _, p := range ps.open {
		err = errors.Join(err, p.close())
	}
	return err
}
