package harness

import "time"

// recent is how many of the latest checks the pace of a run is taken from.
const recent = 200

// estimate predicts the end of a run from the checks that have ended.
type estimate struct {
	count [lanes]int
	spent [lanes]time.Duration
	ends  []time.Time // of the recent shared checks
}

func (e *estimate) add(in lane, began time.Time) {
	e.count[in]++
	e.spent[in] += time.Since(began)
	if in == shared {
		e.ends = append(e.ends[max(len(e.ends)-recent+1, 0):], time.Now())
	}
}

// timeLeft returns 0 until there is enough to go by.
func (e *estimate) timeLeft(q *queues, now time.Time) time.Duration {
	if len(e.ends) < fewChecks {
		return 0
	}
	// inTurn is the time that a lane needs if its checks run one at a time.
	inTurn := func(in, like lane) time.Duration {
		if e.count[in] >= fewChecks {
			like = in
		} else if e.count[like] == 0 {
			like = shared
		}
		return e.spent[like] / time.Duration(e.count[like]) * time.Duration(len(q[in]))
	}
	overlapped := now.Sub(e.ends[0]) / time.Duration(len(e.ends)) * time.Duration(len(q[shared]))
	left := max(overlapped, inTurn(metadata, shared)) + inTurn(alone, metadata)
	return max(left, time.Duration(len(q[clock]))*time.Second, time.Millisecond)
}
