package disk_test

import (
	"crypto/rand"
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/engine"
	"github.com/pithos-api/pithos/reference/internal/engine/disk"
)

// The removals are too few to fill a log, so Pebble alone would do nothing.
func TestAnIdleDatabaseGivesBackTheSpaceOfSmallBlocks(t *testing.T) {
	const size = 10000
	g, dir, opts := NewWithT(t), t.TempDir(), options(nil)
	opts.Sizes = tiny
	opts.Sizes.Small = size
	e, err := disk.Open(dir, opts)
	g.Expect(err).To(Succeed())
	lease, err := e.Lease(t.Context())
	g.Expect(err).To(Succeed())
	for n := range byte(4) {
		data := make([]byte, size)
		_, err := rand.Read(data)
		g.Expect(errors.Join(err, lease.Put(t.Context(), id(n), data))).To(Succeed())
	}
	lease.Release()
	g.Expect(e.Close()).To(Succeed())
	e, err = disk.Open(dir, opts)
	g.Expect(err).To(Succeed())
	defer func() { g.Expect(e.Close()).To(Succeed()) }()

	g.Expect(e.Reclaim(t.Context(), []engine.ID{id(0), id(1), id(2)}, func(_ engine.Txn, ids []engine.ID) ([]engine.ID, error) { return ids, nil })).To(BeEmpty())
	g.Expect(e.Compact(t.Context())).To(Succeed())

	g.Eventually(func() (total int64) {
		tables, _ := filepath.Glob(filepath.Join(dir, "catalogue", "*.sst"))
		for _, table := range tables {
			if info, err := os.Stat(table); err == nil {
				total += info.Size()
			}
		}
		return total
	}).WithTimeout(20 * time.Second).Should(BeNumerically("~", 1.5*size, 0.5*size))
}
