package store

import "sync"

// pathLocks is a mutex for each object, which serialises this process's updates of the object.
// Concurrent updates would be correct without it, but all except one would have to retry.
type pathLocks struct {
	mu    sync.Mutex
	locks map[Path]*pathLock
}

type pathLock struct {
	sync.Mutex
	users int // the goroutines that hold the lock or wait for it
}

// lock locks p, and returns the function that unlocks it.
func (ls *pathLocks) lock(p Path) (unlock func()) {
	ls.mu.Lock()
	if ls.locks == nil {
		ls.locks = map[Path]*pathLock{}
	}
	l := ls.locks[p]
	if l == nil {
		l = &pathLock{}
		ls.locks[p] = l
	}
	l.users++
	ls.mu.Unlock()

	l.Lock()
	return func() {
		l.Unlock()
		ls.mu.Lock()
		defer ls.mu.Unlock()
		l.users--
		if l.users == 0 {
			delete(ls.locks, p)
		}
	}
}
