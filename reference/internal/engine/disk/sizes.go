package disk

import "github.com/cockroachdb/pebble/v2/vfs"

// maxReserve is the largest reserve: the free space that uploads must leave.
const maxReserve = 256 << 20

// Sizes are the engine's tuning thresholds. None is part of the on-disk format.
type Sizes struct {
	// Small is the largest block kept in the database, where it is made durable
	// by the same sync as the catalogue entry that names it.
	Small int

	// Pack is the size at which a pack is sealed. MemTable is the size at which Pebble starts another log.
	Pack, MemTable int64

	// Run is how much of a long upload goes in one write: a power of two, or 0 to write each block alone.
	Run int

	// Reserve is the free space that is kept for deletes and compaction.
	Reserve int64

	// OpenPacks is how many pack files stay open for reading.
	OpenPacks int
}

// sizesFor scales down for a disk of under 2 GiB, whose reserve must still hold
// a pack that is being rewritten and a few logs.
func sizesFor(fs vfs.FS, dir string) Sizes {
	reserve := int64(maxReserve)
	if usage, err := fs.GetDiskUsage(dir); err == nil && usage.TotalBytes > 0 {
		reserve = int64(min(max(usage.TotalBytes/8, 1<<20), maxReserve))
	}
	sizes := Sizes{Small: 16 << 10, Run: 1 << 20, Pack: reserve / 4, MemTable: reserve / 16, Reserve: reserve, OpenPacks: 128}
	if reserve < maxReserve {
		sizes.Run = 0
	}
	return sizes
}
