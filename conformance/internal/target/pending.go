package target

import (
	"slices"
	"sync"
)

// pendingUndo is the clean-up that the end of the session must repeat: whatever a check failed to
// undo, and whatever the server may have changed late, for a request that it never answered.
type pendingUndo struct {
	mu         sync.Mutex
	containers []touchedContainer
	plan       *undoPlan

	// quotas are the values of the suite's that the account's quotas may still have. It is nil
	// unless those, or their record, may be left.
	quotas []string

	// failed says that some undoing has failed, as opposed to being repeated as a precaution.
	failed bool

	// unrestored is the plan that would restore the account. It is set at a check's first POST to
	// the account, and cleared once the account is seen to be restored.
	unrestored *undoPlan
}

func (p *pendingUndo) addContainers(all []touchedContainer, failed bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, w := range all {
		w.container.scratch = nil // The check's log is not needed, and may be large.
		p.containers = append(p.containers, w)
	}
	p.failed = p.failed || failed
}

func (p *pendingUndo) addPlan(plan undoPlan) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.plan != nil {
		plan = plan.withEarlier(*p.plan)
	}
	p.plan = &plan
	p.failed = p.failed || p.unrestored != nil
}

func (p *pendingUndo) addQuotas(values []string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.quotas = append(append([]string{}, p.quotas...), values...)
}

func (p *pendingUndo) pendingQuotas() []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.quotas)
}

// takeQuotas returns the pending quotas and forgets them.
func (p *pendingUndo) takeQuotas() []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	pending := p.quotas
	p.quotas = nil
	return pending
}

// take returns the pending work and forgets it.
func (p *pendingUndo) take() ([]touchedContainer, *undoPlan) {
	p.mu.Lock()
	defer p.mu.Unlock()
	containers, plan := p.containers, p.plan
	p.containers, p.plan = nil, nil
	return containers, plan
}

func (p *pendingUndo) hasFailed() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.failed
}

func (p *pendingUndo) setUnrestored(plan *undoPlan) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.unrestored = plan
}

func (p *pendingUndo) unrestoredPlan() *undoPlan {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.unrestored
}

// undoPending makes the session's last attempt to undo, and returns what is still left.
func (s *Session) undoPending() (leftovers []string) {
	containers, plan := s.pending.take()
	scratch := s.NewScratch(nil)
	if quotas := s.pending.takeQuotas(); quotas != nil {
		if err := scratch.liftFinally(quotas); err != nil {
			leftovers = append(leftovers, err.Error())
		}
	}
	if plan != nil {
		// The plan is stored in the account first, because the run may be killed during this
		// attempt too. The attempt goes ahead even if the plan cannot be stored.
		journalled, _ := scratch.writeJournal(*plan, s.briefRetrier())
		accepted, err := scratch.restoreFinally(journalled)
		if err != nil {
			leftovers = append(leftovers, err.Error())
		}
		if accepted || err == nil {
			leftovers = append(leftovers, scratch.removeJournal(s.closing)...)
		}
	}
	for i := range containers {
		containers[i].container.scratch = scratch
	}
	_, left := scratch.remove(containers, s.closing)
	return append(leftovers, left...)
}

// restoreFinally is the last attempt to carry out a plan. If it fails,
// [Session.Repair] returns the requests that remain to be sent.
func (s *Scratch) restoreFinally(plan undoPlan) (accepted bool, err error) {
	session := s.session
	session.pending.setUnrestored(&plan)
	accepted, err = plan.restore(s.Account(), session.finalRetrier(), session.finalRetrier())
	if err == nil {
		session.pending.setUnrestored(nil)
	}
	return accepted, err
}
