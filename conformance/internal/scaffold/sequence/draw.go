package sequence

import (
	"math"
	"math/rand/v2"

	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
)

// The numbers of steps in a random sequence.
const (
	shortSequence = 8
	longSequence  = 24
)

// topicsPerSequence is small, so that the steps of a sequence often act on each other's results.
const topicsPerSequence = 7

// Only one in sleepingSeeds sequences has steps that sleep, since such a step takes as long as
// dozens of other sequences.
const sleepingSeeds = 101

var (
	smallSizes = []Size{Bytes(1), small, Bytes(37)}
	largeSizes = []Size{Blocks(1).Minus(1), Blocks(1), Blocks(1).Plus(1), Blocks(2).Plus(3)}
)

// draw returns the random sequence of a seed. It does not depend on the server's answers.
func draw(topics []*Topic, seed, length int) (steps []step) {
	random := rand.New(rand.NewPCG(uint64(seed), 0)) //nolint:gosec // Test data.
	var kinds []*kind
	for _, t := range topics {
		if t.sleeps() && seed%sleepingSeeds == sleepingSeeds-1 {
			kinds = append(kinds, t.kinds...)
		}
	}
	chosen := 0
	for _, i := range random.Perm(len(topics)) {
		if len(topics[i].kinds) > 0 && !topics[i].sleeps() && chosen < topicsPerSequence {
			kinds, chosen = append(kinds, topics[i].kinds...), chosen+1
		}
	}
	size := func() Size {
		if random.IntN(6) == 0 { // Large data takes most of the time.
			return pick(random, largeSizes)
		}
		return pick(random, smallSizes)
	}
	for i := range length {
		s := step{kind: pick(random, kinds), at: pick(random, places), other: pick(random, places), length: size(), offset: size(), choice: random.IntN(720)}
		switch {
		case i < length/6:
			s.kind = put
		case random.IntN(3) == 0:
			s.kind = pick(random, []*kind{put, put, post, copyObject, deleteObject})
		}
		steps = append(steps, s)
	}
	return steps
}

func pick[T any](random *rand.Rand, items []T) T { return items[random.IntN(len(items))] }

// nextSeed returns the seed of the following sequence. Each sequence has a seed of its own, so that
// a run can start with it. The generator has the full period of 2^31.
func nextSeed(seed int) int { return int((int64(seed)*1103515245 + 12345) & math.MaxInt32) }

// freshSeed returns a seed that differs from run to run.
func freshSeed() int { return rand.IntN(math.MaxInt32) } //nolint:gosec // Test data.
