package slo

import (
	"encoding/json"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/store"
)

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
		sent, err := Options{}.parseManifest(strings.NewReader(text))
		if err != nil {
			g.Expect(err).To(Or(MatchError(exchange.ErrBadRequest), MatchError(exchange.ErrTooLarge)))
			return
		}
		for _, item := range sent.objects {
			g.Expect(item.pathIn("a").Validate()).To(Succeed())
			segment, mismatches := item.match(store.Resolved{Object: store.Object{Size: int64(size)}}, true, false)
			if r := segment.Range; r != nil {
				g.Expect(0 <= r.First && r.First <= r.Last && r.Last < int64(size)).To(BeTrue(), "%v lies outside", r)
			}
			g.Expect(segment.PathIn("a")).To(Equal(item.pathIn("a")))
			if len(mismatches) > 0 {
				return
			}
			sent.segments[item.index].SegmentObject = segment
		}
		raw, err := json.Marshal(itemsOf(sent.segments))
		g.Expect(err).To(Succeed())
		again, err := Options{}.parseManifest(strings.NewReader(string(raw)))
		g.Expect(again.segments, err).To(HaveLen(len(sent.segments)), "a manifest given back can be put again")
	})
}
