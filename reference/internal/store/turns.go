package store

import "sync"

// turns makes this process's updates of one object wait for each other. They
// would be right without it, but all except one would do their work again.
type turns struct {
	mu      sync.Mutex
	waiting map[Path]*turn
}

type turn struct {
	sync.Mutex
	takers int
}

// take waits for the turn at p, and returns the function that ends it.
func (ts *turns) take(p Path) (end func()) {
	ts.mu.Lock()
	if ts.waiting == nil {
		ts.waiting = map[Path]*turn{}
	}
	t := ts.waiting[p]
	if t == nil {
		t = &turn{}
		ts.waiting[p] = t
	}
	t.takers++
	ts.mu.Unlock()

	t.Lock()
	return func() {
		t.Unlock()
		ts.mu.Lock()
		defer ts.mu.Unlock()
		if t.takers--; t.takers == 0 {
			delete(ts.waiting, p)
		}
	}
}
