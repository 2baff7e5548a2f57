package target

import (
	"net/http"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// Repair holds the requests that would restore the account's metadata and groups.
type Repair struct {
	Posts []*wire.Request

	// MergingOnly says that the requests are safe only on a server that merges metadata. They lack
	// some of the owner's metadata, which a server that replaces metadata would lose.
	MergingOnly bool
}

// Repair returns no requests if the session has nothing to restore.
func (s *Session) Repair() (repair Repair) {
	unrestored := s.pending.unrestoredPlan()
	if unrestored == nil {
		return repair
	}
	plan, account := unrestored.withoutNeedlessSecrets(), s.NewScratch(nil).Account()
	for _, post := range plan.posts(byEmptyValue) {
		repair.Posts = append(repair.Posts, &account.newRequest(http.MethodPost, []Option{post.option()}).Request)
	}
	repair.MergingOnly = plan.partial
	return repair
}
