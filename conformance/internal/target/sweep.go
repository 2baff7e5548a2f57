package target

import (
	"net/http"
	"slices"
)

// Sweep removes what earlier runs left: every container that starts with
// [Prefix], and the account's metadata under [OwnKey]. The session must hold the
// lease.
func (s *Session) Sweep() (removed int, leftovers []string) {
	scratch := s.NewScratch(nil)
	var previous []string
	for {
		names := slices.DeleteFunc(scratch.containersFrom(Prefix), func(name string) bool { return name == s.lease.container.Name })
		if len(names) == 0 || slices.Equal(names, previous) {
			break
		}
		var all []*written
		for _, name := range names {
			all = append(all, &written{container: scratch.containerNamed(name)})
		}
		leftovers = s.remove(all)
		removed, previous = removed+len(all)-len(leftovers), names
	}

	head := scratch.Account().send(http.MethodHead)
	scratch.borrowed = theirMetadata(head)
	scratch.mustGiveBack = len(scratch.borrowed) < len(head.metadataFields())
	return removed, append(leftovers, scratch.Close()...)
}
