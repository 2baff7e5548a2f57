package sequence

import (
	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
)

// setMembership puts the second user into the sequence's group, or takes them out. The owner is
// always a member, so that the group exists.
func (r *replay) setMembership(inGroup bool) {
	if r.account.group == "" {
		r.account.group = Group(scratch.UnusedGroup())
	}
	members := []string{OwnerOf(scratch.Account())}
	if inGroup {
		members = append(members, SecondUserName())
	}
	r.note("give the group the members %q", members)
	r.expect(scratch.Account().Post(Merging, r.account.group.WithMembers(members...)), Success())
	r.account.inGroup = inGroup
	r.touchAll()
}

var toggleMembership = &kind{apply: func(r *replay, _ step) { r.setMembership(!r.account.inGroup) }}

var shareWithGroup = &kind{subjectIs(plain), func(r *replay, s step) {
	if r.account.group == "" {
		r.setMembership(true)
	}
	r.share(s.at, "read="+r.account.group.Qualified(), theGroup)
}}
