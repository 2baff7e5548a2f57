package expect

import (
	"regexp"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec/bounded"
)

// HashmapOf expects the hashmap that the suite computes for data.
func HashmapOf(layout model.Layout, data string) Expectation {
	return withHashmap(func(h model.Hashmap) []reports.Mismatch {
		var actual []string
		for _, hash := range h.Hashes {
			actual = append(actual, strings.ToLower(strings.TrimSpace(hash)))
		}
		expected := layout.Hashes(data)
		if data == "" && len(actual) == 1 {
			expected = []string{layout.Hash("")}
		}
		return slices.Concat(
			equal("bytes", len(data), h.Bytes),
			equal("block_size", layout.BlockSize, h.BlockSize),
			equal("block_hash", layout.BlockHash, h.BlockHash),
			sameList("hashes", expected, actual),
		)
	})
}

// AHashmap expects the hashmap of some object of this size.
func AHashmap(size int) Expectation {
	return withHashmap(func(h model.Hashmap) []reports.Mismatch { return equal("bytes", size, h.Bytes) })
}

// HashmapNamed expects an XML hashmap with this name.
func HashmapNamed(name string) Expectation {
	return withHashmap(func(h model.Hashmap) []reports.Mismatch { return equal("name", name, h.Name) })
}

var hexHash = regexp.MustCompile(`[0-9a-f]{32,}`)

// hashesIn reads a list of hashes. It accepts any XML elements, because no source names them.
func hashesIn(r *target.Response) (hashes []string, err error) {
	if err := bounded.Text(r.Body); err != nil {
		return nil, err
	}
	body := strings.ToLower(r.Body)
	switch r.Format {
	case model.JSON:
		err = model.Decode(model.JSON, body, &hashes)
		return hashes, err
	case model.XML:
		err = model.Decode(model.XML, r.Body, new(struct{}))
	case model.Text:
	}
	return hexHash.FindAllString(body, -1), err
}

func withHashes(judge func([]string) []reports.Mismatch) Expectation {
	return func(r *target.Response) []reports.Mismatch {
		hashes, err := hashesIn(r)
		if err != nil {
			return mismatch("body", "a list of hashes in "+string(r.Format), err.Error())
		}
		return judge(hashes)
	}
}

// Hashes expects a list of exactly these hashes, in this order.
func Hashes(expected ...string) Expectation {
	return withHashes(func(actual []string) []reports.Mismatch { return sameList("hashes", expected, actual) })
}

// HashesInAnyOrder expects a list of these hashes, each once or more.
func HashesInAnyOrder(expected ...string) Expectation {
	set := func(hashes []string) []string { return slices.Compact(slices.Sorted(slices.Values(hashes))) }
	return withHashes(func(actual []string) []reports.Mismatch { return sameList("sorted hashes", set(expected), set(actual)) })
}

func withHashmap(judge func(model.Hashmap) []reports.Mismatch) Expectation {
	return onSuccess(func(r *target.Response) []reports.Mismatch {
		hashmap, err := model.ParseHashmap(r.Format, r.Body)
		if err != nil {
			return mismatch("body", "a hashmap in "+string(r.Format), err.Error())
		}
		return judge(hashmap)
	})
}
