package target

import (
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// The suite gives a quota only to an account that has none, so undoing means removing it. Before a
// check sends a quota, it records the value in the metadata of a container, which no quota refuses.
// That is how `clean` tells a quota of the suite's from one that an operator has set since.
const (
	quotaRecordPrefix = Prefix + "quota-"
	quotaRecordKey    = OwnKey + "-Quotas"
)

// isQuota reports whether a header is one of an account's quotas, in any spelling.
func isQuota(name string) bool {
	return hasPrefixFold(name, "X-Account-Meta-Quota-") || hasPrefixFold(name, "X-Account-Quota-")
}

func quotasIn(header wire.Header) wire.Header {
	return slices.DeleteFunc(slices.Clone(header), func(f wire.Field) bool { return !isQuota(f.Name) || f.Value == "" })
}

// isResellersMetadata reports whether a header of the account looks like the owner's metadata,
// although the server refuses any POST of the owner's that has it.
func (r Resource) isResellersMetadata(name string) bool {
	return isQuota(name) && isMetadata(name) && r.scratch.session.infoHas("account_quotas")
}

// PostQuota sends a POST that sets or removes the account's quotas, which are lifted when the check
// ends. It skips the check if the run has no administrator to lift them, or if the account has a
// quota of its own. The check must be Serial, and send no other metadata.
func (s *Scratch) PostQuota(options ...Option) *Response {
	s.AsAdmin()
	account := s.Account()
	if s.quotas == nil && len(quotasIn(s.Require(account.Head(quietly())).Header)) > 0 {
		s.Skip("the account has a quota of its own, which the suite will not change even for a moment")
	}
	own := s.accountPlan().metadata
	s.recordQuotas(quotasIn(account.newRequest(http.MethodPost, options).Header))
	return account.do(http.MethodPost, fields(own), All(options...))
}

func (s *Scratch) recordQuotas(sent wire.Header) {
	leave := s.enter()
	defer leave()
	s.quotas = append([]string{}, s.quotas...)
	for _, f := range sent {
		s.quotas, s.quotaHeaders = append(s.quotas, f.Value), s.quotaHeaders.With(f.Name, f.Value)
	}
	all := slices.Compact(slices.Sorted(slices.Values(append(s.session.pending.pendingQuotas(), s.quotas...))))
	record := With(Metadata{quotaRecordKey: strings.Join(all, " ")})
	s.Require(s.wellKnown(quotaRecordPrefix).sendRetrying(s.session.briefRetrier(), http.MethodPut, record))
}

// restoreQuotas lifts the check's quotas. The end of the session tries again if that failed, or if
// the server may yet apply a POST that it never answered.
func (s *Scratch) restoreQuotas() {
	if s.quotas == nil {
		return
	}
	// This retries for the full time, because a quota that stays fails the checks that follow.
	retry, pending := s.session.finalRetrier(), &s.session.pending
	if len(s.quotaHeaders) > 0 { // This needs no read. liftQuotas reports what is left.
		_ = s.removeAsAdmin(s.quotaHeaders, byEmptyValue, s.plan.metadata, retry)
	}
	if s.liftQuotas(s.quotas, retry) != nil || s.isUncertain() || pending.pendingQuotas() != nil || s.removeQuotaRecord(retry) != nil {
		pending.addQuotas(s.quotas)
	}
}

// liftRecordedQuotas lifts the quotas that the account's record names, if it has a record.
func (s *Scratch) liftRecordedQuotas() error {
	record := s.wellKnown(quotaRecordPrefix).sendRetrying(s.session.finalRetrier(), http.MethodHead, Unspecified())
	switch {
	case isTransient(record.Status, record.Err):
		return errors.New("the account may have a quota of the suite's, whose record cannot be read: " + record.Summary())
	case !record.Succeeded():
		return nil
	}
	return s.liftFinally(strings.Fields(record.Header.Get(ContainerLevel.MetaPrefix() + quotaRecordKey)))
}

// liftFinally is the last attempt to lift quotas. It removes their record only if that works.
func (s *Scratch) liftFinally(values []string) error {
	retry := s.session.finalRetrier()
	if err := s.liftQuotas(values, retry); err != nil {
		return err
	}
	return s.removeQuotaRecord(retry)
}

// liftQuotas removes each quota of the account that has one of these values.
func (s *Scratch) liftQuotas(values []string, retry *retrier) error {
	for untried := []removal{byEmptyValue, byRemoveHeader}; ; untried = untried[1:] {
		head := s.Account().sendRetrying(retry, http.MethodHead)
		if !head.Succeeded() {
			return errors.New("the account may still have a quota of the suite's: " + head.Summary())
		}
		left := slices.DeleteFunc(quotasIn(head.Header), func(f wire.Field) bool { return !slices.Contains(values, f.Value) })
		if len(left) == 0 {
			return nil
		}
		if len(untried) == 0 {
			return fmt.Errorf("the account's %s is left, and refuses uploads until a reseller's administrator removes it", left[0].Name)
		}
		if err := s.removeAsAdmin(left, untried[0], planFrom(head).metadata, retry); err != nil {
			return fmt.Errorf("the account's %s is left, and refuses uploads: removing it %w", left[0].Name, err)
		}
	}
}

// removeAsAdmin sends the removal of the quotas beside the owner's metadata. It returns an error
// only if the administrator cannot sign in. The next HEAD shows whether the removal worked.
func (s *Scratch) removeAsAdmin(quotas wire.Header, remove removal, kept wire.Header, retry *retrier) error {
	if s.session.admin == nil {
		return errNoAdmin
	}
	grant, err := s.session.signInWith(retry, *s.session.admin)
	if err != nil {
		return fmt.Errorf("needs a reseller's administrator: %w", err)
	}
	s.session.adminGrant.forget() // The new token may have revoked the earlier one.
	post := undoPost{kept: kept}
	for _, f := range quotas {
		post.removals = append(post.removals, remove(f.Name))
	}
	s.Account().sendRetrying(retry, http.MethodPost, Unspecified(), Token(grant.Token), post.option())
	return nil
}

func (s *Scratch) removeQuotaRecord(retry *retrier) error {
	return s.wellKnown(quotaRecordPrefix).remove(false, retry)
}
