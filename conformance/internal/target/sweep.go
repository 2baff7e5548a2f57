package target

import (
	"net/http"
	"regexp"
	"slices"
)

// The names of scratch containers and leases, and not names that a person might give.
var (
	generated       = regexp.MustCompile(`^` + Prefix + `([a-z2-7]{8}-\d{4,}-|lease-[a-z2-7]{8}$)`)
	generatedSecond = regexp.MustCompile(`^` + Prefix + `[a-z2-7]{8}-\d{4,}-` + secondMark)
)

// Sweep removes what earlier runs left: their containers, in the second user's
// account too, and the metadata and groups that they gave the account. The session
// must hold the lease.
func (s *Session) Sweep() (removed int, leftovers []string) {
	scratch := s.NewScratch(nil)
	removed, leftovers = s.sweep(scratch.Account(), generated)
	if s.signInURL != nil && s.config.Second.User != "" {
		if token, storage, err := s.signIn(s.config.Second); err == nil { // the default one may not exist
			n, left := s.sweep(Resource{scratch: scratch, Level: AccountLevel, home: &home{storage, token}}, generatedSecond)
			removed, leftovers = removed+n, append(leftovers, left...)
		}
	}

	head := scratch.Account().send(http.MethodHead)
	scratch.borrowed = theirMetadata(head)
	groups, _ := groupsIn(head.Header)
	scratch.mustGiveBack = len(scratch.borrowed) < len(head.metadataFields()) || len(groups) > 0
	return removed, append(leftovers, scratch.Close()...)
}

func (s *Session) sweep(account Resource, ours *regexp.Regexp) (removed int, leftovers []string) {
	var previous []string
	for {
		names, err := account.containersFrom(Prefix)
		if err != nil {
			return removed, []string{err.Error()}
		}
		names = slices.DeleteFunc(names, func(name string) bool { return !ours.MatchString(name) || name == s.lease.container.Name })
		if len(names) == 0 || slices.Equal(names, previous) {
			return removed, leftovers
		}
		var all []*written
		for _, name := range names {
			all = append(all, &written{container: account.containerNamed(name), versioned: true})
		}
		leftovers = s.remove(all)
		removed, previous = removed+len(all)-len(leftovers), names
	}
}
