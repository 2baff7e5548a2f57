package harness

import (
	"slices"
	"sync"
)

// chores are a run's cleaning up. Each is done once, by Ginkgo or after it: an
// interrupt makes it walk away from the one under way, and a second from them all.
type chores struct {
	mu        sync.Mutex
	all       []func()
	leftovers []string // not yet reported
	finishing bool
}

// add returns a function that does the chore, or waits for whoever is doing it.
func (c *chores) add(chore func() (leftovers []string)) func() {
	once := sync.OnceFunc(func() {
		left := chore()
		c.mu.Lock()
		defer c.mu.Unlock()
		c.leftovers = append(c.leftovers, left...)
	})
	c.mu.Lock()
	defer c.mu.Unlock()
	c.all = append(c.all, once)
	return once
}

// report emits the event with the leftovers so far, unless it comes too late.
func (c *chores) report(event Event, emit func(Event) bool) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.finishing {
		return false
	}
	event.Leftovers, c.leftovers = c.leftovers, nil
	return emit(event)
}

func (c *chores) finish() (leftovers []string) {
	c.mu.Lock()
	c.finishing = true
	all := c.all
	c.mu.Unlock()
	for _, chore := range slices.Backward(all) {
		chore()
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.leftovers
}
