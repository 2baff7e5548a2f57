package disk

import (
	"math"
	"strings"
	"sync/atomic"

	"github.com/cockroachdb/pebble/v2/vfs"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// room shares out the last of a disk so that space can always be won back.
// Uploads stop first, then the rewrites that compaction makes, and the rest is
// for logging deletes.
type room struct {
	fs                vfs.FS
	dir, catalogueDir string
	sizes             Sizes

	uploads, rewrites budget
}

// budget looks at the disk only when what it last granted itself is spent.
type budget struct {
	spare   func() int64
	step    int64
	granted atomic.Int64
}

func newRoom(fs vfs.FS, dir, catalogueDir string, sizes Sizes) *room {
	r := &room{fs: fs, dir: dir, catalogueDir: catalogueDir, sizes: sizes}
	r.uploads = budget{spare: r.spareForUploads, step: sizes.Reserve / 32}
	r.rewrites = budget{spare: r.spareForRewrites, step: sizes.Reserve / 32}
	return r
}

// take returns [engine.ErrFull] unless n more bytes may be written.
func (b *budget) take(n int64) error {
	if b.granted.Add(-n) >= 0 {
		return nil
	}
	left := b.spare() - n
	b.granted.Store(min(left, b.step))
	if left < 0 {
		return engine.ErrFull
	}
	return nil
}

// free takes a disk that does not say for endless. Its writes fail in the end.
func (r *room) free() int64 {
	usage, err := r.fs.GetDiskUsage(r.dir)
	if err != nil || usage.TotalBytes == 0 {
		return math.MaxInt64
	}
	return int64(min(usage.AvailBytes, math.MaxInt64))
}

func (r *room) spareForRewrites() int64 { return r.free() - r.sizes.Reserve/4 }

// spareForUploads leaves room for a second copy of a small catalogue, which
// Pebble may rewrite all at once.
func (r *room) spareForUploads() int64 {
	free := r.free()
	if free > 2*maxReserve || r.sizes.Reserve == maxReserve {
		return free - maxReserve
	}
	return free - min(r.sizes.Reserve+r.tableBytes(), maxReserve)
}

// tight reports whether uploads are refused, or soon will be.
func (r *room) tight() bool { return r.spareForUploads() < r.sizes.Pack }

func (r *room) tableBytes() (total int64) {
	names, _ := r.fs.List(r.catalogueDir) // an estimate, of files that come and go
	for _, name := range names {
		if info, err := r.fs.Stat(r.fs.PathJoin(r.catalogueDir, name)); err == nil && isTable(name) {
			total += info.Size()
		}
	}
	return total
}

func isTable(name string) bool { return strings.HasSuffix(name, ".sst") }
