package store

import (
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/cockroachdb/pebble/v2/vfs"
	"github.com/cockroachdb/pebble/v2/vfs/errorfs"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/engine/disk"
)

// smallDisk is a file system of capacity bytes, of which other programs use taken bytes.
type smallDisk struct {
	vfs.FS
	files    *vfs.MemFS
	capacity int64
	taken    atomic.Int64
}

func newSmallDisk(capacity int64) *smallDisk {
	d := &smallDisk{files: vfs.NewMem(), capacity: capacity}
	d.FS = errorfs.Wrap(d.files, errorfs.InjectorFunc(func(op errorfs.Op) error {
		if strings.HasPrefix(kindOf(op), "write") && d.free() == 0 {
			return syscall.ENOSPC
		}
		return nil
	}))
	return d
}

func (d *smallDisk) free() int64 { return max(d.capacity-d.taken.Load()-bytesIn(d.files, rigDir), 0) }

func (d *smallDisk) GetDiskUsage(string) (vfs.DiskUsage, error) {
	return vfs.DiskUsage{TotalBytes: uint64(d.capacity), AvailBytes: uint64(d.free())}, nil
}

// newBulkRig returns a store with one container, and closes it when the test ends.
func newBulkRig(t *testing.T, fs vfs.FS, blockSize int, sizes disk.Sizes) *rig {
	r := startRig(t, disk.Options{FS: fs, Sizes: sizes, Layout: disk.Layout{BlockSize: blockSize}}, "")
	t.Cleanup(r.close)
	r.Expect(r.PutContainer(r.ctx(), at(""), ContainerDefaults{}, func(*ContainerSettings) error { return nil })).To(BeTrue())
	return r
}

// putNoise stores random data, generated from seed, as object n.
func (r *rig) putNoise(n, seed, size int, description Description) error {
	return errorOf(r.Put(r.ctx(), at(fmt.Sprint(n)), strings.NewReader(noise(seeded(seed), size)), PutOptions{Description: description}))
}

func TestDeletingMakesRoomOnAFullDisk(t *testing.T) {
	for name, size := range map[string]int{"small blocks": 16000, "packed blocks": 20000} {
		t.Run(name, func(t *testing.T) {
			r := newBulkRig(t, newSmallDisk(3<<20), 32<<10, disk.Sizes{})
			n := 0
			for before := -1; n > before; { // fill repeatedly, since Pebble uses extra space while it compacts
				before = n
				r.restart()
				for r.putNoise(n, n, size, Description{}) == nil {
					n++
				}
			}
			r.Expect(r.putNoise(n, n, 60*size, Description{})).To(MatchError(ErrFull))
			r.Expect(n * size).To(BeNumerically(">", 600<<10))

			// Delete too few objects to trigger a rewrite on a disk that has room.
			for i := 0; i < n; i += 6 {
				r.Expect(r.Delete(r.ctx(), at(fmt.Sprint(i)), RestoreAnyVersion)).To(Succeed())
			}

			r.Eventually(func() error {
				return errors.Join(r.collect(), r.putNoise(n, -1, size, Description{}))
			}).WithTimeout(time.Minute).Should(Succeed())
			r.check()
		})
	}
}

func TestEmptyObjectsCannotUseTheReserve(t *testing.T) {
	fs := newSmallDisk(3 << 20)
	r := newBulkRig(t, fs, 32<<10, disk.Sizes{})
	r.Expect(r.putNoise(0, 0, 0, Description{})).To(Succeed())
	fs.taken.Store(fs.free() - 500<<10)

	padded := Description{ContentType: strings.Repeat("x", 40<<10)}
	r.Expect(r.putNoise(1, 0, 0, padded)).To(MatchError(ErrFull))
	r.Expect(r.Delete(r.ctx(), at("0"), RestoreAnyVersion)).To(Succeed())
}

func TestAStoreStartsOnADiskThatOthersHaveFilled(t *testing.T) {
	fs := newSmallDisk(3 << 20)
	r := newBulkRig(t, fs, 32<<10, disk.Sizes{})
	r.Expect(errors.Join(r.putNoise(0, 0, 100, Description{}), r.putNoise(1, 1, 50000, Description{}))).To(Succeed())
	before := r.state()

	fs.taken.Store(fs.capacity)
	r.restart()

	r.Expect(r.state()).To(Equal(before))
	r.Expect(r.putNoise(2, 2, 100, Description{})).To(MatchError(ErrFull))
	fs.taken.Store(0)
	r.Eventually(func() error { return r.putNoise(2, 2, 100, Description{}) }).WithTimeout(time.Minute).Should(Succeed())
	r.check()
}
