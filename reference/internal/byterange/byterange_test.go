package byterange_test

import (
	"fmt"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/byterange"
)

func FuzzRange(f *testing.F) {
	for _, header := range []string{
		"bytes=0-0", "bytes=-3,5-", "BYTES = 1-2 , ,9-99", "bytes=5-2", "bytes=-0", "bytes=", "lines=1-2",
		"bytes=0-18446744073709551616", "bytes=-99999999999999999999", "bytes=9223372036854775807-", "bytes=+1-2",
	} {
		f.Add(header, uint32(0))
		f.Add(header, uint32(10))
	}
	f.Fuzz(func(t *testing.T, header string, size uint32) {
		g := NewWithT(t)
		ranges, err := byterange.Parse(header, int64(size))
		if err != nil {
			g.Expect(err).To(MatchError(byterange.ErrUnsatisfiable))
		}
		g.Expect(len(ranges)).To(BeNumerically("<=", byterange.MaxRanges))
		for _, r := range ranges {
			g.Expect(r.Offset >= 0 && r.Length > 0 && r.Offset+r.Length <= int64(size)).To(BeTrue(), "%+v lies outside", r)
			g.Expect(byterange.Parse(fmt.Sprintf("bytes=%d-%d", r.Offset, r.Offset+r.Length-1), int64(size))).To(Equal([]byterange.Range{r}))
		}
	})
}

func TestLimitsCountOverlapsAndOrder(t *testing.T) {
	g, limits := NewWithT(t), byterange.Limits{Ranges: 6, Overlapping: 3, Unordered: 4}
	for header, allowed := range map[string]bool{
		"0-0,1-1,2-2,3-3,4-4,5-5": true, "0-0,1-1,2-2,3-3,4-4,5-5,6-6": false,
		"0-1,0-1,0-1": true, "0-1,0-1,5-6,5-6": true, "0-1,0-1,0-1,0-1": false,
		"3-3,2-2,1-1,0-0": true, "4-4,3-3,2-2,1-1,0-0": false,
	} {
		ranges, err := byterange.Parse("bytes="+header, 10)
		g.Expect(err).To(Succeed())
		passed := limits.Check(ranges) == nil
		g.Expect(passed).To(Equal(allowed), header)
	}
}
