package quirks

import (
	"math/rand/v2"
	"sync"
)

// dice make the quirks' choices. With one seed, the same requests in the same order get the same choices.
type dice struct {
	mu     sync.Mutex
	source *rand.Rand
}

func newDice(seed uint64) *dice {
	return &dice{source: rand.New(rand.NewPCG(seed, 0))} //nolint:gosec // The choices must repeat, and protect nothing.
}

// below returns a number from 0 to n-1.
func (d *dice) below(n int64) int64 {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.source.Int64N(n)
}
