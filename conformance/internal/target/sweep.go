package target

import (
	"net/http"
	"regexp"
	"slices"
)

// generated matches the names of scratch containers and leases, and not a name
// that a person might give.
var generated = regexp.MustCompile(`^` + Prefix + `([a-z2-7]{8}-\d{4,}-|lease-[a-z2-7]{8}$)`)

// Sweep removes what earlier runs left: their containers, and the account's
// metadata under [OwnKey]. The session must hold the lease.
func (s *Session) Sweep() (removed int, leftovers []string) {
	scratch := s.NewScratch(nil)
	var previous []string
	for {
		names, err := scratch.containersFrom(Prefix)
		if err != nil {
			return removed, []string{err.Error()}
		}
		names = slices.DeleteFunc(names, func(name string) bool { return !generated.MatchString(name) || name == s.lease.container.Name })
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
