package target

import (
	"fmt"
	"net/http"
	"strconv"
	"strings"
)

// restoreIfUnreadable repairs an account that a run has left with more metadata than a
// proxy lets through. It runs before the lease is taken, since that needs a listing.
func (s *Session) restoreIfUnreadable() error {
	scratch := s.NewScratch(nil)
	defer scratch.Close()
	head := scratch.Account().sendRetrying(s.finalRetrier(), http.MethodHead)
	// The last try may have been throttled, although every other got the proxy's 502.
	if head.Err == nil && !isTransient(head.Status, nil) {
		return nil
	}

	plan, err := scratch.readJournal(s.finalRetrier())
	if err != nil {
		plan = defaultPlan()
		if !scratch.serverMerges() {
			s.pending.setUnrestored(&plan)
			return fmt.Errorf("the account cannot be read (%s), nor can the journal of a run (%w), and a POST might replace the account's own metadata", head.Summary(), err)
		}
	}
	_, err = scratch.restoreFinally(plan)
	return err
}

func (s *Scratch) serverMerges() bool {
	retry, container := s.session.finalRetrier(), s.Unused()
	if !container.sendRetrying(retry, http.MethodPut).Succeeded() {
		return false
	}
	merges, _ := container.merges(retry)
	return merges
}

// defaultPlan is for an account without a journal. It removes the keys that checks send under the
// default limits, and has none of the owner's metadata.
func defaultPlan() undoPlan {
	own := AccountLevel.MetaPrefix() + OwnKey
	names := []string{own, own + "-Colour", own + "-Shape", own + "-Size"}
	for i := range (MetaLimits{}).OrDefault().Count + 1 {
		names = append(names, own+"-"+strconv.Itoa(i))
	}
	// Each long key has a request to itself, which the server may refuse.
	longest := own + strings.Repeat("k", (MetaLimits{}).OrDefault().Name-len(OwnKey))
	return undoPlan{partial: true}.withAdded(names).withAdded([]string{longest}).withAdded([]string{own + strings.Repeat("k", 1024)})
}
