package target

import (
	"fmt"
	"net/http"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// GroupPrefix starts the header of each of an account's groups.
const GroupPrefix = "X-Account-Group-"

// ownGroup starts the name of every group that the suite makes. Some servers
// allow no hyphen there.
const ownGroup = "pithosconformance"

// UnusedGroup names a group that does not exist, and that is removed afterwards.
func (s *Scratch) UnusedGroup() string { return ownGroup + strings.ToLower(s.Random(8)) }

// groupsIn tells the suite's groups from the account's own.
func groupsIn(header wire.Header) (ours, theirs wire.Header) {
	for _, f := range header {
		switch name, isGroup := strings.CutPrefix(strings.ToLower(f.Name), strings.ToLower(GroupPrefix)); {
		case !isGroup:
		case strings.HasPrefix(name, ownGroup):
			ours = append(ours, f)
		default:
			theirs = append(theirs, f)
		}
	}
	return ours, theirs
}

// keepGroups makes a POST that names a group carry the account's own along, since
// it may replace them all.
func (s *Scratch) keepGroups(r *request) {
	if ours, _ := groupsIn(r.Header); len(ours) > 0 {
		r.Header = append(r.Header, s.groups...)
	}
}

// removeGroups removes the suite's groups that a HEAD of the account shows.
func (s *Scratch) removeGroups(head *Response) error {
	ours, theirs := groupsIn(head.Header)
	if len(ours) == 0 {
		return nil
	}
	for i := range ours {
		ours[i].Value = ""
	}
	s.Account().send(http.MethodPost, quietly(), RawQuery("update"), fields(s.borrowed), fields(theirs), fields(ours))
	if left, _ := groupsIn(s.Account().send(http.MethodHead, quietly()).Header); len(left) > 0 {
		return fmt.Errorf("the account's %s is left", left[0].Name)
	}
	return nil
}
