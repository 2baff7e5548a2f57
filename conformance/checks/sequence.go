package checks

import (
	"net/url"
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
)

// A step is plain data, drawn without regard to the state, so that rapid can
// drop any one and still have a sequence that makes sense.
type step struct {
	kind        string
	name, other string
	at, length  extent
	tag         string
	query       url.Values
}

var (
	objectNames = rapid.SampledFrom([]string{"a", "b", "d/1", "d/2"})
	extents     = rapid.SampledFrom([]extent{{0, 1}, {0, 10}, {1, -1}, {1, 0}, {1, 1}, {2, 3}})
	queries     = rapid.SampledFrom([]string{
		"", "limit=2", "marker=a", "marker=c&limit=1", "prefix=d", "delimiter=/", "delimiter=/&marker=b", "delimiter=/&prefix=d/", "path=d",
	})
)

func drawStep(t *rapid.T, kinds []string) step {
	s := step{
		kind: rapid.SampledFrom(kinds).Draw(t, "kind"), name: objectNames.Draw(t, "name"), other: objectNames.Draw(t, "other"),
		at: extents.Draw(t, "at"), length: extents.Draw(t, "length"), tag: rapid.SampledFrom([]string{"Red", "Big"}).Draw(t, "tag"),
	}
	s.query, _ = url.ParseQuery(queries.Draw(t, "query"))
	return s
}

var _ = DescribeTable("a random sequence matches the model", Requirement("model.sequence"), Needs(Random),
	func(kinds ...string) {
		first := scratch.Container()
		layout := model.Layout{BlockSize: first.BlockSize()}
		if slices.Contains(kinds, "hashmap") {
			layout = first.Layout()
		}

		search := newShrinker(func(steps []step) *replay {
			if r := newReplay(layout); !r.play(steps) {
				return r
			}
			return nil
		})

		seed, sequences := scratch.Exploration()
		failed := Explore(seed, sequences, func(t *rapid.T) {
			var steps []step
			t.Repeat(map[string]func(*rapid.T){"step": func(t *rapid.T) { steps = append(steps, drawStep(t, kinds)) }})
			if search.fails(steps) {
				t.FailNow()
			}
		})

		if search.shortest != nil {
			search.prune() // against a slow server, rapid runs out of time with steps to spare
			search.shortest.blame()
		}
		Expect(failed).To(BeFalse(), "rapid gave up without a failing sequence")
	},
	Entry("uploads and reads", "put", "put", "put NULs", "post", "copy", "delete", "get", "range", "list"),
	Entry("with every extension", Needs(Updates, Moves, Hashmaps, MetaQuery),
		"put", "put NULs", "update", "update", "append", "post", "copy", "move", "delete", "get", "range", "hashmap", "list", "list by tag"),
)
