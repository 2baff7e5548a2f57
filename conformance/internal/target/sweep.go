package target

import (
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"time"
)

// These match the names of the containers that the suite makes, but not a name that a person might
// choose.
var (
	generated       = regexp.MustCompile(`^` + Prefix + `([a-z2-7]{8}-\d{4,}-|lease-[a-z2-7]{8}$|journal-[0-9a-f]{8}$)`)
	generatedSecond = regexp.MustCompile(`^` + Prefix + `[a-z2-7]{8}-\d{4,}-` + secondMark)
)

// Clean removes what earlier runs left, and ends the session. It waits for the
// account as [Session.TakeLease] does, and returns an error only if that fails.
func (s *Session) Clean(wait time.Duration, waiting func(why string)) (removed int, leftovers []string, _ error) {
	if err := s.restoreIfUnreadable(); err != nil {
		return 0, append([]string{err.Error()}, s.Close()...), nil
	}
	if err := s.TakeLease(wait, nil, waiting); err != nil {
		return 0, s.Close(), err
	}
	removed, leftovers = s.sweep()
	return removed, slices.Concat(leftovers, s.Close(), s.EndLease()), nil
}

// sweep removes the quotas, metadata and groups that runs gave the account, and their
// containers, in the second user's account too.
func (s *Session) sweep() (removed int, leftovers []string) {
	scratch := s.NewScratch(nil)
	if err := scratch.liftRecordedQuotas(); err != nil {
		leftovers = append(leftovers, err.Error())
	}
	ours := generated.MatchString
	if err := scratch.sweepMetadata(); err != nil {
		leftovers = append(leftovers, err.Error())
		ours = func(name string) bool { return generated.MatchString(name) && name != scratch.journal().Container.Name }
	}
	removed, left := scratch.sweepContainers(scratch.Account(), ours)
	leftovers = append(leftovers, left...)

	if s.second == nil {
		return removed, leftovers
	}
	grant, err := s.signInWith(s.finalRetrier(), *s.second)
	if errors.Is(err, errRefused) && s.config.SecondGuessed { // The default user may not exist.
		return removed, leftovers
	} else if err != nil {
		return removed, append(leftovers, "the second user's account is not cleaned: "+err.Error())
	}
	n, left := scratch.sweepContainers(Resource{scratch: scratch, Level: AccountLevel, other: &otherAccount{grant.Storage, grant.Token}}, generatedSecond.MatchString)
	return removed + n, append(leftovers, left...)
}

// sweepMetadata removes the suite's metadata and groups from the account. It works from the
// account's current headers instead of a stored undo plan, because the owner may have changed the
// metadata since the run.
func (s *Scratch) sweepMetadata() error {
	head := s.Account().sendRetrying(s.session.finalRetrier(), http.MethodHead)
	if !head.Succeeded() {
		return errors.New("the account's metadata cannot be read: " + head.Summary())
	}
	plan := planFrom(head)
	if len(plan.added) == 0 {
		return nil
	}
	_, err := s.restoreFinally(plan)
	return err
}

func (s *Scratch) sweepContainers(account Resource, ours func(name string) bool) (removed int, leftovers []string) {
	retry := s.session.finalRetrier()
	var previous []string
	for {
		names, err := account.containersFrom(Prefix, retry)
		if err != nil {
			return removed, append(leftovers, fmt.Sprintf("the containers of %s cannot be listed: %v", account.AccountName(), err))
		}
		names = slices.DeleteFunc(names, func(name string) bool { return !ours(name) || name == s.session.lease.container.Name })
		if len(names) == 0 || slices.Equal(names, previous) {
			return removed, leftovers
		}

		// Most containers are empty, so each is first simply deleted. In the others, versioning is
		// turned off and the default object is deleted by name, without relying on a listing. A
		// listing might fail because Pithos names the metadata keys of all objects in one header,
		// which can be too large for a proxy.
		gone := make([]bool, len(names))
		s.inParallel(len(names), func(i int) {
			gone[i] = isGone(account.containerNamed(names[i]).sendRetrying(retry, http.MethodDelete, Unspecified()))
		})
		var rest []touchedContainer
		for i, name := range names {
			if !gone[i] {
				rest = append(rest, touchedContainer{container: account.containerNamed(name), versioned: true, objects: map[string]bool{defaultObject: true}})
			}
		}
		_, leftovers = s.remove(rest, retry)
		removed, previous = removed+len(names)-len(leftovers), names
	}
}

// infoHas reports whether /info has a key. `clean` has no profile, so it reads /info only when
// undoing needs to know.
func (s *Session) infoHas(key string) bool {
	claims := s.info.Claims
	if s.cleaning {
		reply := s.NewScratch(nil).Beside("/info").sendRetrying(s.finalRetrier(), http.MethodGet)
		claims = parseInfo(reply.Response).Claims
	}
	_, has := claims[key]
	return has
}
