package disk_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// This test uses the real file system, where the writes are direct and must be aligned.
func TestLongUploadsReadBackAfterARestart(t *testing.T) {
	g, dir := NewWithT(t), t.TempDir()
	e := open(t, dir, nil)
	const uploads, blocks = 14, 16 // more uploads than there are runs
	size := func(n byte) int { return 100_000 + 7*int(n) }

	var flushes []func()
	for upload := range byte(uploads) {
		lease, err := e.Lease(t.Context())
		g.Expect(err).To(Succeed())
		for n := upload * blocks; n < (upload+1)*blocks; n++ {
			g.Expect(lease.Put(t.Context(), id(n), block(n, size(n)))).To(Succeed())
		}
		flushes = append(flushes, func() {
			defer lease.Release()
			g.Expect(lease.Flush(t.Context())).To(Succeed())
		})
	}
	for _, flush := range flushes {
		flush()
	}
	g.Expect(e.Close()).To(Succeed())

	e = open(t, dir, nil)
	defer func() { g.Expect(e.Close()).To(Succeed()) }()
	for n := range byte(uploads * blocks) {
		data, err := e.Read(t.Context(), id(n), nil)
		g.Expect(err).To(Succeed())
		g.Expect(bytes.Equal(data, block(n, size(n)))).To(BeTrue(), "block %d", n)
	}
}

// Each read takes another way: from the disk, through the page cache, and without a free buffer.
func TestLongDownloadsReadBackAndStopAtDamage(t *testing.T) {
	g, dir := NewWithT(t), t.TempDir()
	e := open(t, dir, nil)
	defer func() { g.Expect(e.Close()).To(Succeed()) }()
	const size = 100_003
	var numbers []byte
	var ids []engine.ID
	for n := range byte(100) {
		numbers, ids = append(numbers, n), append(ids, id(n))
	}
	put(t, e, size, numbers...)
	download := func(meanwhile func()) (read byte, err error) {
		err = e.ReadEach(t.Context(), ids, nil, func(data []byte) error {
			if read == 0 {
				meanwhile()
			}
			g.Expect(bytes.Equal(data, block(read, size))).To(BeTrue(), "block %d", read)
			read++
			return nil
		})
		return read, err
	}
	var nest func(depth int)
	nest = func(depth int) {
		if depth > 0 {
			g.Expect(download(func() { nest(depth - 1) })).To(BeEquivalentTo(100))
		}
	}
	nest(12)

	pack := filepath.Join(dir, "packs", "00000001.pack")
	content, err := os.ReadFile(pack)
	g.Expect(err).To(Succeed())
	content[bytes.Index(content, block(55, size))+9]++
	g.Expect(os.WriteFile(pack, content, 0o600)).To(Succeed())

	read, err := download(func() {})
	g.Expect(err).To(MatchError(engine.ErrDamaged))
	g.Expect(read).To(BeEquivalentTo(55))
}
