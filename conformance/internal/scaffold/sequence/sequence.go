// Package sequence sends random sequences of requests to the server and to a model, and shrinks a
// sequence on which they differ.
package sequence

import (
	"net/url"
	"slices"

	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
)

var scratch = CurrentScratch

// step is one request of a sequence. It is drawn without regard to the state, so that rapid can
// drop any step and still have a valid sequence.
type step struct {
	kind        string
	name, other string
	at, length  Size
	tag         string
	query       url.Values
}

var (
	objectNames = rapid.SampledFrom([]string{"a", "b", "d/1", "d/2"})
	extents     = rapid.SampledFrom([]Size{Bytes(1), Bytes(10), Blocks(1).Minus(1), Blocks(1), Blocks(1).Plus(1), Blocks(2).Plus(3)})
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

// Compare tries random sequences of these kinds of step, and fails the check with the shortest
// sequence on which the server and the model differ. A kind that is listed twice is drawn twice as
// often.
func Compare(kinds ...string) {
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

	seed, sequences := scratch.RandomSettings()
	failed := Explore(seed, sequences, func(t *rapid.T) {
		var steps []step
		t.Repeat(map[string]func(*rapid.T){"step": func(t *rapid.T) { steps = append(steps, drawStep(t, kinds)) }})
		if search.fails(steps) {
			t.FailNow()
		}
	})

	if search.shortest != nil {
		search.prune() // Against a slow server, rapid stops shrinking too early.
		search.shortest.fail()
	}
	Expect(failed).To(BeFalse(), "rapid gave up without a failing sequence")
}
