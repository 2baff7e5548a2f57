package setup

import (
	"strings"

	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// Group is the name of one of the account's groups.
type Group string

// NewGroup gives the account a new group with these members.
func NewGroup(members ...string) Group {
	g := Group(scratch.UnusedGroup())
	scratch.Require(scratch.Account().Post(Merging, g.WithMembers(members...)))
	return g
}

// Header returns the name of the account header that lists the members.
func (g Group) Header() string { return GroupPrefix + string(g) }

// WithMembers sets the members. With none, it removes the group.
func (g Group) WithMembers(members ...string) Option {
	return Header(g.Header(), strings.Join(members, ","))
}

// Qualified returns the name by which X-Object-Sharing refers to the group.
func (g Group) Qualified() string { return OwnerOf(scratch.Account()) + ":" + string(g) }
