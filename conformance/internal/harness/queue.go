package harness

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// lane says which other checks a check may overlap.
type lane int

const (
	// shared checks use only their own containers.
	shared lane = iota

	// long checks are shared checks that send thousands of requests.
	long

	// metadata checks write the account's metadata, so only one runs at a time.
	metadata

	// alone checks need the account to themselves.
	alone

	// clock checks need the account to themselves, and wait for a second to end.
	clock

	lanes
)

func (c Check) lane() lane {
	switch {
	case c.awaitsSecond:
		return clock
	case c.OnlyMetadata:
		return metadata
	case c.Serial:
		return alone
	case c.Has(Bulk) || c.Has(Random) && !c.Has(Waiting):
		return long
	}
	return shared
}

// job is a check that is still to run.
type job struct {
	Check

	// first is the event of an earlier attempt, which overlapped other checks and did not pass.
	first *Event
}

// queues holds the jobs of each lane, in order.
type queues [lanes][]job

// newQueues shuffles the checks, so that the load is even. Those that sleep or fill a listing come first, so that the others
// run meanwhile. Those that need aged objects come last.
func newQueues(checks []Check, seed int) (q queues) {
	checks = slices.Clone(checks)
	random := rand.New(rand.NewPCG(uint64(seed), 0)) //nolint:gosec // No secret.
	random.Shuffle(len(checks), func(i, j int) { checks[i], checks[j] = checks[j], checks[i] })
	rank := func(c Check) int {
		switch {
		case c.Has(Waiting) || c.Has(Bulk):
			return -1
		case c.Has(aging):
			return 1
		}
		return 0
	}
	slices.SortStableFunc(checks, func(a, b Check) int { return cmp.Compare(rank(a), rank(b)) })
	for _, check := range checks {
		q[check.lane()] = append(q[check.lane()], job{Check: check})
	}
	return q
}

func (q *queues) pop(from lane) job {
	next := q[from][0]
	q[from] = q[from][1:]
	return next
}

func (q *queues) has(in ...lane) bool {
	return slices.ContainsFunc(in, func(l lane) bool { return len(q[l]) > 0 })
}
