package update

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/byterange"
	"github.com/pithos-api/pithos/reference/internal/store"
)

func FuzzContentRange(f *testing.F) {
	for _, header := range []string{
		"bytes 0-9/*", "bytes 5-/10", "bytes */*", "Bytes  */3", "bytes 9-0/*", "bytes -1/*", "bytes 0-9", "",
		"bytes 0-18446744073709551616/*", "bytes 9223372036854775807-/9223372036854775808",
	} {
		f.Add(header)
	}
	f.Fuzz(func(t *testing.T, header string) {
		g := NewWithT(t)
		patch, err := parseContentRange(header)
		if err != nil {
			g.Expect(err).To(MatchError(byterange.ErrUnsatisfiable))
			return
		}
		g.Expect(min(patch.Offset, patch.Size)).To(BeNumerically(">=", store.Unspecified))
		if patch.Length != store.Unspecified {
			g.Expect(patch.Offset >= 0 && patch.Offset+patch.Length > patch.Offset).To(BeTrue(), "%+v is empty or overflows", patch)
		}
	})
}
