package expect

import (
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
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

func withHashmap(judge func(model.Hashmap) []reports.Mismatch) Expectation {
	return onSuccess(func(r *target.Response) []reports.Mismatch {
		hashmap, err := model.ParseHashmap(r.Format, r.Body)
		if err != nil {
			return mismatch("body", "a hashmap in "+string(r.Format), err.Error())
		}
		return judge(hashmap)
	})
}
