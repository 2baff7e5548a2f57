package harness

import (
	"slices"
	"sync"
)

// cleanups is a run's list of clean-up tasks. Each task runs once, either under Ginkgo or after
// Ginkgo returns. The second way is needed because Ginkgo abandons the current task at the first
// interrupt, and all tasks at the second.
type cleanups struct {
	mu        sync.Mutex
	all       []func()
	leftovers []string // what the cleanup failed to delete, until that is reported
	finishing bool
}

// add registers a task. The function that it returns runs the task, or waits for the goroutine
// that is already running it.
func (c *cleanups) add(task func() (leftovers []string)) func() {
	once := sync.OnceFunc(func() {
		left := task()
		c.mu.Lock()
		defer c.mu.Unlock()
		c.leftovers = append(c.leftovers, left...)
	})
	c.mu.Lock()
	defer c.mu.Unlock()
	c.all = append(c.all, once)
	return once
}

// report emits the event, with what the tasks so far could not remove. Once finish has been called,
// it emits nothing and returns false.
func (c *cleanups) report(event Event, emit func(Event) bool) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.finishing {
		return false
	}
	event.Leftovers, c.leftovers = c.leftovers, nil
	return emit(event)
}

// runAll runs the tasks that have not run yet, the latest first.
func (c *cleanups) runAll() {
	c.mu.Lock()
	all := c.all
	c.mu.Unlock()
	for _, task := range slices.Backward(all) {
		task()
	}
}

func (c *cleanups) finish() (leftovers []string) {
	c.mu.Lock()
	c.finishing = true
	c.mu.Unlock()
	c.runAll()
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.leftovers
}
