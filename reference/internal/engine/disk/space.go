package disk

import (
	"math"
	"strings"
	"sync/atomic"

	"github.com/cockroachdb/pebble/v2/vfs"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// diskSpace rations the free space of a nearly full disk, so that space can always be
// recovered. Uploads are refused first, and then compaction's rewrites. The rest is kept for
// logging deletes.
type diskSpace struct {
	fs                vfs.FS
	dir, catalogueDir string
	sizes             Sizes

	uploads, rewrites budget
}

// budget grants space for one kind of write. It asks the file system only after every step bytes.
type budget struct {
	available func() int64
	step      int64
	granted   atomic.Int64
}

func newDiskSpace(fs vfs.FS, dir, catalogueDir string, sizes Sizes) *diskSpace {
	s := &diskSpace{fs: fs, dir: dir, catalogueDir: catalogueDir, sizes: sizes}
	s.uploads = budget{available: s.availableForUploads, step: sizes.Reserve / 32}
	s.rewrites = budget{available: s.availableForRewrites, step: sizes.Reserve / 32}
	return s
}

// take returns [engine.ErrFull] unless n more bytes may be written.
func (b *budget) take(n int64) error {
	if b.granted.Add(-n) >= 0 {
		return nil
	}
	left := b.available() - n
	b.granted.Store(min(left, b.step))
	if left < 0 {
		return engine.ErrFull
	}
	return nil
}

// free returns the free bytes. A disk that reports no size counts as unlimited; its writes fail
// when it fills.
func (s *diskSpace) free() int64 {
	usage, err := s.fs.GetDiskUsage(s.dir)
	if err != nil || usage.TotalBytes == 0 {
		return math.MaxInt64
	}
	return int64(min(usage.AvailBytes, math.MaxInt64))
}

func (s *diskSpace) availableForRewrites() int64 { return s.free() - s.sizes.Reserve/4 }

// availableForUploads leaves room for a second copy of a small catalogue, which
// Pebble may rewrite all at once.
func (s *diskSpace) availableForUploads() int64 {
	free := s.free()
	if free > 2*maxReserve || s.sizes.Reserve == maxReserve {
		return free - maxReserve
	}
	return free - min(s.sizes.Reserve+s.tableBytes(), maxReserve)
}

// nearlyFull reports whether uploads are refused, or soon will be.
func (s *diskSpace) nearlyFull() bool { return s.availableForUploads() < s.sizes.Pack }

func (s *diskSpace) tableBytes() (total int64) {
	names, _ := s.fs.List(s.catalogueDir) // an estimate will do, since files come and go
	for _, name := range names {
		if info, err := s.fs.Stat(s.fs.PathJoin(s.catalogueDir, name)); err == nil && isTable(name) {
			total += info.Size()
		}
	}
	return total
}

func isTable(name string) bool { return strings.HasSuffix(name, ".sst") }
