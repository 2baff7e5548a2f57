package target

import (
	"net/http"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// RequireNoMetadata skips the check if the account's owner has set metadata. Every POST to the
// account repeats the owner's metadata, so that even a killed run cannot lose it. A check that
// needs a POST without metadata therefore cannot run.
func (s *Scratch) RequireNoMetadata() {
	if plan := s.accountPlan(); len(plan.metadata) > 0 || plan.hasQuota {
		s.Skip("the account has metadata of its own, which the suite will not remove even for a moment")
	}
}

// RequireFree skips a check that would set this key of the account's metadata,
// if the account has it already.
func (s *Scratch) RequireFree(key string) {
	if !s.IsFree(key) {
		s.Skip("the account has a " + key + " of its own, which the suite will not change even for a moment")
	}
}

// IsFree reports whether the account's owner has left this metadata key unset.
func (s *Scratch) IsFree(key string) bool {
	return !s.accountPlan().metadata.Has(AccountLevel.MetaPrefix() + key)
}

// accountPlan returns the plan for undoing the check's POSTs to the account. The first call reads
// the account.
func (s *Scratch) accountPlan() undoPlan {
	if s.plan == nil {
		plan := planFrom(s.Require(s.Account().Head(quietly())))
		if earlier := s.session.pending.unrestoredPlan(); earlier != nil {
			plan = plan.withEarlier(*earlier)
		}
		s.mu.Lock()
		defer s.mu.Unlock()
		s.plan = &plan
	}
	return *s.plan
}

// PreparePost stores in the account how to undo a POST to it (the journal), in case the run is
// killed. Sending the POST also does that, so a check calls PreparePost only if the account must
// not change in any other way when the POST is sent.
func (s *Scratch) PreparePost(options ...Option) {
	if s.isPart {
		s.Skip("the parts of a check would conflict over the account's metadata")
	}
	before := s.accountPlan()
	after := before.withAdded(s.headersSetBy(s.Account().newRequest(http.MethodPost, options)))
	if s.journalled && len(after.added) == len(before.added) {
		return
	}
	leave := s.enter()
	defer leave()
	s.journalled = true // The journal may be stored even if its PUT reports a failure.
	after, reply := s.writeJournal(after, s.session.briefRetrier())
	s.Require(reply)
	s.plan = &after
	s.session.pending.setUnrestored(&after)
}

// headersSetBy returns the account's headers that a POST may set. It skips the
// check if an undo plan could not restore one of them.
func (s *Scratch) headersSetBy(post *request) (names []string) {
	for _, f := range post.Header {
		name := f.Name
		if hasPrefixFold(name, "X-Remove-") {
			name = "X-" + name[len("X-Remove-"):]
		}
		for _, other := range []Level{ContainerLevel, ObjectLevel} { // radosgw stores container and object metadata in such a POST as the account's.
			if hasPrefixFold(name, other.MetaPrefix()) {
				name = AccountLevel.MetaPrefix() + name[len(other.MetaPrefix()):]
			}
		}
		switch {
		case isReserved(name) || isTempURLKey(name) && !s.plan.metadata.Has(name):
			names = append(names, name)
		case hasPrefixFold(name, "X-Account-") && !strings.Contains(name, OwnKey):
			s.Skip("the suite does not change an account's " + name + ", which it could not be sure to put back")
		}
	}
	return names
}

// postToAccount sends a check's POST together with the owner's metadata, and with the owner's
// groups if the POST names a group, because the server may replace them all.
func (s *Scratch) postToAccount(options []Option) *Response {
	s.PreparePost(options...)
	own := s.accountPlan()
	return s.Account().do(http.MethodPost, fields(own.metadata), All(options...), func(r *request) {
		if slices.ContainsFunc(r.Header, func(f wire.Field) bool { return isGroup(f.Name) }) {
			r.Header = append(r.Header, own.groups...)
		}
	})
}

// restoreAccount undoes the check's POSTs to the account, or leaves that to the end of the session.
// The stored undo plan (the journal) is kept for as long as a later `clean` could need it.
func (s *Scratch) restoreAccount() {
	if !s.journalled {
		return
	}
	session := s.session
	// The writes retry for the full time, because the check's metadata may make the account
	// unusable for every client until it is removed.
	writes := session.finalRetrier()
	if session.pending.hasFailed() {
		writes = session.briefRetrier()
	}
	var err error
	accepted := true
	if session.pending.unrestoredPlan() != nil {
		accepted, err = s.plan.restore(s.Account(), writes, session.briefRetrier())
	}
	if err == nil {
		session.pending.setUnrestored(nil)
	}
	journalLeft := !accepted && err != nil || len(s.removeJournal(session.briefRetrier())) > 0
	if err != nil || journalLeft || s.isUncertain() {
		session.pending.addPlan(*s.plan)
	}
}
