package quirks_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/pithostest"
)

func TestEverySmallLimitInInfoIsEnforced(t *testing.T) {
	f := serve(t, "swift")
	for i := range 101 {
		f.must(fmt.Sprintf("PUT c/%d", i), "x")
		f.must(fmt.Sprintf("PUT c%d", i), "")
	}
	readInfo := func() (info map[string]map[string]json.RawMessage) {
		f.Expect(json.Unmarshal([]byte(f.must("GET /info", "").Body), &info)).To(Succeed())
		return info
	}
	usual := readInfo()
	f.SetQuirks(pithostest.SmallLimits)

	metadata := func(keys, valueSize int) (headers []string) {
		for i := range keys {
			headers = append(headers, fmt.Sprintf("X-Object-Meta-%02d: %s", i, strings.Repeat("v", valueSize)))
		}
		return headers
	}
	accepts := func(line, body string, headers ...string) bool { return f.do(line, body, headers...).Status < 300 }
	takes := map[string]func(n int) bool{
		"account_listing_limit":   func(n int) bool { return accepts(fmt.Sprint("GET ?limit=", n), "") },
		"container_listing_limit": func(n int) bool { return accepts(fmt.Sprint("GET c?limit=", n), "") },
		"max_file_size":           func(n int) bool { return accepts("PUT c/o", strings.Repeat("\x00", n), "Expect: 100-continue") },
		"max_meta_count":          func(n int) bool { return accepts("PUT c/o", "", metadata(n, 1)...) },
		"max_meta_name_length":    func(n int) bool { return accepts("PUT c/o", "", "X-Object-Meta-"+strings.Repeat("k", n)+": v") },
		"max_meta_value_length":   func(n int) bool { return accepts("PUT c/o", "", metadata(1, n)...) },
		"max_meta_overall_size": func(n int) bool {
			return accepts("PUT c/o", "", append(metadata(10, 98), "X-Object-Meta-K: "+strings.Repeat("v", n-1001))...)
		},
		"max_manifest_segments": func(n int) bool {
			return accepts("PUT c/o?multipart-manifest=put", "["+strings.Repeat(`{"path": "c/0"},`, n)+`{"data": "AA=="}]`, "Transfer-Encoding: chunked")
		},
		"max_deletes_per_request": func(n int) bool {
			report := f.must("POST ?bulk-delete", strings.Repeat("c/none\n", n))
			f.Expect(report.Body + report.Header.Get("X-Pithos-Error")).NotTo(ContainSubstring(string(usual["bulk_delete"]["max_deletes_per_request"])))
			return !strings.Contains(report.Body, "413")
		},
	}

	lowered := 0
	for section, fields := range readInfo() {
		for name, value := range fields {
			if string(value) == string(usual[section][name]) {
				continue
			}
			var limit int
			f.Expect(json.Unmarshal(value, &limit)).To(Succeed())
			f.Expect(takes).To(HaveKey(name))
			f.Expect([]bool{takes[name](limit), takes[name](limit + 1)}).To(Equal([]bool{true, false}), name)
			lowered++
		}
	}
	f.Expect(takes).To(HaveLen(lowered))
	f.Expect(strings.Fields(f.must("GET c", "").Body)).To(HaveLen(100))
	f.Expect(f.do("GET c?limit=101", "", anonymous)).To(status(401))
	f.Expect(strings.Fields(f.must("GET /pithos/v1/test/c", "").Body)).To(HaveLen(102))
}
