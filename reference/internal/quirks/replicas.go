package quirks

import (
	"sync"
	"time"

	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const (
	// maxRemembered bounds the memory of all replicas. A write for which there is no room does not lag.
	maxRemembered = 64 << 20

	// replicaOverhead is roughly the memory that a replica needs beyond its names and its replies.
	replicaOverhead = 1 << 10

	// After its first read, a replica is passed over for one read in freshOneIn.
	freshOneIn = 4
)

// snapshot is what the API answered about a path, before a write.
type snapshot struct {
	// Reply is the object, or the listing in JSON. Its status is zero if there is nothing to show.
	exchange.Reply

	// xml is the same listing in XML.
	xml []byte
}

func (s snapshot) size() int {
	size := len(s.Body) + len(s.xml)
	for _, f := range s.Header {
		size += len(f.Name) + len(f.Value)
	}
	return size
}

type replicaKey struct {
	dialect string
	path    store.Path
}

// replica is a copy of an account's listing, a container's listing or an object that misses the
// latest writes. The first of those writes to succeed starts its lag, and when the lag is over it
// catches up with them all. So no write is hidden for longer than the lag.
type replica struct {
	audience audience
	snapshot snapshot
	size     int

	writers int       // how many writes are under way
	until   time.Time // zero until a write has succeeded
	wasRead bool
}

func (c *replica) hasCaughtUp(now time.Time) bool { return !c.until.IsZero() && !now.Before(c.until) }

// replicas are all the copies that lag.
type replicas struct {
	lag  time.Duration
	dice *dice

	// mu is held while a snapshot is taken, so that no write starts meanwhile.
	mu        sync.Mutex
	byKey     map[replicaKey]*replica
	size      int
	nextSweep time.Time
}

func newReplicas(lag time.Duration, d *dice) *replicas {
	return &replicas{lag: lag, dice: d, byKey: map[replicaKey]*replica{}}
}

// beforeWrite makes sure that there is a replica which will miss a write, if there is room for one.
// The caller must call afterWrite when the write is over.
func (rs *replicas) beforeWrite(key replicaKey, a audience, now func() time.Time, take func() snapshot) (afterWrite func(succeeded bool)) {
	rs.mu.Lock()
	defer rs.mu.Unlock()
	rs.sweep(now())

	c := rs.byKey[key]
	if c == nil || c.hasCaughtUp(now()) || c.audience != a {
		rs.drop(key)
		c = &replica{audience: a, snapshot: take()}
		c.size = replicaOverhead + len(key.path.Account) + len(key.path.Container) + len(key.path.Object) + len(a.accountACL) + len(a.containerACL) + c.snapshot.size()
		if c.snapshot.Status == 0 || rs.size+c.size > maxRemembered {
			return func(bool) {}
		}
		rs.byKey[key] = c
		rs.size += c.size
	}
	c.writers++

	return func(succeeded bool) {
		rs.mu.Lock()
		defer rs.mu.Unlock()
		c.writers--
		switch {
		case !c.until.IsZero():
		case succeeded:
			c.until = now().Add(rs.lag - time.Duration(rs.dice.below(int64(rs.lag/2)+1)))
		case c.writers == 0 && rs.byKey[key] == c:
			rs.drop(key)
		}
	}
}

// read returns the snapshot of a replica that lags, if such a replica answers this read. present
// returns the audience that the path has now.
func (rs *replicas) read(key replicaKey, now time.Time, present func() audience) (_ snapshot, lags bool) {
	rs.mu.Lock()
	defer rs.mu.Unlock()
	rs.sweep(now)

	c := rs.byKey[key]
	if c == nil || c.until.IsZero() || c.hasCaughtUp(now) || c.audience != present() {
		return snapshot{}, false
	}
	if c.wasRead && rs.dice.below(freshOneIn) == 0 {
		return snapshot{}, false
	}
	c.wasRead = true
	return c.snapshot, true
}

// sweep frees the replicas that have caught up. It looks at them at most twice in each lag.
func (rs *replicas) sweep(now time.Time) {
	if now.Before(rs.nextSweep) {
		return
	}
	rs.nextSweep = now.Add(rs.lag / 2)
	for key, c := range rs.byKey {
		if c.hasCaughtUp(now) {
			rs.drop(key)
		}
	}
}

func (rs *replicas) drop(key replicaKey) {
	if c := rs.byKey[key]; c != nil {
		rs.size -= c.size
		delete(rs.byKey, key)
	}
}

// writeBehindReplicas carries out a write that the replicas of the given paths miss.
func (r *request) writeBehindReplicas(paths []store.Path, take func(store.Path) snapshot, write func()) {
	succeeded := false
	for _, p := range paths {
		key, a := replicaKey{r.dialect, r.resolved(p)}, r.observer.audienceOf(r.dialect, p)
		afterWrite := r.replicas.beforeWrite(key, a, r.now, func() snapshot { return take(p) })
		defer func() { afterWrite(succeeded) }()
	}
	write()
	succeeded = r.Status() < 400 // A form's reply may be a redirect.
}

// askReplica returns what a lagging replica has at a path, if such a replica answers. The API must
// already have let the caller read that path.
func (r *request) askReplica(p store.Path) (_ snapshot, lags bool) {
	return r.replicas.read(replicaKey{r.dialect, r.resolved(p)}, r.now(), func() audience { return r.observer.audienceOf(r.dialect, p) })
}
