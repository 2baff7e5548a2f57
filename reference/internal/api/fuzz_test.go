package api

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// refusal matches an error that is answered as the client's fault.
func refusal() OmegaMatcher {
	return WithTransform(func(err error) int { status, _ := pithos.explain(err); return status / 100 }, Equal(4))
}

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
		ranges, err := parseRanges(header, int64(size))
		if err != nil {
			g.Expect(err).To(refusal())
		}
		g.Expect(len(ranges)).To(BeNumerically("<=", rangeLimit))
		for _, r := range ranges {
			g.Expect(r.offset >= 0 && r.length > 0 && r.offset+r.length <= int64(size)).To(BeTrue(), "%+v lies outside", r)
			g.Expect(parseRanges(fmt.Sprintf("bytes=%d-%d", r.offset, r.offset+r.length-1), int64(size))).To(Equal([]byteRange{r}))
		}
	})
}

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
			g.Expect(err).To(refusal())
			return
		}
		g.Expect(min(patch.Offset, patch.Size)).To(BeNumerically(">=", store.Unstated))
		if patch.Length != store.Unstated {
			g.Expect(patch.Offset >= 0 && patch.Offset+patch.Length > patch.Offset).To(BeTrue(), "%+v is empty or overflows", patch)
		}
	})
}

func FuzzPath(f *testing.F) {
	for _, path := range []string{"a", "a/c/", "a/c/x//y/../z", "a/c/a+b%20c%2Fd", "a//o", "a/c%2Fd/o", "a/c/%00", "a/c/%ff", "a/c/%", "a/π/🏺"} {
		f.Add(path)
	}
	f.Fuzz(func(t *testing.T, path string) {
		g := NewWithT(t)
		p, err := parsePath(path)
		if err != nil {
			g.Expect(err).To(refusal())
			return
		}
		names := p.Account + p.Container + p.Object
		g.Expect(strings.IndexByte(names, 0) < 0 && strings.IndexByte(names, 0xff) < 0).To(BeTrue(), "%q would break a key", names)

		written := (&call{Options: &Options{}}).pathOf(p)
		g.Expect(written).To(MatchRegexp(`^[-/%._~0-9A-Za-z]+$`))
		g.Expect(parsePath(written[1:])).To(Equal(p))
	})
}

func FuzzManifest(f *testing.F) {
	for _, text := range []string{
		`[{"path": "/c/o"}]`, `[{"path": "c/o", "etag": null, "size_bytes": "10", "range": "-3"}, {"data": "aGk="}]`,
		`[{"path": "c/o", "range": "20-"}]`, `[{"data": ""}]`, `[{"path": "c"}]`, `[null]`, `[]`, `[] x`, `{}`, `null`,
		`[{"path": "c/o", "size_bytes": 1e99}]`, `[{"path": "c/\u0000"}]`,
	} {
		f.Add(text, uint16(10))
	}
	f.Fuzz(func(t *testing.T, text string, size uint16) {
		g := NewWithT(t)
		sent, err := parseManifest(strings.NewReader(text))
		if err != nil {
			g.Expect(err).To(refusal())
			return
		}
		for _, item := range sent.objects {
			g.Expect(item.in("a").Validate()).To(Succeed())
			segment, mismatches := item.match(store.Resolved{Object: store.Object{Size: int64(size)}}, true)
			if r := segment.Range; r != nil {
				g.Expect(0 <= r.First && r.First <= r.Last && r.Last < int64(size)).To(BeTrue(), "%v lies outside", r)
			}
			g.Expect(segment.In("a")).To(Equal(item.in("a")))
			if len(mismatches) > 0 {
				return
			}
			sent.segments[item.index].SegmentObject = segment
		}
		raw, err := json.Marshal(itemsOf(sent.segments))
		g.Expect(err).To(Succeed())
		again, err := parseManifest(strings.NewReader(string(raw)))
		g.Expect(again.segments, err).To(HaveLen(len(sent.segments)), "a manifest given back can be put again")
	})
}
