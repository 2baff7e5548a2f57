package main

import (
	"encoding/xml"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"testing"
	"testing/iotest"

	. "github.com/onsi/gomega"
)

func TestNoPageOfDataRepeats(t *testing.T) {
	g, seen := NewWithT(t), map[string]bool{}
	for i := range 2 {
		d := newData(3 * stampEvery)
		// Both rounds use the same random bytes, so only their stamps differ.
		d.firstStamp += uint64(i * (len(noise())/stampEvery - 4))
		again := d
		whole, err := io.ReadAll(&d)
		g.Expect(err).To(Succeed())
		g.Expect(iotest.TestReader(&again, whole)).To(Succeed())
		for page := range slices.Chunk(whole, stampEvery) {
			seen[string(page)] = true
		}
	}
	g.Expect(seen).To(HaveLen(6))
}

func TestAWrongAnswerIsNotCountedAsWork(t *testing.T) {
	g, ctx := NewWithT(t), t.Context()
	wrong := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/refused" {
			w.WriteHeader(http.StatusServiceUnavailable)
		}
		_, _ = io.WriteString(w, "short")
	}))
	defer wrong.Close()
	s := &server{client: newClient(wrong.URL), name: "wrong"}

	g.Expect(s.put(ctx, "/refused", 1)).To(MatchError(ContainSubstring("503")))
	g.Expect(s.get(ctx, "/o", 6)).To(MatchError(ContainSubstring("gave 5 bytes, not 6")))
	g.Expect(roundTrip(ctx, s, "/o", newData(5))).To(MatchError(ContainSubstring("other bytes")))
}

func TestTargetsAreJudgedByMedians(t *testing.T) {
	g := NewWithT(t)
	r := results{
		speeds: []speed{{workload{name: "GET", overPeers: 30, ofCeiling: 1, ceiling: "nginx"}, map[string][]float64{
			"disk": {1, 6000, 9000}, "swift": {100}, "radosgw": {200}, "nginx": {6100}, "disk" + otherBuild: {2, 3000, 1000},
		}}},
		costs:   []cost{{"COPY", "sizes", 1e6, 2.1e6}},
		figures: []figure{{"Memory", 255, 256, "MiB"}},
	}

	g.Expect(r.markdown()).To(And(
		ContainSubstring("| GET | the faster of Swift and radosgw | 30.00x | 30x | met |"),
		ContainSubstring("| GET | nginx | 0.98x | 1x | **missed** |"),
		ContainSubstring("| GET | disk | 2.00x | 0.50x | 9.00x |"),
		ContainSubstring("| 1.00 ms | 2.10 ms | 2.10 | **missed** |"),
		ContainSubstring("| Memory | 255.0 MiB | under 256 | met |"),
	))

	var drawn struct {
		Bars []struct {
			Width string `xml:"width,attr"`
		} `xml:"rect"`
	}
	g.Expect(xml.Unmarshal([]byte(chart(r.speeds)), &drawn)).To(Succeed())
	g.Expect(drawn.Bars[1:]).To(HaveExactElements(HaveField("Width", "462.3"), HaveField("Width", "7.7"), HaveField("Width", "15.4"), HaveField("Width", "470.0")))
}
