//go:build unix

package disk_test

import (
	"strings"
	"sync/atomic"
	"syscall"
	"testing"

	"github.com/cockroachdb/pebble/v2/vfs"
	"github.com/cockroachdb/pebble/v2/vfs/errorfs"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

func TestARefusedWriteNamesItsCauseAndWritingResumes(t *testing.T) {
	for errno, want := range map[syscall.Errno]error{
		syscall.ENOSPC: engine.ErrFull, syscall.EDQUOT: engine.ErrFull, syscall.EROFS: engine.ErrReadOnly, syscall.EACCES: engine.ErrReadOnly,
	} {
		t.Run(errno.Error(), func(t *testing.T) {
			g := NewWithT(t)
			var failing atomic.Bool
			e := openTiny(t, errorfs.Wrap(vfs.NewMem(), errorfs.InjectorFunc(func(op errorfs.Op) error {
				if failing.Load() && op.Kind.ReadOrWrite() == errorfs.OpIsWrite && (strings.HasSuffix(op.Path, ".log") || strings.HasSuffix(op.Path, ".pack")) {
					return errno
				}
				return nil
			})))
			put(t, e, 10, 1)

			failing.Store(true)
			lease, err := e.Lease(t.Context())
			g.Expect(err).To(Succeed())
			g.Expect(lease.Put(t.Context(), id(2), block(2, 500))).To(MatchError(want))
			lease.Release()
			g.Expect(touch(t, e)).To(MatchError(want))
			g.Expect(e.Read(t.Context(), id(1), nil)).To(Equal(block(1, 10)))

			failing.Store(false)
			g.Expect(e.Compact(t.Context())).To(Succeed())
			put(t, e, 500, 2)
		})
	}
}
