package store

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/cockroachdb/pebble/v2/vfs"
	. "github.com/onsi/gomega"
	"golang.org/x/sync/errgroup"

	"github.com/pithos-api/pithos/reference/internal/engine/disk"
)

func TestSpaceComesBack(t *testing.T) {
	const (
		objects  = 60
		memTable = 32 << 10
		constant = 7 * memTable // the fixed overhead in the disk engine's README, scaled down
	)
	// Each function makes size bytes of garbage, and reports whether object n still exists.
	ways := map[string]func(r *rig, n, size int) (left bool, err error){
		"deletes": func(r *rig, n, _ int) (bool, error) {
			return false, r.Delete(r.ctx(), at(fmt.Sprint(n)), RestoreAnyVersion)
		},
		"overwrites": func(r *rig, n, size int) (bool, error) { return true, r.putNoise(n, objects+n, size, Description{}) },
		"expiry": func(r *rig, n, _ int) (bool, error) {
			return false, errorOf(r.EditObject(r.ctx(), at(fmt.Sprint(n)), WriteOptions{}, func(d *Description) error { d.Expires = r.now().Unix() + 1; return nil }))
		},
		"abandoned uploads": func(r *rig, n, size int) (bool, error) {
			cut := io.MultiReader(strings.NewReader(noise(seeded(objects+n), 2*size)), iotest.ErrReader(errHungUp))
			r.Expect(r.Put(r.ctx(), at("cut"), cut, PutOptions{})).Error().To(MatchError(errHungUp))
			return true, nil
		},
	}
	for kind, size := range map[string]int{"small": 12 << 10, "packed": 20 << 10} {
		for way, discard := range ways {
			if kind == "small" && way != "deletes" && !*exhaustive {
				continue
			}
			t.Run(kind+" blocks after "+way, func(t *testing.T) {
				fs := vfs.NewMem()
				r := newBulkRig(t, fs, size, disk.Sizes{Small: 16 << 10, Pack: 256 << 10, MemTable: memTable, Reserve: 1 << 20, OpenPacks: 4})
				live := 0
				for n := range objects {
					r.Expect(r.putNoise(n, n, size, Description{})).To(Succeed())
				}
				for n := range objects {
					left, err := true, error(nil)
					if n%3 != 0 { // so that no file is wholly dead
						left, err = discard(r, n, size)
					}
					r.Expect(err).To(Succeed())
					if left {
						live += size
					}
				}

				for _, seconds := range []int64{1, r.grace} {
					r.clock.Add(seconds)
					r.Expect(errors.Join(r.Sweep(r.ctx()), r.collect())).To(Succeed())
				}

				// Pebble removes its files in the background.
				r.Eventually(func() int64 { return bytesIn(fs, rigDir) }).WithTimeout(time.Minute).Should(BeNumerically("<=", live*13/10+constant))
			})
		}
	}
}

// Every writer stores and deletes the same data, so its blocks keep losing their
// last reference just as another upload or a read needs them.
func TestADeleteHarmsNoUploadOrReadOfTheSameBlocks(t *testing.T) {
	r := newRig(t, vfs.NewMem(), tiny)
	defer r.close()
	r.Expect(errorOf(r.runStep(0))).To(Succeed())
	data := noise(seeded(0), 2*rigBlock+50)

	cycle := func(p Path) error {
		if _, err := r.Put(r.ctx(), p, strings.NewReader(data), PutOptions{}); err != nil {
			return err
		}
		content, err := r.Read(r.ctx(), p, ReadOptions{})
		if err != nil {
			return err
		}
		defer content.Close()
		var read strings.Builder
		err = errors.Join(r.Delete(r.ctx(), p, RestoreAnyVersion), r.collect(), content.WriteRange(r.ctx(), &read, 0, content.Size))
		if err == nil && read.String() != data {
			return errors.New("the data reads back wrong")
		}
		return err
	}
	var writers errgroup.Group
	for i := range 2 {
		writers.Go(func() (err error) {
			for n := 0; n < 60 && err == nil; n++ {
				err = errors.Join(cycle(at(fmt.Sprint(i))), r.collect())
			}
			return err
		})
	}

	r.Expect(writers.Wait()).To(Succeed())
	r.Expect(r.collect()).To(Succeed())
	r.check()
	r.Expect(bytesIn(r.disk.FS, rigDir+"/packs")).To(BeZero())
}
