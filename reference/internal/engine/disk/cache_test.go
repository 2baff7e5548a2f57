package disk_test

import (
	"testing"

	"github.com/cockroachdb/pebble/v2/vfs"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

func TestTheCachePreservesSnapshotIsolation(t *testing.T) {
	g, e, key := NewWithT(t), open(t, "/data", vfs.NewMem()), []byte("k")
	defer func() { g.Expect(e.Close()).To(Succeed()) }()
	set := func(value string) {
		g.Expect(e.Update(t.Context(), func(txn engine.Txn) error { return txn.Set(key, []byte(value)) })).To(Succeed())
	}
	view := func(read func(r engine.Reader)) {
		g.Expect(e.View(t.Context(), func(r engine.Reader) error { read(r); return nil })).To(Succeed())
	}
	sees := func(want string) func(engine.Reader) {
		return func(r engine.Reader) { g.Expect(r.Get(key)).To(BeEquivalentTo(want)) }
	}
	set("old")

	view(func(early engine.Reader) {
		sees("old")(early)
		set("new")
		sees("old")(early) // must not put the old value back in the cache
		view(sees("new"))
		sees("old")(early) // must not take the new value from the cache
	})
}
