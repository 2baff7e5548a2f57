package disk_test

import (
	"bytes"
	"testing"

	. "github.com/onsi/gomega"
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
