package target

import (
	"fmt"
	"maps"
	"slices"
	"time"
)

// ContainerSyncFeature names the feature of servers that copy one container's objects to another.
const ContainerSyncFeature = "container-sync"

// leastSyncWait is how long a check waits for container sync, unless --settle is longer.
const leastSyncWait = 10 * time.Second

// OwnCluster returns "//realm/cluster" for the cluster that /info calls the current one. It skips
// the check if there is none, because any other cluster may be another host.
func (s *Scratch) OwnCluster() string {
	realms := s.session.info.Sync.Realms
	for _, realm := range slices.Sorted(maps.Keys(realms)) {
		for name, cluster := range realms[realm].Clusters {
			if cluster.Current {
				return "//" + realm + "/" + name
			}
		}
	}
	s.Skip("the server's /info names no current cluster for container sync, and the suite syncs to no other")
	return ""
}

// SyncAddress returns the value of X-Container-Sync-To that names the container.
func (c Container) SyncAddress() string {
	return c.scratch.OwnCluster() + "/" + c.AccountName() + c.path
}

// AwaitSync waits, by calls of sleep, until container sync has brought the object. It skips the
// check if that takes too long, since a server may sync as seldom as it likes. After one such wait,
// the checks that follow do not wait at all.
func (o Object) AwaitSync(sleep func(time.Duration)) {
	s := o.scratch
	limit := max(s.session.config.Settle, leastSyncWait)
	for began, pause := time.Now(), time.Millisecond; ; pause = min(2*pause, limit/40) {
		mark := s.Mark()
		if o.Head().Succeeded() {
			return
		}
		if time.Since(began) >= limit || s.session.syncIsSlow.Load() {
			s.session.syncIsSlow.Store(true)
			s.check.SkipFeature(ContainerSyncFeature, fmt.Sprintf("needs container sync to run within %s: give a longer --settle", limit))
		}
		s.ForgetSince(mark)
		sleep(pause)
	}
}
